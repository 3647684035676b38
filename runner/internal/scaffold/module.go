package scaffold

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"

	"golang.org/x/mod/modfile"

	"github.com/brood-opt/brood/internal/fault"
)

const broodModule = "github.com/brood-opt/brood"

// moduleFiles returns a go.mod and a go.sum. They repeat the checkout's own
// requirements, so that the plugin builds wherever brood does, even offline.
func (p Plugin) moduleFiles() (map[string][]byte, error) {
	checkout, brood, err := findCheckout(p.Checkout)
	if err != nil {
		return nil, err
	}
	sums, err := os.ReadFile(filepath.Join(checkout, "go.sum"))
	if err != nil {
		return nil, fault.Input(err)
	}
	requirements := []*modfile.Require{{}}
	requirements[0].Mod.Path, requirements[0].Mod.Version = broodModule, "v0.0.0"
	for _, r := range brood.Require {
		requirements = append(requirements, &modfile.Require{Mod: r.Mod, Indirect: true})
	}
	var file modfile.File
	if err := errors.Join(file.AddModuleStmt("brood-plugin-"+p.Name), file.AddGoStmt(brood.Go.Version)); err != nil {
		return nil, err
	}
	file.SetRequireSeparateIndirect(requirements)
	if err := file.AddReplace(broodModule, "", checkout, ""); err != nil {
		return nil, err
	}
	file.Cleanup()
	text, err := file.Format()
	return map[string][]byte{"go.mod": text, "go.sum": sums}, err
}

func findCheckout(given string) (dir string, brood *modfile.File, err error) {
	if dir = given; given == "" {
		_, thisFile, _, _ := runtime.Caller(0)
		dir = filepath.Join(thisFile, "..", "..", "..", "..")
	}
	text, err := os.ReadFile(filepath.Join(dir, "go.mod"))
	if err == nil {
		brood, err = modfile.Parse("go.mod", text, nil)
	}
	switch {
	case err == nil && brood.Module != nil && brood.Module.Mod.Path == broodModule && brood.Go != nil:
		dir, err = filepath.Abs(dir)
		return dir, brood, err
	case given == "":
		return "", nil, fault.Inputf("the source that this brood was built from is not here: give a checkout with --sdk")
	}
	return "", nil, fault.Inputf("--sdk %s is not a checkout of brood: it has no go.mod for %s", given, broodModule)
}
