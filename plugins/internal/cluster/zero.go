package cluster

import (
	"slices"

	"github.com/brood-opt/brood/sdk"
)

// zero makes a buffer n zeros long, or reports false if the run ends first.
// Touching megabytes of new memory takes long enough to miss a deadline.
func zero[T any](run *sdk.Run, buffer *[]T, n int) bool {
	if cap(*buffer) < n {
		*buffer = make([]T, n+n/2)
	}
	*buffer = (*buffer)[:n]
	for chunk := range slices.Chunk(*buffer, 1<<12) {
		if run.Done() {
			return false
		}
		clear(chunk)
	}
	return true
}
