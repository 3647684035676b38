// Package cluster holds the built-in clustering methods.
package cluster

import "github.com/brood-opt/brood/sdk"

// Components registers them, a line each.
var Components = []sdk.Component{
	cca,
	kmeans,
}

var clusterCount = sdk.Int("clusters", 4, "the most groups to form").Between(1, 100)
