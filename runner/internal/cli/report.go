package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/brood-opt/brood/internal/textfile"
	"github.com/brood-opt/brood/runner/internal/report"
	"github.com/brood-opt/brood/runner/internal/report/results"
	"github.com/brood-opt/brood/runner/internal/study/outcome"
	"github.com/brood-opt/brood/runner/internal/study/store"
)

func reportCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "report DIR",
		Short: "Write a study's tables and figures for a paper",
		Long: `Write a study's report again from its store, which a run may still be adding to. Each table also
goes to DIR/tables as Markdown, CSV and LaTeX, and each figure to DIR/figures as SVG and PDF.`,
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			s, err := store.Read(args[0])
			if err != nil {
				return err
			}
			o, err := a.publish(command.Context(), s, publishing{summary: true, export: true})
			if err == nil && o.Count(store.Missing) > 0 {
				a.log.Warn().Msgf("runs are missing or in shards not yet merged; see `brood status %s`", s.Dir)
			}
			return errors.Join(err, s.Close())
		},
	}
}

// publishing says what to give besides the CSV files and report.html.
type publishing struct{ summary, export bool }

func (a *app) publish(ctx context.Context, s *store.Store, p publishing) (*outcome.Outcome, error) {
	w, err := a.workspace(ctx)
	if err != nil {
		return nil, err
	}
	o, err := outcome.Read(s, w)
	if err != nil {
		return nil, err
	}
	if err := o.WriteCSV(s.Dir); err != nil {
		return nil, err
	}
	study, err := o.Study()
	if err != nil {
		return nil, err
	}
	r, err := report.New(study)
	if err != nil {
		return nil, err
	}
	var page bytes.Buffer
	if err := r.WriteHTML(&page); err != nil {
		return nil, err
	}
	path := filepath.Join(s.Dir, "report.html")
	if err := textfile.Write(path, page.Bytes()); err != nil || !p.summary {
		return o, err
	}
	if err := r.WriteSummary(a.stdout); err != nil {
		return nil, err
	}
	fmt.Fprintf(a.stdout, "\nReport: %s\nRuns:   %s\n", path, filepath.Join(s.Dir, "runs.csv"))
	if !p.export {
		return o, nil
	}
	files, err := r.Export(s.Dir)
	if err == nil {
		fmt.Fprintf(a.stdout, "Also:   %s in %s and %s\n", plural(len(files), "file"), filepath.Join(s.Dir, "tables"), filepath.Join(s.Dir, "figures"))
	}
	return o, err
}

// failures is the error for a study in which runs have failed, or nil.
func failures(o *outcome.Outcome) error {
	for _, r := range o.Ended {
		if r.Status != results.OK {
			return fmt.Errorf("%s of %s failed, and runs.csv has each cause; --retry makes them again. The first was %s, which %s",
				commas(o.Count(store.Failed)), plural(o.Size(), "run"),
				outcome.Describe(o.Manifest, outcome.SlotOf(r)), r.Status)
		}
	}
	return nil
}

// withOutcome reads a study's folder for work that leaves it as it is.
func (a *app) withOutcome(ctx context.Context, dir string, work func(*outcome.Outcome) error) error {
	w, err := a.workspace(ctx)
	if err != nil {
		return err
	}
	s, err := store.Read(dir)
	if err != nil {
		return err
	}
	o, err := outcome.Read(s, w)
	if err == nil {
		err = work(o)
	}
	return errors.Join(err, s.Close())
}
