package cli_test

import (
	"database/sql"
	"errors"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func TestAStoredRunIsThatOfSolveAndAWrongOneIsFound(t *testing.T) {
	t.Parallel()
	f := newFolder(t, `study "s" {
  algorithms = ["sa"]
  runs       = 2
  threads    = 2
  budget { evaluations = 900 }
  instances { names = ["ta011"] }
}`)
	f.brood(0, "", "run", "study.hcl", "--out", "out")
	row := strings.Split(f.rows("out", true)[0], ",")
	f.brood(0, `"makespan":`+row[4]+`,`, "solve", "ta011", "-a", "sa", "--evals=900", "--threads=2", "--json", "--seed", row[3])
	if row[8] == "0.000000" && runtime.GOOS == "linux" {
		t.Error("no processor time was measured")
	}

	db, err := sql.Open("sqlite", filepath.Join(f.dir, "out", "results.db"))
	if err != nil {
		t.Fatal(err)
	}
	_, err = db.Exec("UPDATE runs SET cost = cost + 1000 WHERE number = 2")
	if err := errors.Join(err, db.Close()); err != nil {
		t.Fatal(err)
	}
	f.brood(1, `(?s)run 2 of sa on ta011: its makespan is.*1 of 2 stored schedules failed`, "verify", "out")
	f.brood(1, `(?s)identical.*different.*1 of 2 runs did not repeat`, "replay", "out", "--all")
}
