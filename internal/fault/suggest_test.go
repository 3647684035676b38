package fault_test

import (
	"testing"

	"github.com/brood-opt/brood/internal/fault"
)

func TestSuggest(t *testing.T) {
	known := []string{"swap", "insert", "inverse", "ig"}
	for unknown, want := range map[string]string{
		"swpa":    `Did you mean "swap"?`,
		"INSERT":  `Did you mean "insert"?`,
		"invers":  `Did you mean "inverse"?`,
		"gi":      `Did you mean "ig"?`,
		"ins":     `Did you mean "insert"?`,
		"invs":    `Did you mean "inverse"?`,
		"strip":   "Choose from ig, insert, inverse, swap.",
		"x":       "Choose from ig, insert, inverse, swap.",
		"shuffle": "Choose from ig, insert, inverse, swap.",
	} {
		if got := fault.Suggest(unknown, known); got != want {
			t.Errorf("%s: got %q, want %q", unknown, got, want)
		}
	}
}
