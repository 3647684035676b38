// Package choose holds the built-in rules for choosing among steps.
package choose

import "github.com/brood-opt/brood/sdk"

// Components registers them, a line each.
var Components = []sdk.Component{
	weighted,
	nth,
	levy,
	adaptive,
}
