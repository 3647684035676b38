//go:build unix

package cli_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

// steady has 120 runs that each spend all their evaluations.
const steady = `study "steady" {
  param "evaluations" { default = 20000 }
  param "runs" { default = 15 }
  algorithms = ["sa", "vns"]
  runs       = param.runs
  budget { evaluations = param.evaluations }
  instances "flowshop" { names = ["ta01[1-4]"] }
}`

func runInto(out string, more ...string) []string {
	return append([]string{"run", "study.hcl", "--out", out}, more...)
}

func TestAStoppedStudyResumes(t *testing.T) {
	t.Parallel()
	f := newFolder(t, steady)
	const slow = "--set=evaluations=60000"
	f.brood(0, "120 to make", runInto("whole", slow)...)
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGKILL} {
		out := fmt.Sprint("signal", int(signal))
		command := f.command(runInto(out, slow, "--workers=1")...)
		wait := f.start(command)
		f.await("a first run", func() bool { return f.done(out) > 0 })
		if err := command.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		status, output := wait()
		if signal == syscall.SIGINT && (status != 1 || !strings.Contains(output, "the same command resumes")) {
			t.Fatalf("status %d after Ctrl-C:\n%s", status, output)
		}
		f.brood(0, "", "report", out)
		kept := f.rows(out, true)
		if len(kept) == 0 || len(kept) == 120 {
			t.Fatalf("%v left %d runs", signal, len(kept))
		}
		f.brood(0, fmt.Sprintf("%d stored, %d to make", len(kept), 120-len(kept)), runInto(out, slow)...)
		f.sameRows(out, "whole")
		all := f.rows(out, true)
		for _, row := range kept {
			if !slices.Contains(all, row) {
				t.Errorf("after %v this was made again: %s", signal, row)
			}
		}
	}
}

// A limit on the size of files fails a write halfway, as a full disk does.
func TestAStudyResumesAfterAFullDisk(t *testing.T) {
	t.Parallel()
	f := newFolder(t, steady)
	many := []string{"--set=evaluations=300", "--set=runs=100"}
	f.brood(0, "", runInto("whole", many...)...)
	for name, c := range map[string]struct {
		blocks string // of 512 bytes
		flags  []string
	}{"store": {"200", nil}, "journal": {"40", []string{"--shard=1/1"}}} {
		args := runInto(name, slices.Concat(many, c.flags)...)
		status, output := f.start(f.program("sh", append([]string{"-c", `ulimit -f "$0" && exec brood "$@"`, c.blocks}, args...)...))()
		if status != 1 || !strings.Contains(output, "cannot store results") {
			t.Fatalf("%s: status %d:\n%s", name, status, output)
		}
		kept := f.done(name)
		if kept == 0 {
			t.Errorf("%s kept no run", name)
		}
		f.brood(0, fmt.Sprintf("%d stored, %d to make", kept, 800-kept), args...)
		f.brood(0, "", "merge", name)
		f.sameRows(name, "whole")
	}
}

func TestTwoProcessesShareAFolder(t *testing.T) {
	t.Parallel()
	f := newFolder(t, steady)
	f.brood(0, "", runInto("whole", "--workers=1")...)
	var waits []func() (int, string)
	for _, more := range [][]string{nil, {"--workers=3"}, {"--shard=1/2"}, {"--shard=1/2"}} {
		waits = append(waits, f.start(f.command(runInto("shared", more...)...)))
	}
	idle := 0
	for i, wait := range waits {
		status, output := wait()
		if status != 0 {
			t.Fatalf("status %d:\n%s", status, output)
		}
		if i < 2 && strings.Contains(output, "120 stored, 0 to make") {
			idle++
		}
	}
	if idle != 1 {
		t.Errorf("%d of the two whole runs found the work done", idle)
	}
	f.brood(0, "", "merge", "shared")
	f.sameRows("shared", "whole")
	f.brood(0, "120 schedules checked", "verify", "shared")
}

func TestShardsMergeToTheRowsOfALocalRun(t *testing.T) {
	t.Parallel()
	f := newFolder(t, strings.Replace(steady, "20000", "500", 1))
	f.brood(0, "", runInto("whole")...)
	f.brood(0, "after 40 runs", runInto("out", "--shard=3/3")...)
	if _, err := os.Stat(filepath.Join(f.dir, "out", "results.db")); err == nil {
		t.Error("a shard made a database")
	}
	f.brood(2, "brood merge out", "report", "out")
	f.brood(0, `Done: +40 of 120 \(33 %\)\nMissing: 80, from shards 1-2 of 3:\n  sa on ta011: run \d`, "status", "out")
	f.brood(1, "80 of 120 runs missing, from shards 1-2 of 3", "merge", "out")
	f.brood(0, "after 0 runs", runInto("out", "--shard=3/3")...)
	f.brood(0, "after 40 runs", runInto("out", "--shard=1/3")...)
	f.brood(0, "80 stored, 40 to make", runInto("out", "--shard=1/1")...)
	f.brood(0, "Report: ", "merge", "out")
	f.sameRows("out", "whole")
	first := f.rows("out", true)
	if err := os.RemoveAll(filepath.Join(f.dir, "out", "shards")); err != nil {
		t.Fatal(err)
	}
	f.brood(0, "Report: ", "merge", "out")
	if !slices.Equal(first, f.rows("out", true)) {
		t.Error("a second merge changed the rows")
	}
	f.brood(0, "identical", "replay", "out")
}
