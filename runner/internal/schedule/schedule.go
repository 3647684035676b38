// Package schedule writes and reads schedules as CSV, TSV, xlsx and JSON.
package schedule

import (
	"cmp"
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"

	"github.com/brood-opt/brood/internal/fault"
	"github.com/brood-opt/brood/internal/textfile"
	"github.com/brood-opt/brood/runner/internal/sheet"
	"github.com/brood-opt/brood/sdk"
)

// Row is an operation as users see it: numbered from 1, and in their units.
type Row struct {
	Job         int     `json:"job"`
	Op          int     `json:"op"`
	Machine     int     `json:"machine"`
	Start       float64 `json:"start"`
	End         float64 `json:"end"`
	JobName     string  `json:"job_name,omitempty"`
	MachineName string  `json:"machine_name,omitempty"`
}

// Rows lists the operations by job, and in order within each.
func Rows(info *sdk.Info, s sdk.Schedule) []Row {
	name := func(names []string, i int) string {
		if i < 0 || i >= len(names) {
			return ""
		}
		return names[i]
	}
	rows := make([]Row, len(s))
	for i, op := range s {
		rows[i] = Row{
			Job: op.Job + 1, Op: op.Op + 1, Machine: op.Machine + 1, Start: info.Real(op.Start), End: info.Real(op.End),
			JobName: name(info.JobNames, op.Job), MachineName: name(info.MachineNames, op.Machine),
		}
	}
	slices.SortStableFunc(rows, func(a, b Row) int { return cmp.Or(cmp.Compare(a.Job, b.Job), cmp.Compare(a.Op, b.Op)) })
	return rows
}

// Extensions lists the kinds of file that [WriteFile] writes.
func Extensions() []string { return append(sheet.Extensions(), ".json") }

// WriteFile writes a schedule as the kind of file that the extension names.
func WriteFile(path string, info *sdk.Info, s sdk.Schedule) error {
	extension := strings.ToLower(filepath.Ext(path))
	if !slices.Contains(Extensions(), extension) {
		return fault.Inputf("%s: the name of a schedule's file must end in %s", path, strings.Join(Extensions(), " or "))
	}
	data, err := encode(extension, info, Rows(info, s))
	if err != nil {
		return err
	}
	return textfile.Write(path, data)
}

func encode(extension string, info *sdk.Info, rows []Row) ([]byte, error) {
	if extension == ".json" {
		data, err := json.MarshalIndent(map[string][]Row{"schedule": rows}, "", "  ")
		return append(data, '\n'), err
	}
	named := func(cells []any, job, machine string) []any {
		if len(info.JobNames) > 0 {
			cells = append(cells, job)
		}
		if len(info.MachineNames) > 0 {
			cells = append(cells, machine)
		}
		return cells
	}
	table := [][]any{named([]any{"job", "op", "machine", "start", "end"}, "job_name", "machine_name")}
	for _, r := range rows {
		table = append(table, named([]any{r.Job, r.Op, r.Machine, r.Start, r.End}, r.JobName, r.MachineName))
	}
	return sheet.Encode(extension, "Schedule", table)
}
