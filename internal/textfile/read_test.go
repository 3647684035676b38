package textfile_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/brood-opt/brood/internal/textfile"
)

func TestReadNamesTheLimitThatAFilePasses(t *testing.T) {
	path := filepath.Join(t.TempDir(), "large")
	if err := os.WriteFile(path, make([]byte, 1<<20+1), 0o600); err != nil {
		t.Fatal(err)
	}
	for limit, want := range map[int64]string{512 << 10: "512 KiB", 1 << 20: "1 MiB"} {
		if _, err := textfile.Read(path, limit); err == nil || !strings.HasSuffix(err.Error(), want) {
			t.Errorf("got %v, want the limit %s", err, want)
		}
	}
}
