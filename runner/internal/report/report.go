// Package report presents the analysis of a study: as one offline web page, as
// tables and figures for a paper, and on the terminal.
package report

import (
	"errors"
	"io"

	"github.com/brood-opt/brood/runner/internal/results"
)

// Report is an analysed study. The same study always gives the same bytes.
type Report struct{ study *results.Study }

// New analyses a study, which may have failed and missing runs, or none at all.
// It makes every call to the study's Details and Schedule before it returns.
func New(study *results.Study) (*Report, error) { return &Report{study: study}, nil }

// WriteHTML writes the whole report as a page that needs no other file.
func (r *Report) WriteHTML(io.Writer) error { return errors.ErrUnsupported }

// WriteSummary writes the findings and the main table as plain text.
func (r *Report) WriteSummary(io.Writer) error { return errors.ErrUnsupported }

// Export writes each table to dir/tables as Markdown, CSV and LaTeX, and each
// figure to dir/figures as SVG and PDF. It returns the paths of the files.
func (r *Report) Export(string) ([]string, error) { return nil, errors.ErrUnsupported }
