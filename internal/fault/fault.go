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
// A plugin's failure is not the user's mistake, whatever it was doing.
func IsInput(err error) bool { return errors.As(err, &inputError{}) && !IsPlugin(err) }

type pluginError struct{ error }

func (e pluginError) Unwrap() error { return e.error }

// Plugin returns the failure of a plugin, as opposed to its refusal of bad input.
func Plugin(name string, cause error) error {
	return pluginError{fmt.Errorf("plugin %s: %w", name, cause)}
}

// IsPlugin reports whether err, or an error that it wraps, came from [Plugin].
func IsPlugin(err error) bool { return errors.As(err, &pluginError{}) }
