package report

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/brood-opt/brood/runner/internal/report/svgpdf"
	"github.com/brood-opt/brood/runner/internal/report/table"
)

// mostTypeset is the number of rows that Markdown and LaTeX get. CSV has them all.
const mostTypeset = 500

// Export writes each table to dir/tables as Markdown, CSV and LaTeX, with all.tex
// to compile them, and each figure to dir/figures as SVG and PDF. It returns the
// paths of the files.
func (r *Report) Export(dir string) ([]string, error) {
	e := exporter{dir: dir}
	var tables []*table.Table
	for _, s := range r.sections {
		for _, b := range s.Blocks {
			if t := b.Table; t != nil {
				tables = append(tables, t)
				e.write("tables", t.Name+".md", t.Head(mostTypeset).WriteMarkdown)
				e.write("tables", t.Name+".csv", t.WriteCSV)
				e.write("tables", t.Name+".tex", t.Head(mostTypeset).WriteLaTeX)
			}
			if f := b.Figure; f != nil {
				e.write("figures", f.Name+".svg", func(w io.Writer) error {
					_, err := w.Write(f.SVG)
					return err
				})
				e.write("figures", f.Name+".pdf", func(w io.Writer) error { return svgpdf.Convert(w, f.SVG) })
			}
		}
	}
	e.write("tables", "all.tex", func(w io.Writer) error { return table.WriteLaTeXDocument(w, tables) })
	return e.paths, e.err
}

// exporter writes files until one fails.
type exporter struct {
	dir   string
	paths []string
	err   error
}

func (e *exporter) write(folder, name string, content func(io.Writer) error) {
	if e.err != nil {
		return
	}
	path := filepath.Join(e.dir, folder, name)
	var buffer bytes.Buffer
	if err := content(&buffer); err != nil {
		e.err = fmt.Errorf("making %s: %w", path, err)
		return
	}
	if e.err = os.MkdirAll(filepath.Dir(path), 0o777); e.err == nil {
		e.err = os.WriteFile(path, buffer.Bytes(), 0o666)
	}
	if e.err == nil {
		e.paths = append(e.paths, path)
	}
}
