package textfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
)

// Write replaces a file in one step, so that a failure leaves the old one whole.
func Write(path string, data []byte) error {
	mode := fs.FileMode(0o666)
	if info, err := os.Lstat(path); err == nil {
		if !info.Mode().IsRegular() { // a link, pipe or device is written through
			return os.WriteFile(path, data, mode)
		}
		mode = info.Mode().Perm()
	}
	temporary := path + "." + rand.Text()[:8] + ".tmp"
	err := os.WriteFile(temporary, data, mode)
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary) // it may never have been made
		return fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	return nil
}
