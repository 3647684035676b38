// Package host runs plugins. It turns each into an ordinary [sdk.Module] whose
// factories make proxies, so that the engine knows nothing of processes.
package host

import (
	"context"

	"github.com/rs/zerolog"

	"github.com/brood-opt/brood/sdk"
)

// Options says where plugins are and where their logs go.
type Options struct {
	// Dirs are searched before BROOD_PLUGIN_PATH and the user's config folder.
	Dirs []string
	Log  zerolog.Logger
}

// Plugin is a module that is served by a program.
type Plugin struct {
	Module       sdk.Module
	Path, SHA256 string
}

// Host owns the processes of the plugins that were found.
type Host struct{ plugins []Plugin }

// Open finds the plugins and asks each what it provides.
func Open(context.Context, Options) (*Host, error) { return &Host{}, nil }

// Plugins lists the plugins in the order in which they were found.
func (h *Host) Plugins() []Plugin { return h.plugins }

// Close ends every process.
func (h *Host) Close() error { return nil }
