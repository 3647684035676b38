// Package design lays out experiments. A factor is known by its number of levels,
// and a row gives a level, from 0, to each factor.
package design

import "slices"

// Size is the number of rows of [Factorial], as a float since it may be vast.
func Size(levels []int) float64 {
	size := 1.0
	for _, n := range levels {
		size *= float64(n)
	}
	return size
}

// Factorial returns every combination of levels, the last factor changing fastest.
func Factorial(levels []int) [][]int {
	rows := make([][]int, int(Size(levels)))
	for i := range rows {
		rows[i] = make([]int, len(levels))
		for factor, rest := len(levels)-1, i; factor >= 0; factor-- {
			rows[i][factor], rest = rest%levels[factor], rest/levels[factor]
		}
	}
	return rows
}

// Star returns centre, and then each row that differs from it in one factor.
func Star(levels, centre []int) [][]int {
	rows := [][]int{centre}
	for factor, n := range levels {
		for level := range n {
			if level != centre[factor] {
				row := slices.Clone(centre)
				row[factor] = level
				rows = append(rows, row)
			}
		}
	}
	return rows
}
