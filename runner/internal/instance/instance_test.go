package instance_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/brood-opt/brood/internal/fault"
	"github.com/brood-opt/brood/runner/internal/instance"
	"github.com/brood-opt/brood/runner/internal/sheet"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func write(t *testing.T, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	check(t, os.WriteFile(path, []byte(text), 0o644))
	return path
}

func TestAPluginsFileIsPassedThrough(t *testing.T) {
	for text, problem := range map[string]string{"\x00\xff binary": "tsp", `{"cities": [[0, 1]], "problem": "tsp"}`: ""} {
		loaded, err := instance.Open(write(t, "a#b.dat", text), instance.Options{Problem: problem})
		check(t, err)
		if loaded.Problem != "tsp" || loaded.Shop != nil || string(loaded.Data) != text || loaded.Name != "a#b" {
			t.Errorf("got %+v", loaded)
		}
	}
}

func TestAFaultInOneMemberSparesTheRest(t *testing.T) {
	path := write(t, "set#1.txt", "instance a\n1 2\n4 5\ninstance b\n1 2\n4 -5\n")
	if loaded, err := instance.Open(path+"#a", instance.Options{}); err != nil || loaded.Name != "a" {
		t.Errorf("got %+v, %v", loaded, err)
	}
	if _, err := instance.OpenAll(path, instance.Options{}); !fault.IsInput(err) || !strings.Contains(err.Error(), "set#1.txt:6: ") {
		t.Errorf("got %v", err)
	}
}

func TestWorksheetsAreMembers(t *testing.T) {
	book := excelize.NewFile()
	check(t, book.SetSheetRow("Sheet1", "A1", &[]any{"Notes", "made in week", 12}))
	path := filepath.Join(t.TempDir(), "plan.xlsx")
	for i, name := range []string{"May", "June"} {
		_, err := book.NewSheet(name)
		check(t, err)
		check(t, book.SetCellValue(name, "A1", "Plan"))
		check(t, book.SetSheetRow(name, "C3", &[]any{"Job", "Saw", "Drill"}))
		check(t, book.SetSheetRow(name, "C5", &[]any{"Chair", i, "2,5"}))
		check(t, book.SaveAs(path))
		if _, err := instance.Open(path, instance.Options{}); (err == nil) != (i == 0) {
			t.Errorf("with %d tables: %v", i+1, err)
		}
	}
	loaded, err := instance.Open(path+"#june", instance.Options{})
	check(t, err)
	if want := `{"problem":"flowshop","times":[[1,2.5]],"job_names":["Chair"],"machine_names":["Saw","Drill"]}`; string(loaded.Data) != want {
		t.Errorf("got %s", loaded.Data)
	}
}

func TestAGuessedCodePageDrawsAWarning(t *testing.T) {
	path := write(t, "plan.csv", "job;Pi\xb3a\nA;1\n")
	for encoding, want := range map[string]string{"": "Pi³a", "windows-1250": "Piła"} {
		loaded, err := instance.Open(path, instance.Options{Encoding: encoding})
		check(t, err)
		if loaded.Shop.MachineNames[0] != want || (len(loaded.Warnings) > 0) != (encoding == "") {
			t.Errorf("got %q with %q", loaded.Shop.MachineNames, loaded.Warnings)
		}
	}
}

func TestAHugeFileIsRefused(t *testing.T) {
	path := write(t, "huge.txt", "")
	check(t, os.Truncate(path, sheet.MaxFileSize+1))
	if _, err := instance.Open(path, instance.Options{}); !fault.IsInput(err) || !strings.Contains(err.Error(), "limit of 32 MiB") {
		t.Errorf("got %v", err)
	}
}
