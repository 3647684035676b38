// Brood-plugin-tardiness serves the example module tardiness.
package main

import (
	"github.com/brood-opt/brood/plugins/examples/tardiness"
	"github.com/brood-opt/brood/sdk/plugin"
)

func main() { plugin.Serve(tardiness.Module) }
