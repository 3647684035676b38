package design

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// checkOrthogonal requires every pair of levels of two factors to occur in
// proportion to how often each does alone.
func checkOrthogonal(t interface{ Fatalf(string, ...any) }, levels []int, rows [][]int) {
	count := func(a, x, b, y int) (n int) {
		for _, row := range rows {
			if row[a] == x && row[b] == y {
				n++
			}
		}
		return n
	}
	for a := range levels {
		for b := range a {
			for _, pair := range Factorial([]int{levels[a], levels[b]}) {
				x, y := pair[0], pair[1]
				if both := count(a, x, b, y); both == 0 || both*len(rows) != count(a, x, a, x)*count(b, y, b, y) {
					t.Fatalf("levels %v: factors %d and %d are at %v in %d of %d rows", levels, a, b, pair, both, len(rows))
				}
			}
		}
	}
}

func TestTaguchiGivesTheStandardArrays(t *testing.T) {
	of := func(levels, factors int) []int { return slices.Repeat([]int{levels}, factors) }
	for _, c := range []struct {
		name   string
		levels []int
	}{
		{"L4", of(2, 3)}, {"L8", of(2, 7)}, {"L12", of(2, 11)}, {"L16", of(2, 15)}, {"L32", of(2, 31)},
		{"L9", of(3, 4)}, {"L18", append(of(3, 7), 2)}, {"L27", of(3, 13)}, {"L81", of(3, MaxFactors)},
		{"L16", of(4, 5)}, {"L16", []int{4, 2, 2, 4}}, {"L25", of(5, 6)}, {"L49", of(7, 8)}, {"L6", []int{2, 3}}, {"L3", []int{3}},
	} {
		name, rows := Taguchi(c.levels)
		if name != c.name || name != fmt.Sprint("L", len(rows)) {
			t.Errorf("levels %v: got %s with %d rows, want %s", c.levels, name, len(rows), c.name)
		}
		checkOrthogonal(t, c.levels, rows)
		for factor, n := range c.levels {
			counts := make([]int, n)
			for _, row := range rows {
				counts[row[factor]]++
			}
			if slices.Min(counts) != slices.Max(counts) {
				t.Errorf("%s: factor %d has its levels %v times", name, factor, counts)
			}
		}
	}
}

func TestTaguchiIsOrthogonalForAnyLevels(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		levels := rapid.SliceOfN(rapid.IntRange(2, rapid.IntRange(2, MaxLevels).Draw(t, "most")), 1, 14).Draw(t, "levels")
		_, rows := Taguchi(levels)
		checkOrthogonal(t, levels, rows)
	})
}

func TestStarAndFactorial(t *testing.T) {
	if got := fmt.Sprint(Star([]int{2, 3}, []int{0, 1})); got != "[[0 1] [1 1] [0 0] [0 2]]" {
		t.Errorf("star: %s", got)
	}
	if got := fmt.Sprint(Factorial([]int{2, 3})); got != "[[0 0] [0 1] [0 2] [1 0] [1 1] [1 2]]" {
		t.Errorf("factorial: %s", got)
	}
}
