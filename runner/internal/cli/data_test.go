package cli_test

import (
	"net/http"
	"net/http/httptest"
	"path"
	"strings"
	"testing"

	"github.com/brood-opt/brood/internal/testenv"
	"github.com/brood-opt/brood/runner/internal/cli"
)

func TestDataFetchFillsTheCache(t *testing.T) {
	files := testenv.Data(t, "jobshop")
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		dir, name := path.Split(r.URL.Path)
		if dir != "/tamy0612/JSPLIB/eea2b60dd7e2f5c907ff7302662c61812eb7efdf/instances/" {
			http.NotFound(w, r)
			return
		}
		http.ServeFile(w, r, files+"/"+strings.Replace(name, "la02", "la03", 1)+".txt")
	}))
	defer server.Close()
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	t.Setenv("BROOD_DATA", "")
	for _, step := range []struct {
		line, want string
		status     int
	}{
		{"show ft10", "brood data fetch ft10", 2},
		{"data fetch ft06", "1 fetched, 0 already there", 0},
		{"data fetch ft* ta01", "2 fetched, 1 already there", 0},
		{"show ft10", "930", 0},
		{"data fetch la02", "checksum", 1},
		{"data list la02", "not fetched", 0},
		{"data fetch car1", "404", 1},
	} {
		args := strings.Fields(step.line)
		if args[1] == "fetch" {
			args = append(args, "--mirror", server.URL)
		}
		var stdout, stderr strings.Builder
		status := cli.Run(t.Context(), args, &stdout, &stderr)
		if out := stdout.String() + stderr.String(); status != step.status || !strings.Contains(out, step.want) {
			t.Errorf("%s: status %d with %s", step.line, status, out)
		}
	}
}
