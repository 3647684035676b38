// Package stage sends jobs through stages of identical machines.
package stage

import (
	"math"
	"math/bits"
	"slices"

	"github.com/brood-opt/brood/sdk"
)

// Line is the read-only part: the stages and the jobs' times in them.
type Line struct {
	machines []int
	// times has a row per stage. A zero skips the stage.
	times     [][]sdk.Cost
	skippable []bool
	// placeBits hold a place in a queue, and packable says that any time fits above them.
	placeBits uint
	packable  bool
}

// NewLine takes the number of machines in each stage, and a row of times per job.
func NewLine(machines []int, times [][]sdk.Cost) *Line {
	line := &Line{machines: machines, times: make([][]sdk.Cost, len(machines)), placeBits: uint(bits.Len(uint(len(times))))}
	var total sdk.Cost
	for stage := range machines {
		line.times[stage] = make([]sdk.Cost, len(times))
		for job, row := range times {
			line.times[stage][job], total = row[stage], total+row[stage]
		}
		line.skippable = append(line.skippable, slices.Contains(line.times[stage], 0))
	}
	line.packable = total < 1<<(63-line.placeBits)
	return line
}

// Exit says when a job leaves a stage, or the whole line.
type Exit struct {
	Time sdk.Cost
	Job  int
}

// Simulator holds the scratch memory with which one goroutine runs a [Line].
type Simulator struct {
	line                 *Line
	queue, done, skipped []Exit
	entries              []sdk.Cost
}

// NewSimulator returns a simulator of the line.
func (l *Line) NewSimulator() *Simulator {
	jobs := len(l.times[0])
	return &Simulator{
		line:  l,
		queue: make([]Exit, jobs), done: make([]Exit, jobs), skipped: make([]Exit, jobs),
		entries: make([]sdk.Cost, 2*jobs),
	}
}

// Run lets jobs into the first stage in the given order, and into each later one
// in order of arrival, always on the machine that is free first. It returns their
// exits from the line, earliest first, which the next call overwrites. If record
// is not nil, the operations are appended to it.
func (s *Simulator) Run(order []int, record *sdk.Schedule) []Exit {
	queue := s.queue[:len(order)]
	for i, job := range order {
		queue[i] = Exit{Job: job}
	}
	firstMachine := 0
	for stage, machines := range s.line.machines {
		visitors, skipped := s.split(queue, stage)
		done, inUse := s.done[:len(visitors)], min(machines, len(visitors))
		if record == nil && s.line.packable {
			s.servePacked(done, visitors, s.line.times[stage], inUse)
		} else {
			s.serve(done, visitors, inUse, sdk.Operation{Op: stage, Machine: firstMachine}, record)
		}
		if len(skipped) == 0 {
			s.queue, s.done, queue = s.done, s.queue, done
		} else {
			merge(queue, skipped, done)
		}
		firstMachine += machines
	}
	return queue
}

// split takes the jobs that skip a stage out of its queue.
func (s *Simulator) split(queue []Exit, stage int) (visitors, skipped []Exit) {
	if !s.line.skippable[stage] {
		return queue, nil
	}
	times, kept := s.line.times[stage], 0
	for i, arrival := range queue {
		if times[arrival.Job] == 0 {
			s.skipped[i-kept] = arrival
		} else {
			queue[kept] = arrival
			kept++
		}
	}
	return queue[:kept], s.skipped[:len(queue)-kept]
}

// serve runs the stage whose number and first machine are in first, and fills
// done with the exits in order.
func (s *Simulator) serve(done, visitors []Exit, machines int, first sdk.Operation, record *sdk.Schedule) {
	free := s.entries[:machines]
	clear(free)
	for at, arrival := range visitors {
		machine, start := Earliest(free)
		start = max(start, arrival.Time)
		end := start + s.line.times[first.Op][arrival.Job]
		free[machine] = end
		if record != nil {
			*record = append(*record, sdk.Operation{Job: arrival.Job, Op: first.Op, Machine: first.Machine + machine, Start: start, End: end})
		}
		// A job overtakes only those still running, so this walk is short.
		for ; at > 0 && done[at-1].Time > end; at-- {
			done[at] = done[at-1]
		}
		done[at] = Exit{end, arrival.Job}
	}
}

// servePacked gives serve's exits without its unpredictable branches. An entry is
// a job's end above its place in the queue. The window of entries that slides
// along holds the jobs in progress, sorted, so that its first is both the next
// exit and the machine that is free first.
func (s *Simulator) servePacked(done, visitors []Exit, times []sdk.Cost, machines int) {
	shift := s.line.placeBits & 63
	entries := s.entries[:machines+len(visitors)]
	if machines <= 3 {
		slideFew(entries, visitors, times, shift)
	} else {
		slide(entries, visitors, times, shift)
	}
	for i, entry := range entries[machines:] {
		done[i] = Exit{entry >> shift, visitors[entry&(1<<shift-1)].Job}
	}
}

func slide(entries []sdk.Cost, visitors []Exit, times []sdk.Cost, shift uint) {
	machines := len(entries) - len(visitors)
	clear(entries[:machines])
	for place, arrival := range visitors {
		entry := entryOf(arrival, place, entries[place], times, shift)
		window := entries[place+1 : place+1+machines]
		for i, other := range window[:machines-1] {
			window[i], entry = min(other, entry), max(other, entry)
		}
		window[machines-1] = entry
	}
}

// slideFew is slide for up to three machines, whose window stays in registers.
func slideFew(entries []sdk.Cost, visitors []Exit, times []sdk.Cost, shift uint) {
	window := [3]sdk.Cost{math.MaxInt64, math.MaxInt64, math.MaxInt64}
	clear(window[:len(entries)-len(visitors)])
	first, second, third := window[0], window[1], window[2]
	for place, arrival := range visitors {
		entries[place] = first
		entry := entryOf(arrival, place, first, times, shift)
		first, entry = min(second, entry), max(second, entry)
		second, third = min(third, entry), max(third, entry)
	}
	copy(entries[len(visitors):], []sdk.Cost{first, second, third})
}

// entryOf is the entry of a job that takes over a machine from an earlier entry.
func entryOf(arrival Exit, place int, earlier sdk.Cost, times []sdk.Cost, shift uint) sdk.Cost {
	shift &= 63
	return max(earlier&(-1<<shift), arrival.Time<<shift) + (times[arrival.Job]<<shift | sdk.Cost(place))
}

// Earliest returns the first of the machines that are free soonest, and when.
func Earliest(free []sdk.Cost) (machine int, time sdk.Cost) {
	time = free[0]
	for m, t := range free {
		if t < time {
			machine, time = m, t
		}
	}
	return machine, time
}

// merge fills out with two sorted lists. Among equals, those of a come first.
func merge(out, a, b []Exit) {
	for i := range out {
		if len(b) == 0 || len(a) > 0 && a[0].Time <= b[0].Time {
			out[i], a = a[0], a[1:]
		} else {
			out[i], b = b[0], b[1:]
		}
	}
}
