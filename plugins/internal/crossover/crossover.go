// Package crossover holds the built-in crossovers.
package crossover

import "github.com/brood-opt/brood/sdk"

// Components registers them, a line each.
var Components = []sdk.Component{
	onePoint,
	order,
	generalisedOrder,
	swapPath,
	epitome,
	eliteOpposite,
	eliteOppositeKeys,
	biasedWalk,
	deMutation,
	binomial,
	relink,
}
