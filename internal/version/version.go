// Package version says which build of brood is running.
package version

import "runtime/debug"

const module = "github.com/brood-opt/brood"

// String returns the module's version as the Go toolchain recorded it, which for
// a build from a clone names the commit, or else "devel".
func String() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return "devel"
	}
	for _, m := range append([]*debug.Module{&info.Main}, info.Deps...) {
		if m.Path == module && m.Replace == nil && m.Version != "" && m.Version != "(devel)" {
			return m.Version
		}
	}
	return "devel"
}
