package host

import (
	"errors"
	"os"
	"path/filepath"
	"strings"

	"github.com/brood-opt/brood/internal/fault"
)

// Install copies a plugin's program to [ConfigDir], in place of any with that
// file name, and returns its new path.
func Install(path string) (string, error) {
	name, dir := filepath.Base(path), ConfigDir()
	switch {
	case !strings.HasPrefix(name, Prefix):
		return "", fault.Inputf("brood finds a plugin only if its file name begins with %s", Prefix)
	case dir == "":
		return "", errors.New("there is no config folder; use --plugin-dir or BROOD_PLUGIN_PATH")
	}
	program, err := os.ReadFile(path)
	if err != nil {
		return "", fault.Input(err)
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", err
	}
	// By way of another name, so that no brood starts half a program.
	partial, err := os.CreateTemp(dir, ".installing-")
	if err != nil {
		return "", err
	}
	_, err = partial.Write(program)
	installed := filepath.Join(dir, name)
	if err = errors.Join(err, partial.Chmod(0o755), partial.Close()); err == nil {
		err = os.Rename(partial.Name(), installed)
	}
	if err != nil {
		return "", errors.Join(err, os.Remove(partial.Name()))
	}
	return installed, nil
}
