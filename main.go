// Brood builds shop-scheduling metaheuristics from HCL specs, runs them, and
// says which of their parts matter.
package main

import "github.com/brood-opt/brood/runner"

func main() { runner.Main() }
