// Package crossover holds the built-in crossovers.
package crossover

import "github.com/brood-opt/brood/sdk"

// Components registers them, a line each.
var Components = []sdk.Component{}
