package host

import (
	"errors"
	"os"
	"path/filepath"
	"strings"

	"github.com/brood-opt/brood/internal/fault"
	"github.com/brood-opt/brood/internal/textfile"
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
	installed := filepath.Join(dir, name)
	return installed, textfile.Replace(installed, program, 0o755)
}
