// Brood-plugin-deluge serves the example module deluge.
package main

import (
	"github.com/brood-opt/brood/plugins"
	"github.com/brood-opt/brood/plugins/examples/deluge"
	"github.com/brood-opt/brood/sdk/plugin"
)

// With the built-ins linked, the algorithm evaluates their problems in this process.
func main() { plugin.Serve(deluge.Module, plugins.Builtin()) }
