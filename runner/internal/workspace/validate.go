package workspace

import (
	"errors"
	"fmt"
	"slices"

	"github.com/brood-opt/brood/internal/framework/catalog"
	"github.com/brood-opt/brood/internal/framework/engine"
	"github.com/brood-opt/brood/internal/framework/spec"
	"github.com/brood-opt/brood/sdk"
)

// Validate checks an algorithm under each option of each feature against the
// example of the named problem, or of every problem if the name is empty. It
// returns the problems that its defaults fit. Fitting none is an error.
func (w *Workspace) Validate(a *spec.Algorithm, problem string, settings []string) ([]string, error) {
	kinds := w.Catalog.Of(sdk.RoleProblem)
	if problem != "" {
		kind, err := w.Catalog.Problem(problem)
		if err != nil {
			return nil, err
		}
		kinds = []*catalog.Entry{kind}
	}
	examples, err := loadExamples(kinds)
	defer func() {
		for _, example := range examples {
			_ = example.Close() // nothing was run, so nothing can be lost
		}
	}()
	if err != nil {
		return nil, err
	}
	fitting, err := fit(a, settings, examples)
	if err != nil {
		return nil, err
	}
	for _, feature := range a.Features {
		for _, option := range feature.Options[1:] {
			setting := feature.Name + "=" + option
			if _, err := fit(a, append(slices.Clip(settings), setting), examples); err != nil {
				return nil, fmt.Errorf("with %s: %w", setting, err)
			}
		}
	}
	return fitting, nil
}

func loadExamples(kinds []*catalog.Entry) ([]*sdk.Problem, error) {
	var examples []*sdk.Problem
	for _, kind := range kinds {
		factory, _ := kind.New.(sdk.ProblemFactory)
		if len(factory.Example) == 0 {
			continue
		}
		example, err := sdk.Load(kind.Component, factory.Example)
		if err != nil {
			return examples, fmt.Errorf("the example of %s: %w", kind.Name, err)
		}
		examples = append(examples, example)
	}
	return examples, nil
}

func fit(a *spec.Algorithm, settings []string, examples []*sdk.Problem) ([]string, error) {
	plan, err := spec.NewPlan(a, settings...)
	if err == nil {
		err = engine.Check(plan)
	}
	if err != nil {
		return nil, err
	}
	var fitting []string
	var refusal error
	for _, example := range examples {
		switch err := engine.Fit(plan, example); {
		case err == nil:
			fitting = append(fitting, example.Kind)
		case refusal == nil || errors.Is(refusal, engine.ErrMisfit) && !errors.Is(err, engine.ErrMisfit):
			refusal = err // a fault of the spec says more than one problem's lack
		}
	}
	if len(fitting) == 0 {
		return nil, refusal
	}
	return fitting, nil
}
