package benchmark_test

import (
	"crypto/sha256"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/brood-opt/brood/internal/testenv"
	"github.com/brood-opt/brood/runner/internal/instance/benchmark"
)

// The fingerprints were taken from Taillard's files, not from the generator.
func TestSeedsGiveTaillardsInstances(t *testing.T) {
	generated := 0
	for _, entry := range benchmark.All() {
		if in := entry.Generate(); in != nil {
			generated++
			if found, _ := benchmark.Identify(in); found.Name != entry.Name || entry.LowerBound == 0 || entry.BestKnown < entry.LowerBound {
				t.Errorf("%+v is identified as %q", entry, found.Name)
			}
		}
	}
	if generated != 120+80 {
		t.Errorf("%d instances have seeds", generated)
	}
	entry, _ := benchmark.Find("TA001")
	in := entry.Generate()
	if !slices.Equal(in.Times[0], []float64{54, 79, 16, 66, 58}) || entry.BestKnown != 1278 {
		t.Errorf("ta001 starts %v, and its best is %d", in.Times[0], entry.BestKnown)
	}
	in.Times[19][4]++
	if found, ok := benchmark.Identify(in); ok {
		t.Errorf("other times are identified as %s", found.Name)
	}
}

func TestChecksumsAreThoseOfTheFiles(t *testing.T) {
	for _, download := range benchmark.Downloads(benchmark.All()) {
		data, err := os.ReadFile(testenv.Data(t, download.File))
		if sum := fmt.Sprintf("%x", sha256.Sum256(data)); err != nil || sum != download.SHA256 {
			t.Errorf("%+v: the file has %s, %v", download, sum, err)
		}
	}
}

func TestFetch(t *testing.T) {
	const content = "1 1\r\n0 5\r\n"
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/o/r/c/good":
			fmt.Fprint(w, content)
		case "/o/r/c/changed":
			fmt.Fprint(w, content+"!")
		default:
			http.NotFound(w, r)
		}
	}))
	defer server.Close()
	dir := t.TempDir()
	path := filepath.Join(dir, "jobshop", "x.txt")
	fetch := func(name, want string) {
		t.Helper()
		download := benchmark.Download{File: "jobshop/x.txt", Address: "o/r/c/" + name, SHA256: fmt.Sprintf("%x", sha256.Sum256([]byte(content)))}
		fetched, err := download.Fetch(t.Context(), server.URL+"/", dir)
		if got := fmt.Sprint(fetched, err); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
		if data, _ := os.ReadFile(path); (string(data) == content) != (err == nil) || err != nil && data != nil {
			t.Errorf("%s: the file holds %q after %v", name, data, err)
		}
	}
	fetch("missing", "404")
	fetch("changed", "checksum")
	fetch("good", "true <nil>")
	fetch("missing", "false <nil>") // it is not asked for again
	if err := os.WriteFile(path, []byte("damaged"), 0o644); err != nil {
		t.Fatal(err)
	}
	fetch("good", "true <nil>")
}
