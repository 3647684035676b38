package experiment

import (
	"sync"
	"time"
)

// Progress follows work under way. It is safe for concurrent use.
type Progress struct {
	started time.Time
	total   float64

	mutex sync.Mutex
	now   Standing
	done  float64
	last  time.Time
}

// Standing is how far work has come.
type Standing struct {
	// Ended counts the Failed too.
	Runs, Ended, Failed int
	// Remaining is an estimate, and 0 until a run has ended.
	Remaining time.Duration
}

// Begin starts the clock.
func (w *Work) Begin() *Progress {
	p := &Progress{started: time.Now(), now: Standing{Runs: w.Runs}}
	for slot := range w.slots() {
		p.total += w.weight(slot)
	}
	return p
}

func (p *Progress) note(weight float64, ok bool) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.done, p.last = p.done+weight, time.Now()
	if p.now.Ended++; !ok {
		p.now.Failed++
	}
}

// Look returns the standing.
func (p *Progress) Look() Standing {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	now := p.now
	if p.done > 0 && now.Ended < now.Runs {
		whole := time.Duration(min(float64(p.last.Sub(p.started))*p.total/p.done, 1e18))
		now.Remaining = max(whole-time.Since(p.started), time.Second)
	}
	return now
}
