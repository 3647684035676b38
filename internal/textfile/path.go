package textfile

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/brood-opt/brood/internal/fault"
)

// IsFile reports whether there is something at a path, other than a folder.
func IsFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

// SplitName takes FILE#NAME apart, unless the whole is the path of a file.
func SplitName(ref string) (path, name string) {
	if at := strings.LastIndexByte(ref, '#'); at >= 0 && !IsFile(ref) {
		return ref[:at], ref[at+1:]
	}
	return ref, ""
}

type missingError struct{ path string }

func (e missingError) Unwrap() error { return fs.ErrNotExist }

func (e missingError) Error() string {
	if near := Near(e.path, ""); near != "" {
		return fmt.Sprintf("%s: no such file. Did you mean %s?", e.path, near)
	}
	return e.path + ": no such file"
}

// Near returns the file that a path which leads to none may have meant, among
// those in its folder whose names end in suffix, or "".
func Near(path, suffix string) string {
	dir, base := filepath.Split(path)
	entries, _ := os.ReadDir(filepath.Clean(dir)) // without the folder there is nothing to offer
	stem := func(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }
	// Stems are compared, since a shared extension would make any short names seem alike.
	var stems []string
	named := map[string]string{}
	for _, entry := range entries {
		if name := entry.Name(); !entry.IsDir() && strings.HasSuffix(name, suffix) && name != base {
			stems = append(stems, stem(name))
			if named[stem(name)] == "" || filepath.Ext(name) == filepath.Ext(base) {
				named[stem(name)] = name
			}
		}
	}
	if near := fault.Nearest(stem(base), stems); near != "" {
		return dir + named[near]
	}
	return ""
}
