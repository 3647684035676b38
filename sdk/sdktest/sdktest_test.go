package sdktest_test

import (
	"testing"

	"github.com/brood-opt/brood/plugins"
	"github.com/brood-opt/brood/sdk/sdktest"
)

// Every built-in keeps the rules, and gives the same results when served.
func TestBuiltins(t *testing.T) { sdktest.Run(t, plugins.Builtin()) }
