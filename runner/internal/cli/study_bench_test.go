//go:build linux

package cli_test

import (
	"fmt"
	"os"
	"path/filepath"
	"syscall"
	"testing"
	"time"
)

// paperDesign is that of the IDCOA paper: 64 classes of 100 instances, and 25 runs on each.
const paperDesign = `study "scale" {
  param "count" { default = 100 }
  param "evaluations" { default = 1 }
  algorithms = ["idcoa"]
  runs       = 25
  group_by   = ["set", "jobs", "machines"]
  budget { evaluations = param.evaluations }
  instances "assembly3" {
    generate {
      set      = [1, 2, 3, 4]
      jobs     = [20, 40, 60, 80]
      machines = [2, 4, 6, 8]
      count    = param.count
    }
  }
}`

type usage struct {
	wall, cpu             time.Duration
	memory, store, report float64 // in MB
}

func measureStudy(b *testing.B, count, evaluations, workers int) usage {
	f := newFolder(b, paperDesign)
	command := f.command("run", "study.hcl", "--out", "out",
		fmt.Sprint("--set=count=", count), fmt.Sprint("--set=evaluations=", evaluations), fmt.Sprint("--workers=", workers))
	started := time.Now()
	if output, err := command.CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, output)
	}
	size := func(name string) float64 {
		info, err := os.Stat(filepath.Join(f.dir, "out", name))
		if err != nil {
			b.Fatal(err)
		}
		return float64(info.Size()) / 1e6
	}
	state := command.ProcessState
	return usage{
		wall: time.Since(started), cpu: state.UserTime() + state.SystemTime(),
		memory: float64(state.SysUsage().(*syscall.Rusage).Maxrss) * 1024 / 1e6, store: size("results.db"), report: size("report.html"),
	}
}

// BenchmarkStudyScale times the whole command, report included, on 160,000 runs. With
// one evaluation each, all of its time is overhead; with 200, they have traces to keep.
func BenchmarkStudyScale(b *testing.B) {
	for _, evaluations := range []int{1, 200} {
		b.Run(fmt.Sprint("evaluations=", evaluations), func(b *testing.B) {
			for b.Loop() {
				tenth, whole := measureStudy(b, 10, evaluations, 1), measureStudy(b, 100, evaluations, 1)
				b.ReportMetric(whole.wall.Seconds()*1e3/160_000, "wall-ms/run")
				b.ReportMetric(whole.cpu.Seconds()*1e3/160_000, "cpu-ms/run")
				b.ReportMetric(whole.memory, "memory-MB")
				b.ReportMetric(whole.store, "store-MB")
				b.ReportMetric(whole.report, "report-MB")
				b.ReportMetric(whole.wall.Seconds()/tenth.wall.Seconds(), "wall-for-10x-runs")
				b.ReportMetric(whole.cpu.Seconds()/tenth.cpu.Seconds(), "cpu-for-10x-runs")
			}
		})
	}
}

// BenchmarkStudyWorkers compares two workers with one, on 3,200 runs of a few milliseconds.
func BenchmarkStudyWorkers(b *testing.B) {
	for b.Loop() {
		one, two := measureStudy(b, 2, 10_000, 1), measureStudy(b, 2, 10_000, 2)
		b.ReportMetric(one.wall.Seconds()*1e3/3200, "ms/run")
		b.ReportMetric(one.wall.Seconds()/two.wall.Seconds(), "speed-up")
		b.ReportMetric(two.cpu.Seconds()/one.cpu.Seconds(), "cpu-ratio")
	}
}
