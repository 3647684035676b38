package experiment

import (
	"time"

	"github.com/brood-opt/brood/runner/internal/study/store"
)

const (
	// A run is written as it ends, unless another was within commitGap. It then waits
	// for those that follow, since a commit takes longer than a short run.
	commitGap = 250 * time.Millisecond
	// queueLength is how many runs may end during a commit before workers wait.
	queueLength = 4096
)

// record is a run and the documents that it refers to, some of which may be blank.
type record struct {
	run       store.Run
	documents [3]store.Document
}

// write stores records until their channel is closed.
func write(out store.Writer, ended <-chan record) error {
	var batch store.Batch
	written := map[string]bool{"": true}
	var resting <-chan time.Time
	for open := true; open; {
		var r record
		select {
		case r, open = <-ended:
			if !open {
				break
			}
			batch.Runs = append(batch.Runs, r.run)
			for _, d := range r.documents {
				if !written[d.Hash] {
					written[d.Hash], batch.Documents = true, append(batch.Documents, d)
				}
			}
		case <-resting:
			resting = nil
		}
		if len(batch.Runs) == 0 || resting != nil && open {
			continue
		}
		if err := out.Write(&batch); err != nil {
			return err
		}
		batch, resting = store.Batch{Runs: batch.Runs[:0]}, time.After(commitGap)
	}
	return nil
}
