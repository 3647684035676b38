package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/brood-opt/brood/internal/framework/catalog"
	"github.com/brood-opt/brood/internal/framework/host"
)

func pluginInstallCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "install BINARY",
		Short: "Check a plugin, and copy it to where brood always looks",
		Long: `Check a plugin as brood plugin check does, and copy it to brood/plugins in your config folder.

It replaces a plugin of the same file name there. To remove one, delete its file.`,
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error { return a.installPlugin(command.Context(), args[0]) },
	}
}

func (a *app) installPlugin(ctx context.Context, path string) error {
	if err := a.checkPlugin(ctx, path); err != nil {
		return err
	}
	if err := a.clashWithInstalled(ctx, path); err != nil {
		return err
	}
	installed, err := host.Install(path)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintln(a.stdout, "Installed", installed)
	return err
}

// clashWithInstalled refuses a plugin that would keep every later command from starting.
func (a *app) clashWithInstalled(ctx context.Context, path string) error {
	paths := []string{path}
	names, _ := fs.Glob(os.DirFS(host.ConfigDir()), host.Prefix+"*") // the pattern is valid
	for _, name := range names {
		if name != filepath.Base(path) {
			paths = append(paths, filepath.Join(host.ConfigDir(), name))
		}
	}
	var all catalog.Catalog
	for _, other := range paths {
		h, err := host.OpenToCheck(ctx, other, a.log)
		if err != nil {
			return err
		}
		p := h.Plugins()[0]
		if err := errors.Join(all.Add(p.Module, p.Path, p.SHA256), h.Close()); err != nil {
			return err
		}
	}
	return nil
}
