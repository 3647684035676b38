// Package workspace brings together all that a command can name: built-in and
// plugged-in components, shipped algorithms, spec files and instances.
package workspace

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/rs/zerolog"

	"github.com/brood-opt/brood/internal/fault"
	"github.com/brood-opt/brood/internal/framework/catalog"
	"github.com/brood-opt/brood/internal/framework/engine"
	"github.com/brood-opt/brood/internal/framework/host"
	"github.com/brood-opt/brood/internal/framework/source"
	"github.com/brood-opt/brood/internal/framework/spec"
	"github.com/brood-opt/brood/internal/textfile"
	"github.com/brood-opt/brood/plugins"
	"github.com/brood-opt/brood/runner/internal/instance"
	"github.com/brood-opt/brood/sdk"
	"github.com/brood-opt/brood/specs"
)

// Options say what a workspace holds besides brood's own.
type Options struct {
	// Modules are linked in.
	Modules    []sdk.Module
	PluginDirs []string
	Log        zerolog.Logger
}

// Workspace is safe for concurrent use.
type Workspace struct {
	Catalog *catalog.Catalog
	// Library holds the shipped algorithms and those of plugins.
	Library *spec.Library

	host *host.Host
}

// Open finds the plugins and reads the shipped specs.
func Open(ctx context.Context, options Options) (*Workspace, error) {
	h, err := host.Open(ctx, host.Options{Dirs: options.PluginDirs, Log: options.Log})
	if err != nil {
		return nil, err
	}
	w := &Workspace{Catalog: &catalog.Catalog{}, host: h}
	if err := w.fill(options.Modules); err != nil {
		return nil, errors.Join(err, w.Close())
	}
	return w, nil
}

func (w *Workspace) fill(linked []sdk.Module) (err error) {
	for _, module := range append([]sdk.Module{plugins.Builtin()}, linked...) {
		if err := w.Catalog.Add(module, "", ""); err != nil {
			return err
		}
	}
	for _, plugin := range w.host.Plugins() {
		if err := w.Catalog.Add(plugin.Module, plugin.Path, plugin.SHA256); err != nil {
			return err
		}
	}
	w.Library, err = spec.NewLibrary(w.Catalog, specs.Files)
	return err
}

// Close ends the plugins' processes.
func (w *Workspace) Close() error { return w.host.Close() }

// Load gives an instance to its problem.
func (w *Workspace) Load(in *instance.Loaded) (*sdk.Problem, error) {
	kind, err := w.Catalog.Problem(in.Problem)
	if err != nil {
		return nil, err
	}
	problem, err := sdk.Load(kind.Component, in.Data)
	if err != nil {
		return nil, fault.Input(fmt.Errorf("%s: %w", in.Name, err))
	}
	return problem, nil
}

// Algorithm finds an algorithm by its name, or as FILE.hcl or FILE.hcl#NAME.
func (w *Workspace) Algorithm(ref string) (*spec.Algorithm, error) {
	path, name := textfile.SplitName(ref)
	if !strings.HasSuffix(strings.ToLower(path), ".hcl") {
		if a := w.Library.Find(ref); a != nil {
			return a, nil
		}
		if !textfile.IsFile(path) {
			return nil, w.unknownAlgorithm(ref)
		}
	}
	file, err := source.Read(path)
	if err != nil {
		return nil, err
	}
	return w.AlgorithmIn(file, name)
}

func (w *Workspace) unknownAlgorithm(name string) error {
	if near := textfile.Near(name, ".hcl"); near != "" {
		return fault.Inputf("there is no algorithm %q. Did you mean the file %s?", name, near)
	}
	_, err := w.Library.Get(name)
	return err
}

// AlgorithmIn returns an algorithm of a file. If name is empty, it is the one
// that no other in the file uses.
func (w *Workspace) AlgorithmIn(file *source.File, name string) (*spec.Algorithm, error) {
	library, err := w.Library.Extend(file)
	if err != nil {
		return nil, err
	}
	if name != "" {
		return library.Get(name)
	}
	var helpers []*spec.Algorithm
	for _, a := range library.Algorithms {
		helpers = append(helpers, a.Helpers()...)
	}
	var roots []string
	for _, a := range library.Algorithms {
		if !slices.Contains(helpers, a) {
			roots = append(roots, a.Name)
		}
	}
	switch len(roots) {
	case 0:
		return nil, fault.Inputf("%s holds no algorithm block", file.Name)
	case 1:
		return library.Get(roots[0])
	}
	return nil, fault.Inputf("%s holds several algorithms (%s): name one, as in %s#%s", file.Name, strings.Join(roots, ", "), file.Name, roots[0])
}

// Plan returns a checked plan of the algorithm that ref names, or of the
// problem's default if ref is empty. Settings have the form KEY=VALUE.
func (w *Workspace) Plan(ref, problem string, settings []string) (spec.Plan, error) {
	algorithm, err := w.Library.Default(problem)
	if ref != "" {
		algorithm, err = w.Algorithm(ref)
	}
	if err != nil {
		return spec.Plan{}, err
	}
	plan, err := spec.NewPlan(algorithm, settings...)
	if err != nil {
		return plan, err
	}
	return plan, engine.Check(plan)
}

// Plugins lists the modules other than brood's own that a run involves.
func (w *Workspace) Plugins(plan spec.Plan, problem *sdk.Problem) []catalog.Origin {
	return plan.Plugins(w.Catalog.Find(sdk.RoleProblem, problem.Kind).Origin)
}
