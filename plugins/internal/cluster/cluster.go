// Package cluster holds the built-in clustering methods.
package cluster

import (
	"slices"

	"github.com/brood-opt/brood/sdk"
)

// Components registers them, a line each.
var Components = []sdk.Component{
	cca,
	kmeans,
}

var clusterCount = sdk.Int("clusters", 4, "the most groups to form").Between(1, 100)

// zeroed returns n zeros, in buffer's memory if that has room.
func zeroed[T any](buffer []T, n int) []T {
	buffer = slices.Grow(buffer[:0], n)[:n]
	clear(buffer)
	return buffer
}
