package scaffold_test

import (
	"bytes"
	"fmt"
	"go/format"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/brood-opt/brood/internal/testenv"
	"github.com/brood-opt/brood/runner/internal/scaffold"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

const allKinds = `package all

import (
	"os"
	"testing"

	"github.com/brood-opt/brood/plugins"
	"github.com/brood-opt/brood/sdk"
	"github.com/brood-opt/brood/sdk/sdktest"
	"github.com/brood-opt/brood/runner"
%s)

var modules = []sdk.Module{%s}

func TestMain(m *testing.M) {
	if os.Args[1] == "validate" {
		runner.Main(modules...)
	}
	m.Run()
}

func TestAll(t *testing.T) {
	for _, module := range modules {
		sdktest.Run(t, module, plugins.Builtin())
	}
}
`

// Every kind is formatted, conforms, and has a valid spec. To spare the linker
// they are built into one program; the commands' tests build a module as written.
func TestEveryKindWorks(t *testing.T) {
	root := t.TempDir()
	must(t, scaffold.Plugin{Kind: "move", Name: "all"}.Write(root))
	var imports, modules string
	validate := []string{"validate"}
	for _, kind := range scaffold.Kinds() {
		dir := filepath.Join(root, kind)
		must(t, scaffold.Plugin{Kind: kind, Name: "my_" + kind}.Write(dir))
		must(t, os.Remove(filepath.Join(dir, "go.mod")))
		for _, name := range []string{"main.go", "main_test.go", "component/component.go"} {
			code, err := os.ReadFile(filepath.Join(dir, name))
			must(t, err)
			if formatted, err := format.Source(code); err != nil || !bytes.Equal(formatted, code) {
				t.Errorf("%s of a %s is not formatted: %v", name, kind, err)
			}
		}
		imports += fmt.Sprintf("\tmy_%s %q\n", kind, "brood-plugin-all/"+kind+"/component")
		modules += "my_" + kind + ".Module, "
		validate = append(validate, filepath.Join(dir, "example.hcl"))
	}
	must(t, os.Mkdir(filepath.Join(root, "all"), 0o700))
	must(t, os.WriteFile(filepath.Join(root, "all", "all_test.go"), fmt.Appendf(nil, allKinds, imports, modules), 0o600))
	program := filepath.Join(root, "all.exe")
	for _, command := range []*exec.Cmd{
		exec.Command(testenv.Program(t, "go"), "test", "-c", "-ldflags=-w", "-o", program, "./all"),
		exec.Command(program, "-test.run=All"),
		exec.Command(program, validate...),
	} {
		command.Dir = root
		if output, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%v: %v\n%s", command, err, output)
		}
	}
}
