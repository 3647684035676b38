package specs_test

import (
	"encoding/json"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/brood-opt/brood/internal/framework/catalog"
	"github.com/brood-opt/brood/internal/framework/engine"
	"github.com/brood-opt/brood/internal/framework/spec"
	"github.com/brood-opt/brood/plugins"
	"github.com/brood-opt/brood/plugins/shop"
	"github.com/brood-opt/brood/sdk"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// shipped holds whatever is in the algorithms folder.
var shipped = func() *spec.Library {
	components := &catalog.Catalog{}
	if err := components.Add(plugins.Builtin(), "", ""); err != nil {
		panic(err)
	}
	return must(spec.NewLibrary(components, os.DirFS(".")))
}()

// plan reads a name and any settings, as in "idcoa grouping=kmeans".
func plan(variant string) spec.Plan {
	words := strings.Fields(variant)
	return must(spec.NewPlan(must(shipped.Get(words[0])), words[1:]...))
}

func kind(problem string) (sdk.Component, sdk.ProblemFactory) {
	c := must(shipped.Catalog.Problem(problem)).Component
	return c, c.New.(sdk.ProblemFactory)
}

func load(in shop.Instance) *sdk.Problem {
	c, _ := kind(in.Problem)
	return must(sdk.Load(c, must(json.Marshal(in))))
}

// design holds a generator's arguments. Those that it does not take are ignored, and those too large are capped.
type design map[string]int

func (d design) instance(problem string, seed int) (in shop.Instance) {
	c, factory := kind(problem)
	args := sdk.NewArgs(c.Params)
	for i, param := range c.Params {
		if value, ok := d[param.Name]; ok {
			args.Numbers[i] = min(float64(value), param.Max)
		}
	}
	data := must(factory.Generate(rand.New(rand.NewPCG(uint64(seed), 0)), args))
	if err := json.Unmarshal(data, &in); err != nil {
		panic(err)
	}
	return in
}

// unbounded hides the lower bound, so that a run on an easy instance does not end at once.
func unbounded(problem *sdk.Problem) *sdk.Problem {
	hidden := *problem
	hidden.Bound = 0
	return &hidden
}

func solve(tb testing.TB, p spec.Plan, problem *sdk.Problem, options engine.Options) *engine.Result {
	tb.Helper()
	result, err := engine.Solve(tb.Context(), p, problem, options)
	if err != nil {
		tb.Fatalf("%s on %s: %v", p.Algorithm.Name, problem.Kind, err)
	}
	return result
}

func evaluations(n int64) engine.Options {
	return engine.Options{Seed: 1, Budget: sdk.Budget{Evaluations: n}, Checking: true}
}

// forEachSpec runs a subtest for every shipped spec, with those of the problems that it fits.
func forEachSpec(t *testing.T, problems []*sdk.Problem, test func(t *testing.T, p spec.Plan, fitting []*sdk.Problem)) {
	for _, a := range shipped.Algorithms {
		t.Run(a.Name, func(t *testing.T) {
			p := plan(a.Name)
			fitting := slices.DeleteFunc(slices.Clone(problems), func(problem *sdk.Problem) bool { return engine.Fit(p, problem) != nil })
			if len(fitting) == 0 {
				t.Fatal("it fits none of the problems")
			}
			test(t, p, fitting)
		})
	}
}

// ofEachProblem generates an instance of every problem, without a bound.
func (d design) ofEachProblem() (problems []*sdk.Problem) {
	for _, problem := range shop.Problems() {
		problems = append(problems, unbounded(load(d.instance(problem, 1))))
	}
	return problems
}
