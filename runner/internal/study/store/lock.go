package store

import (
	"context"
	"time"

	"github.com/rogpeppe/go-internal/lockedfile"
)

// patience is how long a lock may take before the user is told why.
const patience = 500 * time.Millisecond

// lock takes a lock that the system releases if the process dies. The database
// does not depend on it; it spares two processes from doing the same work.
func lock(ctx context.Context, path string, waiting func()) (unlock func(), err error) {
	type attempt struct {
		unlock func()
		err    error
	}
	taken := make(chan attempt)
	go func() {
		unlock, err := lockedfile.MutexAt(path).Lock()
		select {
		case taken <- attempt{unlock, err}:
		case <-ctx.Done():
			if err == nil {
				unlock()
			}
		}
	}()
	for slow := time.After(patience); ; {
		select {
		case a := <-taken:
			return a.unlock, a.err
		case <-slow:
			waiting()
		case <-ctx.Done():
			return nil, context.Cause(ctx)
		}
	}
}
