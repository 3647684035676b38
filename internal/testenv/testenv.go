// Package testenv finds what tests need from outside the module.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Missing skips a test that lacks something. Under CI it fails it instead.
func Missing(tb testing.TB, what string) {
	tb.Helper()
	if os.Getenv("CI") != "" {
		tb.Fatalf("%s is missing, and CI skips nothing", what)
	}
	tb.Skipf("%s is missing", what)
}

// Program returns the path of an outside program.
func Program(tb testing.TB, name string) string {
	tb.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(tb, name)
	}
	return path
}

// Python returns an interpreter that can import a module. The system's own is
// tried too, since its packages are hidden from another that is first on PATH.
func Python(tb testing.TB, module string) string {
	tb.Helper()
	for _, python := range []string{"/usr/bin/python3", "python3"} {
		if exec.CommandContext(tb.Context(), python, "-c", "import "+module).Run() == nil {
			return python
		}
	}
	Missing(tb, "Python's "+module)
	return ""
}

// Root returns the module's top folder.
func Root(tb testing.TB) string {
	tb.Helper()
	dir, err := os.Getwd()
	for err == nil && dir != filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		dir = filepath.Dir(dir)
	}
	tb.Fatalf("no go.mod above the test's folder: %v", err)
	return ""
}

// Data returns a path within the public benchmark files, which are looked for in
// BROOD_DATA and then in shared/data beside the checkout.
func Data(tb testing.TB, elements ...string) string {
	tb.Helper()
	dir := os.Getenv("BROOD_DATA")
	if dir == "" {
		dir = filepath.Join(Root(tb), "..", "shared", "data")
	}
	path := filepath.Join(append([]string{dir}, elements...)...)
	if _, err := os.Stat(path); err != nil {
		Missing(tb, path)
	}
	return path
}
