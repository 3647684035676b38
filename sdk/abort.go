package sdk

import (
	"fmt"
	"runtime"
	"strings"
)

type aborted struct{ err error }

// Abort fails the run with err, from any depth. It does not return: it unwinds
// to the nearest [Guard], which spares the hot interfaces an error result.
// The run keeps its best solution so far.
func Abort(err error) { panic(aborted{err}) }

// Guard calls work and turns an [Abort], or any other panic, into an error.
func Guard(work func()) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case aborted:
			err = cause.err
		default:
			err = fmt.Errorf("panic in %s: %v", panicSite(), cause)
		}
	}()
	work()
	return nil
}

// panicSite names the first function on the stack outside the Go runtime.
func panicSite() string {
	var callers [16]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(3, callers[:])])
	for {
		frame, more := frames.Next()
		if !more || !strings.HasPrefix(frame.Function, "runtime.") {
			return fmt.Sprintf("%s, line %d", frame.Function, frame.Line)
		}
	}
}
