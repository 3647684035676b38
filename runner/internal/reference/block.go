package reference

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/brood-opt/brood/internal/framework/spec"
)

// ListBlocks writes a line for each kind of step.
func ListBlocks(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "step")
	for _, b := range spec.Blocks() {
		fmt.Fprintf(table, "  %s\t%s\n", b.Name, b.Summary)
	}
	return table.Flush()
}

// Block describes a kind of step, and names a short spec that has one.
func Block(b spec.Block, library *spec.Library) string {
	var p page
	fmt.Fprintf(&p, "step %s: %s\n", b.Name, b.Summary)
	p.paragraph("Needs: ", strings.Join(b.Required, ", "))
	p.paragraph("Takes: ", strings.Join(b.Optional, ", "))
	p.paragraph("Its label is one of: ", strings.Join(library.Catalog.Names(b.Role), ", "))
	users := slices.DeleteFunc(library.Names(), func(name string) bool { return !holds(library.Find(name), b.Name) })
	if len(users) > 0 {
		shortest := slices.MinFunc(users, func(a, b string) int {
			return len(library.Find(a).Span.File.Text) - len(library.Find(b).Span.File.Text)
		})
		p.paragraph("Example: ", "brood describe "+shortest+" --source")
	}
	return p.String()
}

func holds(a *spec.Algorithm, kind string) bool {
	if a.IsWrapper() {
		return false
	}
	for line := range strings.Lines(a.Span.File.Text) {
		if rest, ok := strings.CutPrefix(strings.TrimSpace(line), kind+" "); ok && strings.IndexAny(rest, `{"`) == 0 {
			return true
		}
	}
	return false
}
