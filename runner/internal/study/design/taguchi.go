package design

import (
	"cmp"
	"fmt"
	"slices"
)

// The largest Taguchi design.
const (
	MaxLevels  = 7
	MaxFactors = 40
)

// Taguchi returns the smallest known orthogonal array of strength 2 that has a
// column for each factor, and its name. A factor with fewer levels than its
// column repeats its first ones (dummy levels), which keeps the frequencies of
// pairs proportional. Factors have 2 to [MaxLevels] levels.
func Taguchi(levels []int) (name string, rows [][]int) {
	rows = fitted(linear(slices.Max(levels), len(levels)), levels)
	for _, array := range [][][]int{l12(), l18()} {
		if other := fitted(array, levels); other != nil && len(other) < len(rows) {
			rows = other
		}
	}
	if Size(levels) <= float64(len(rows)) {
		rows = Factorial(levels)
	}
	return fmt.Sprint("L", len(rows)), rows
}

// fitted gives each factor a column of an array, whose columns are in rising
// order of levels, or returns nil if it cannot.
func fitted(array [][]int, levels []int) [][]int {
	factors := make([]int, len(levels))
	for i := range factors {
		factors[i] = i
	}
	slices.SortStableFunc(factors, func(a, b int) int { return cmp.Compare(levels[a], levels[b]) })
	rows := make([][]int, len(array))
	for i := range rows {
		rows[i] = make([]int, len(levels))
	}
	column := 0
	for _, factor := range factors {
		suffices := func(row []int) bool { return row[column] >= levels[factor]-1 }
		for column < len(array[0]) && !slices.ContainsFunc(array, suffices) {
			column++
		}
		if column == len(array[0]) {
			return nil
		}
		for i, row := range array {
			rows[i][factor] = row[column] % levels[factor]
		}
		column++
	}
	return rows
}

// linear is the Rao-Hamming construction over a field of at least q elements: a
// row for each vector, a column for each direction, and their dot product as the entry.
func linear(q, columns int) [][]int {
	if q == 6 { // no field has six elements
		q = 7
	}
	var vectors, directions [][]int
	for dimension := 2; len(directions) < columns; dimension++ {
		vectors = Factorial(slices.Repeat([]int{q}, dimension))
		directions = slices.DeleteFunc(slices.Clone(vectors), func(v []int) bool {
			first := slices.IndexFunc(v, func(x int) bool { return x != 0 })
			return first < 0 || v[first] != 1
		})
	}
	// The axes come first, so that the rows differ and few factors get a full factorial.
	slices.SortStableFunc(directions, func(a, b []int) int { return cmp.Compare(rank(a), rank(b)) })
	array := make([][]int, len(vectors))
	for i, vector := range vectors {
		for _, direction := range directions {
			array[i] = append(array[i], dot(q, vector, direction))
		}
	}
	return array
}

// rank puts axes first and then the directions that mix the most of them, which
// confounds main effects with interactions of the highest order available.
func rank(direction []int) int {
	used := len(slices.DeleteFunc(slices.Clone(direction), func(x int) bool { return x == 0 }))
	if used == 1 {
		return -len(direction) - 1
	}
	return -used
}

var timesInGF4 = [4][4]int{{0, 0, 0, 0}, {0, 1, 2, 3}, {0, 2, 3, 1}, {0, 3, 1, 2}}

func dot(q int, a, b []int) int {
	sum := 0
	for i := range a {
		if q == 4 {
			sum ^= timesInGF4[a[i]][b[i]]
		} else {
			sum = (sum + a[i]*b[i]) % q
		}
	}
	return sum
}

// l12 is the Plackett-Burman design: the shifts of the squares modulo 11.
func l12() [][]int {
	array := [][]int{make([]int, 11)}
	for shift := range 11 {
		row := make([]int, 11)
		for x := range 11 {
			row[(x*x+shift)%11] = 1
		}
		array = append(array, row)
	}
	return array
}

// l18 has one column of two levels and seven of three. It develops a difference
// matrix modulo 3, and splits the matrix's row number into the first two columns.
func l18() [][]int {
	differences := [6][6]int{
		{0, 0, 0, 0, 0, 0}, {0, 1, 2, 0, 1, 2}, {0, 2, 1, 1, 0, 2},
		{0, 0, 2, 1, 2, 1}, {0, 2, 0, 2, 1, 1}, {0, 1, 1, 2, 2, 0},
	}
	var array [][]int
	for i, offsets := range differences {
		for shift := range 3 {
			row := []int{i / 3, i % 3}
			for _, offset := range offsets {
				row = append(row, (offset+shift)%3)
			}
			array = append(array, row)
		}
	}
	return array
}
