// Package problem holds the built-in problems.
package problem

import "github.com/brood-opt/brood/sdk"

// Components registers them, a line each.
var Components = []sdk.Component{}
