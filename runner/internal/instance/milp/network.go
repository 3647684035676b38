package milp

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/brood-opt/brood/internal/fault"
	"github.com/brood-opt/brood/plugins"
	"github.com/brood-opt/brood/plugins/shop"
	"github.com/brood-opt/brood/sdk"
)

const makespan = "makespan"

// operation is a node of the precedence forest. Its times are in periods.
type operation struct {
	job, op int // from 1
	// head and tail are the longest paths before and after it.
	head, time, tail int64
	next             *operation
}

func (o *operation) name() string  { return fmt.Sprintf("%d_%d", o.job, o.op) }
func (o *operation) start() string { return "start_" + o.name() }

// centre is a stage, or the assembly shop.
type centre struct {
	firstMachine, machines int
	operations             []*operation
}

// network is an instance in periods, the longest unit that divides every time.
type network struct {
	operations []*operation
	centres    []centre
	// The least makespan is between bound and horizon.
	bound, horizon int64
	// A period lasts period/scale in the user's units.
	period, scale int64
}

func (n *network) real(periods int64) float64 { return float64(periods*n.period) / float64(n.scale) }

// latest is the last period in which an operation can start.
func (n *network) latest(o *operation) int64 { return n.horizon - o.tail - o.time }

func newNetwork(in *shop.Instance) (*network, error) {
	bound, horizon, err := bracket(in)
	if err != nil {
		return nil, err
	}
	n := &network{scale: in.Scale()}
	first := 1
	for _, machines := range append(slices.Clip(in.Stages), in.AssemblyMachines) {
		n.centres = append(n.centres, centre{firstMachine: first, machines: machines})
		first += machines
	}
	children := make([]bool, len(in.Assemblies))
	for _, assembly := range in.Assemblies {
		for _, child := range assembly.Children {
			children[child-1] = true
		}
	}
	for a, isChild := range children {
		if !isChild {
			n.addAssembly(in, a+1, nil)
		}
	}
	n.period = max(n.period, 1)
	n.bound, n.horizon = (bound+n.period-1)/n.period, horizon/n.period
	for _, o := range n.operations {
		o.time /= n.period
		if o.next != nil {
			o.tail = o.next.time + o.next.tail
		}
	}
	for _, o := range slices.Backward(n.operations) {
		if o.next != nil {
			o.next.head = max(o.next.head, o.head+o.time)
		}
	}
	return n, nil
}

// addAssembly adds an assembly and all that goes into it, each operation after its next.
func (n *network) addAssembly(in *shop.Instance, number int, next *operation) {
	assembly := in.Assemblies[number-1]
	joint := n.add(len(in.Stages), len(in.Times)+number, 1, assembly.Time, next)
	for _, part := range assembly.Parts {
		next = joint
		for stage, time := range slices.Backward(in.Times[part-1]) {
			if time > 0 {
				next = n.add(stage, part, stage+1, time, next)
			}
		}
	}
	for _, child := range assembly.Children {
		n.addAssembly(in, child, joint)
	}
}

func (n *network) add(centre, job, op int, time float64, next *operation) *operation {
	o := &operation{job: job, op: op, time: int64(math.Round(time * float64(n.scale))), next: next}
	n.operations, n.centres[centre].operations = append(n.operations, o), append(n.centres[centre].operations, o)
	for rest := o.time; rest > 0; {
		n.period, rest = rest, n.period%rest
	}
	return o
}

// bracket returns the problem's lower bound and the makespan of a quick search.
// The closer they are, the smaller and tighter the model.
func bracket(in *shop.Instance) (lower, upper sdk.Cost, err error) {
	const itemsPriced = 20_000_000
	data, err := in.JSON()
	if err != nil {
		return 0, 0, fault.Input(err)
	}
	components := plugins.Builtin().Components
	kind := components[slices.IndexFunc(components, func(c sdk.Component) bool { return c.Role() == sdk.RoleProblem && c.Name == in.Problem })]
	problem, err := sdk.Load(kind, data)
	if err != nil {
		return 0, 0, fault.Input(err)
	}
	run := sdk.NewRun(context.Background(), problem, sdk.RunConfig{Budget: sdk.Budget{Evaluations: max(itemsPriced/int64(problem.Size), 1)}})
	for _, rule := range problem.Can.Dispatcher.Rules() {
		s := sdk.Solution{Order: problem.Can.Dispatcher.Dispatch(rule), Cost: sdk.Unpriced}
		if run.Price(&s) != sdk.Unpriced {
			run.Descend(s.Order, s.Cost, sdk.Descent{})
		}
	}
	upper, err = problem.Instance.Check(problem.Decoder.Schedule(run.Best().Order))
	return problem.Bound, upper, errors.Join(err, problem.Close())
}
