package textfile

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Write replaces a file in one step, so that a failure leaves the old one whole.
func Write(path string, data []byte) error {
	info, err := os.Lstat(path)
	switch {
	case err != nil:
		return Replace(path, data, 0)
	case !info.Mode().IsRegular(): // a link, pipe or device is written through
		return os.WriteFile(path, data, 0o666)
	}
	return Replace(path, data, info.Mode().Perm())
}

// Replace puts a new file at a path in one step, whatever is there. A mode of 0
// is that of any new file.
func Replace(path string, data []byte, mode fs.FileMode) error {
	// The name is unlike the file's, so that half a plugin is not taken for one.
	temporary := filepath.Join(filepath.Dir(path), ".brood-"+rand.Text()[:8]+".tmp")
	err := os.WriteFile(temporary, data, cmp.Or(mode, 0o666))
	if err == nil && mode != 0 {
		err = os.Chmod(temporary, mode) // in spite of the umask
	}
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary) // it may never have been made
		return fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	return nil
}
