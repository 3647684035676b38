package shop

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
)

// Limits on an instance.
const (
	MaxOperations = 2_000_000
	MaxMachines   = 100_000
	MaxDecimals   = 6
	// maxTotal bounds the sum of all times in integer units, so that every time in
	// a schedule is exact as a JSON number.
	maxTotal = 1e15
)

// Fault says where in an instance something is wrong, so that a reader can name
// the line. Row and Column count from 1, and are 0 where they do not apply.
type Fault struct {
	Field       string
	Row, Column int
	Cause       string
}

func (f *Fault) Error() string {
	switch {
	case f.Column > 0:
		return fmt.Sprintf("%s, row %d, column %d: %s", f.Field, f.Row, f.Column, f.Cause)
	case f.Row > 0:
		return fmt.Sprintf("%s, row %d: %s", f.Field, f.Row, f.Cause)
	}
	return f.Field + ": " + f.Cause
}

func fault(field string, row, column int, format string, args ...any) error {
	return &Fault{Field: field, Row: row, Column: column, Cause: fmt.Sprintf(format, args...)}
}

// Parse reads and validates the JSON form of the named problem.
func Parse(problem string, data []byte) (*Instance, error) {
	in := &Instance{Problem: problem}
	if err := json.Unmarshal(data, in); err != nil {
		return nil, fmt.Errorf("not a %s instance in JSON form: %w", problem, err)
	}
	if in.Problem != problem {
		return nil, fmt.Errorf("the instance is a %s, not a %s", in.Problem, problem)
	}
	return in, in.Validate()
}

// JSON returns the instance in the form that [Parse] reads.
func (in *Instance) JSON() ([]byte, error) { return json.Marshal(in) }

