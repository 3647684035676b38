package problem_test

import (
	"encoding/csv"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/brood-opt/brood/internal/testenv"
	"github.com/brood-opt/brood/plugins/shop"
	"github.com/brood-opt/brood/sdk"
)

type published struct {
	name        string
	lower, best sdk.Cost
}

func readBounds(t *testing.T, folder string) []published {
	t.Helper()
	records, err := csv.NewReader(strings.NewReader(readFile(t, folder, "bounds.csv"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var all []published
	for _, record := range records[1:] {
		values := numbers(strings.Join(record[slices.Index(records[0], "lower_bound"):][:2], " "))
		if len(values) == 2 {
			all = append(all, published{record[0], sdk.Cost(values[0]), sdk.Cost(values[1])})
		}
	}
	return all
}

func readFile(t *testing.T, elements ...string) string {
	t.Helper()
	data, err := os.ReadFile(testenv.Data(t, elements...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// numbers lists the whole numbers of a text, outside comments.
func numbers(text string) (all []int) {
	for line := range strings.Lines(text) {
		line, _, _ = strings.Cut(line, "#")
		for _, word := range strings.Fields(line) {
			if number, err := strconv.Atoi(word); err == nil {
				all = append(all, number)
			}
		}
	}
	return all
}

// byJob turns times with a row per stage into times with a row per job.
func byJob(cells []int, jobs int) [][]float64 {
	times := make([][]float64, jobs)
	for i, cell := range cells {
		times[i%jobs] = append(times[i%jobs], float64(cell))
	}
	return times
}

func TestFlowShopBoundIsTaillards(t *testing.T) {
	for _, want := range readBounds(t, "flowshop") {
		if !strings.HasPrefix(want.name, "ta") {
			continue
		}
		file := numbers(readFile(t, "flowshop", want.name+".txt"))
		// Some of the published bounds were raised by branch and bound.
		bound := load(t, &shop.Instance{Problem: shop.FlowShop, Times: byJob(file[5:], file[0])}).Bound
		if bound > want.best || file[0] == 20 && bound != want.lower {
			t.Errorf("%s: the bound is %d; published are %d and %d", want.name, bound, want.lower, want.best)
		}
	}
}

func TestHybridBoundIsThePublishedOne(t *testing.T) {
	for _, want := range readBounds(t, "hybridflowshop") {
		file := numbers(readFile(t, "hybridflowshop", "carlier_neron", want.name+".txt"))
		in := &shop.Instance{Problem: shop.HybridFlowShop, Stages: file[2:][:file[1]], Times: byJob(file[2+file[1]:], file[0])}
		if bound := load(t, in).Bound; bound != want.lower {
			t.Errorf("%s: the bound is %d, want %d", want.name, bound, want.lower)
		}
	}
}

func TestJobShopBoundAgainstBestKnown(t *testing.T) {
	// The one-machine bounds of Fisher and Thompson's instances, and optima that one machine decides.
	exact := map[string]sdk.Cost{"ft06": 52, "ft10": 808, "ft20": 1164, "la01": 666, "la02": 655, "la31": 1784}
	for _, want := range readBounds(t, "jobshop") {
		file := numbers(readFile(t, "jobshop", want.name+".txt"))
		in := &shop.Instance{Problem: shop.JobShop, Times: make([][]float64, file[0]), Machines: make([][]int, file[0])}
		for i, pair := range slices.Collect(slices.Chunk(file[2:], 2)) {
			job := i / file[1]
			in.Machines[job], in.Times[job] = append(in.Machines[job], pair[0]+1), append(in.Times[job], float64(pair[1]))
		}
		bound := load(t, in).Bound
		if value, known := exact[want.name]; bound > want.best || known && bound != value {
			t.Errorf("%s: the bound is %d, and the best known makespan %d", want.name, bound, want.best)
		}
	}
}
