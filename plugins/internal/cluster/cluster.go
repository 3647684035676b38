// Package cluster holds the built-in clustering methods.
package cluster

import "github.com/brood-opt/brood/sdk"

// Components registers them, a line each.
var Components = []sdk.Component{}