// Validate returns a [*Fault] if the instance is not one of its problem.
func (in *Instance) Validate() error {
	var checks []func() error
	times := func() error { return checkMatrix("times", in.Times) }
	parts := func() error { return checkMatrix("parts", in.Parts) }
	assembly := func() error { return checkColumn("assembly", in.Assembly, len(in.Parts)) }
	transport := func() error { return checkColumn("transport", in.Transport, len(in.Parts)) }
	switch in.Problem {
	case FlowShop:
		checks = append(checks, times)
	case JobShop:
		checks = append(checks, times, in.checkRoutes)
	case HybridFlowShop:
		checks = append(checks, times, in.checkStages)
	case Assembly3:
		checks = append(checks, parts, transport, assembly)
	case NoWaitAssembly:
		checks = append(checks, parts, assembly)
	case BOMFlowShop:
		checks = append(checks, times, in.checkStages, in.checkAssemblies)
	default:
		return fault("problem", 0, 0, "%q is none of %s", in.Problem, strings.Join(Problems(), ", "))
	}
	for _, check := range append(checks, in.checkTimes, in.checkNames) {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

// Jobs is the number of job numbers in a schedule. Assemblies count as jobs.
func (in *Instance) Jobs() int {
	switch in.Problem {
	case Assembly3, NoWaitAssembly:
		return len(in.Parts)
	case BOMFlowShop:
		return len(in.Times) + len(in.Assemblies)
	}
	return len(in.Times)
}

// MachineCount is the number of machines in the whole shop of a valid instance.
func (in *Instance) MachineCount() int {
	count := 0
	switch in.Problem {
	case FlowShop:
		return len(in.Times[0])
	case JobShop:
		for _, route := range in.Machines {
			count = max(count, slices.Max(route))
		}
		return count
	case Assembly3:
		return len(in.Parts[0]) + 2
	case NoWaitAssembly:
		return len(in.Parts[0]) + 1
	case BOMFlowShop:
		count = in.AssemblyMachines
	}
	for _, machines := range in.Stages {
		count += machines
	}
	return count
}

func checkMatrix(field string, rows [][]float64) error {
	if len(rows) == 0 || len(rows[0]) == 0 {
		return fault(field, 0, 0, "there are no times")
	}
	for i, row := range rows {
		if len(row) != len(rows[0]) {
			return fault(field, i+1, 0, "it has %d times, but the first row has %d", len(row), len(rows[0]))
		}
	}
	if operations := len(rows) * len(rows[0]); operations > MaxOperations {
		return fault(field, 0, 0, "%d operations are more than the limit of %d", operations, MaxOperations)
	}
	return nil
}

func checkColumn(field string, column []float64, jobs int) error {
	if len(column) != jobs {
		return fault(field, 0, 0, "there are %d times for %d jobs", len(column), jobs)
	}
	return nil
}

func (in *Instance) checkRoutes() error {
	if len(in.Machines) != len(in.Times) {
		return fault("machines", 0, 0, "there are %d rows for %d jobs", len(in.Machines), len(in.Times))
	}
	for i, route := range in.Machines {
		if len(route) != len(in.Times[i]) {
			return fault("machines", i+1, 0, "it has %d machines for %d times", len(route), len(in.Times[i]))
		}
		for k, machine := range route {
			if machine < 1 || machine > len(route) {
				return fault("machines", i+1, k+1, "machine %d is outside 1..%d", machine, len(route))
			}
		}
	}
	return nil
}

func (in *Instance) checkStages() error {
	if len(in.Stages) != len(in.Times[0]) {
		return fault("stages", 0, 0, "there are %d stages, but %d times in a row", len(in.Stages), len(in.Times[0]))
	}
	total := 0
	for i, machines := range in.Stages {
		if machines < 1 {
			return fault("stages", i+1, 0, "a stage needs at least one machine, not %d", machines)
		}
		if machines > MaxMachines-total {
			return fault("stages", i+1, 0, "the shop has more than the limit of %d machines", MaxMachines)
		}
		total += machines
	}
	return nil
}

func (in *Instance) checkNames() error {
	if n := len(in.JobNames); n > 0 && n != in.Jobs() {
		return fault("job_names", 0, 0, "there are %d names for %d jobs", n, in.Jobs())
	}
	if n := len(in.MachineNames); n > 0 && n != in.MachineCount() {
		return fault("machine_names", 0, 0, "there are %d names for %d machines", n, in.MachineCount())
	}
	return nil
}

func (in *Instance) checkTimes() error {
	scale := float64(in.Scale())
	total := 0.0
	var err error
	in.eachTime(func(field string, row, column int, time float64) {
		total += time * scale
		switch {
		case err != nil:
		case math.IsNaN(time) || math.IsInf(time, 0):
			err = fault(field, row, column, "%v is not a time", time)
		case time < 0:
			err = fault(field, row, column, "the time %v is negative", time)
		case total > maxTotal:
			err = fault(field, row, column, "the times would overflow: their sum, in units of the last decimal, passes %g", maxTotal)
		case !whole(time * scale):
			err = fault(field, row, column, "the time %v has more than %d decimals; round it", time, MaxDecimals)
		}
	})
	return err
}

func (in *Instance) checkAssemblies() error {
	if in.AssemblyMachines < 1 || in.AssemblyMachines > MaxMachines {
		return fault("assembly_machines", 0, 0, "%d is outside 1..%d", in.AssemblyMachines, MaxMachines)
	}
	if n := len(in.Assemblies); n == 0 || n > MaxOperations {
		return fault("assemblies", 0, 0, "there are %d, outside 1..%d", n, MaxOperations)
	}
	partIn, parent := make([]int, len(in.Times)+1), make([]int, len(in.Assemblies)+1)
	for i, assembly := range in.Assemblies {
		if err := claim("part", assembly.Parts, partIn, i+1); err != nil {
			return err
		}
		if err := claim("assembly", assembly.Children, parent, i+1); err != nil {
			return err
		}
	}
	if unused := slices.Index(partIn[1:], 0); unused >= 0 {
		return fault("times", unused+1, 0, "part %d is in no assembly", unused+1)
	}
	// Each walk towards a final assembly leaves its number on the way.
	walk := make([]int, len(parent))
	for start := 1; start < len(parent); start++ {
		at := start
		for ; at != 0 && walk[at] == 0; at = parent[at] {
			walk[at] = start
		}
		if at != 0 && walk[at] == start {
			return fault("assemblies", at, 0, "the assembly is among its own children, directly or not: the bill of materials has a cycle")
		}
	}
	return nil
}

// claim records that an assembly uses the numbered parts or children.
func claim(noun string, numbers, owner []int, assembly int) error {
	for _, number := range numbers {
		switch {
		case number < 1 || number >= len(owner):
			return fault("assemblies", assembly, 0, "%s %d is outside 1..%d", noun, number, len(owner)-1)
		case owner[number] != 0:
			return fault("assemblies", assembly, 0, "%s %d is used twice: it is also in assembly %d", noun, number, owner[number])
		}
		owner[number] = assembly
	}
	return nil
}
