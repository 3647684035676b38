// Brood-plugin-oropt serves the example module oropt.
package main

import (
	"github.com/brood-opt/brood/plugins/examples/oropt"
	"github.com/brood-opt/brood/sdk/plugin"
)

func main() { plugin.Serve(oropt.Module) }
