package schedule_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/brood-opt/brood/internal/fault"
	"github.com/brood-opt/brood/runner/internal/schedule"
	"github.com/brood-opt/brood/sdk"
)

var (
	info = &sdk.Info{Jobs: 2, Machines: 2, Scale: 10, JobNames: []string{"=Chair", "Tür"}, MachineNames: []string{"Saw", "Drill"}}
	want = sdk.Schedule{{End: 15}, {Job: 1, Op: 1, Machine: 1, Start: 15, End: 20}}
)

func TestFilesReadBack(t *testing.T) {
	for _, extension := range schedule.Extensions() {
		path := filepath.Join(t.TempDir(), "s"+strings.ToUpper(extension))
		if err := schedule.WriteFile(path, info, sdk.Schedule{want[1], want[0]}); err != nil {
			t.Fatal(err)
		}
		if got, err := schedule.ReadFile(path, "", info); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %v, %v", extension, got, err)
		}
		const csv = "\uFEFFjob,op,machine,start,end,job_name,machine_name\n1,1,1,0,1.5,'=Chair,Saw\n2,2,2,1.5,2,Tür,Drill\n"
		if data, _ := os.ReadFile(path); extension == ".csv" && string(data) != csv {
			t.Errorf("got %q", data)
		}
	}
	if err := schedule.WriteFile(filepath.Join(t.TempDir(), "s.pdf"), info, want); !fault.IsInput(err) {
		t.Errorf("got %v for an unknown extension", err)
	}
}

// foreign maps files to their errors.
var foreign = map[string]string{
	"Plan\n\nMachine;Job;Operation;Start (h);Finish\nsaw;=CHAIR;1;0;1,5\nDrill;Tür;2;1,5;2\n": "",
	"job op machine start duration\n0 0 0 0 1.5\n1 1 1 1.4999999999 0.5\n":                    "",
	"job,op,machine,start,end\nJ1,1,M1,0,1.5\njob 2,2,M2,1.5,2\n":                             "",
	`{"trace": [{"job": 9}], "schedule": [{"job": 1, "op": 1, "machine": 1, "start": 0, "end": 1.5},
		{"end": 2, "start": "1.5", "machine": 2, "op": 2, "job": 2}]}`: "",

	"job,op,machine,start,end\n1,1,1,0,x\n":                                    `f:2: end: "x" is not a number`,
	"job,op,machine,start,end\n1,1,1,0,1.55\n":                                 "f:2: the time 1.55 has more decimals",
	"job,op,machine,start,end\n1,1,1,0,1e30\n":                                 "f:2: the time 1e30 is too large",
	"job,op,machine,start,end\n1,1,Saw,0,1\n1,2,Dril,0,1\n":                    `f:3: "Dril" is not the name or number of any machine`,
	"job,op,machine,start,end\n":                                               "no operations",
	"job,machine,start,end\n1,1,0,1\n":                                         `"op"`,
	"[{\"job\":1,\"op\":1,\"machine\":1,\"start\":0,\"end\":1},\n{\"job\":1}]": "f:2: ",
	"[\n{\"job\":1,": "f:2: unexpected end",
	"{}":             "there is no schedule",
}

func readText(t *testing.T, text string) (sdk.Schedule, error) {
	path := filepath.Join(t.TempDir(), "f")
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return schedule.ReadFile(path, "", info)
}

func TestForeignFiles(t *testing.T) {
	for text, cause := range foreign {
		got, err := readText(t, text)
		if cause == "" && !slices.Equal(got, want) || cause != "" && (!fault.IsInput(err) || !strings.Contains(err.Error(), cause)) {
			t.Errorf("%q: got %v, %v; want %q", text, got, err, cause)
		}
	}
}

func FuzzReadFile(f *testing.F) {
	for text := range foreign {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if s, err := readText(t, text); err == nil && len(s) == 0 || err != nil && !fault.IsInput(err) {
			t.Errorf("got %v, %v", s, err)
		}
	})
}
