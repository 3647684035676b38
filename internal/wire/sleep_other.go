//go:build !linux

package wire

import (
	"sync/atomic"
	"time"
)

// canSleep is false where one process cannot wake another through memory.
const canSleep = false

func sleepWhile(*atomic.Uint32, uint32, time.Duration) {}

func wake(*atomic.Uint32) {}
