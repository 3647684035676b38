// Package accept holds the built-in acceptance rules.
package accept

import "github.com/brood-opt/brood/sdk"

// Components registers them, a line each.
var Components = []sdk.Component{
	better,
	notWorse,
	always,
	metropolis,
	threshold,
	late,
}
