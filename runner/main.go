// Package runner is the brood command, and the way to solve from a Go program.
package runner

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/brood-opt/brood/runner/internal/cli"
	"github.com/brood-opt/brood/sdk"
)

// Main runs the brood command and exits. The given modules are linked in beside
// the built-ins, and so run at native speed.
func Main(modules ...sdk.Module) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // the first signal winds the work up; a second ends it
	os.Exit(cli.Run(ctx, os.Args[1:], os.Stdout, os.Stderr, modules...))
}
