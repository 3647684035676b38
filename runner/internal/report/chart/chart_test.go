package chart

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestCliques(t *testing.T) {
	got := cliques([]float64{1, 1.5, 1.9, 2.6, 4, 6, 6}, 1)
	if want := [][2]int{{0, 2}, {2, 3}, {5, 6}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEveryAxisHasDistinctTicks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		low := math.Pow(10, rapid.Float64Range(-6, 9).Draw(t, "low"))
		values := []float64{low, low * math.Pow(10, rapid.Float64Range(0, 9).Draw(t, "decades")), math.NaN()}
		for _, a := range []axis{linearAxis(values, 0, 600), logAxis(values, 600, 0)} {
			var labels []string
			for _, tick := range a.ticks(46) {
				if at := a.at(tick); !(at > -1 && at < 601) {
					t.Fatalf("%+v puts %v at %v", a, tick, at)
				}
				labels = append(labels, tickLabel(tick))
			}
			if n := len(labels); n < 1 || n > 15 || len(slices.Compact(labels)) < n {
				t.Fatalf("%+v has the ticks %q", a, labels)
			}
		}
	})
}
