// Package tardiness is an example of a module with a problem that is no shop:
// one machine, with the total weighted tardiness as the objective.
package tardiness

import (
	_ "embed"
	"fmt"
	"math/rand/v2"

	"github.com/brood-opt/brood/sdk"
)

//go:embed example.txt
var example []byte

// Module offers the problem "weighted_tardiness".
var Module = sdk.Module{Name: "tardiness", Version: "1.0.0", Components: []sdk.Component{{
	Name:    "weighted_tardiness",
	Summary: "One machine, and the least total weighted tardiness",
	Description: "A file has a line for each job: its time, its weight and its due date. " +
		"The cost is the sum of weight * max(0, end - due date).",
	Params: []sdk.Param{sdk.Int("jobs", 40, "The number of jobs.").Between(1, mostJobs)},
	New:    sdk.ProblemFactory{Load: load, Example: example, Generate: generate},
}}}

type job struct{ time, weight, due sdk.Cost }

func (j job) penalty(end sdk.Cost) sdk.Cost { return j.weight * max(end-j.due, 0) }

type instance []job

func (in instance) Info() sdk.Info {
	var total sdk.Cost
	for _, j := range in {
		total += j.time
	}
	return sdk.Info{Jobs: len(in), Machines: 1, MeanTime: float64(total) / float64(len(in)), Objective: "weighted tardiness"}
}

// LowerBound is the cost if every job could go first.
func (in instance) LowerBound() (bound sdk.Cost) {
	for _, j := range in {
		bound += j.penalty(j.time)
	}
	return bound
}

func (in instance) NewDecoder() sdk.Decoder { return decoder(in) }

func generate(random *rand.Rand, args sdk.Args) (file []byte, err error) {
	jobs := args.Number("jobs").Int()
	for range jobs {
		// The mean time is about 50, so the due dates fall in the first 60 % of the schedule.
		file = fmt.Appendln(file, 1+random.IntN(100), 1+random.IntN(10), random.IntN(30*jobs))
	}
	return file, nil
}
