package fault

import (
	"fmt"
	"slices"
	"strings"

	"github.com/agext/levenshtein"
)

const mostListed = 16

// Suggest returns a sentence that offers the known name nearest to an unknown
// one, or else lists the known names if they are few. It may be empty.
func Suggest(unknown string, known []string) string {
	known = slices.Compact(slices.Sorted(slices.Values(known)))
	nearest, least := "", 2+len(unknown)/5
	for _, name := range known {
		distance := levenshtein.Distance(strings.ToLower(unknown), strings.ToLower(name), nil)
		if isTransposition(unknown, name) {
			distance = 1
		}
		if distance < least || nearest == "" && distance == least && distance < len(unknown)-1 {
			nearest, least = name, distance
		}
	}
	switch {
	case nearest != "":
		return fmt.Sprintf("Did you mean %q?", nearest)
	case len(known) > 0 && len(known) <= mostListed:
		return "Choose from " + strings.Join(known, ", ") + "."
	}
	return ""
}

func isTransposition(a, b string) bool {
	if len(a) != len(b) {
		return false
	}
	for i := 0; i+1 < len(a); i++ {
		if a[i] != b[i] {
			return a[i] == b[i+1] && a[i+1] == b[i] && a[i+2:] == b[i+2:]
		}
	}
	return false
}
