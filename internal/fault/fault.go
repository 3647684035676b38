// Package fault tells the user's mistakes from other failures, and helps to word them.
package fault

import (
	"errors"
	"fmt"
)

type inputError struct{ error }

func (e inputError) Unwrap() error { return e.error }

// Input marks err as caused by bad input or usage, for which the command exits
// with status 2. It returns nil for nil.
func Input(err error) error {
	if err == nil {
		return nil
	}
	return inputError{err}
}

// Inputf is [Input] of [fmt.Errorf].
func Inputf(format string, args ...any) error { return Input(fmt.Errorf(format, args...)) }

// IsInput reports whether err, or an error that it wraps, was marked by [Input].
func IsInput(err error) bool { return errors.As(err, &inputError{}) }
