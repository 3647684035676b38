package table

import (
	"io"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"
)

// WriteText writes the headings and rows in aligned columns.
func (t *Table) WriteText(w io.Writer) error {
	lines, _ := t.aligned(Plain, func(v Value) string { return Plain(v.Text + v.Mark) })
	var b strings.Builder
	for _, cells := range lines {
		b.WriteString(strings.TrimRight("  "+strings.Join(cells, "  "), " ") + "\n")
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// WriteMarkdown writes the title, the table in GitHub's dialect, and the note.
func (t *Table) WriteMarkdown(w io.Writer) error {
	lines, widths := t.aligned(markdown, func(v Value) string {
		if v.Bold {
			return "**" + markdown(v.Text) + "**" + markdown(v.Mark)
		}
		return markdown(v.Text + v.Mark)
	})
	rule := make([]string, len(widths))
	for i, width := range widths {
		if rule[i] = strings.Repeat("-", max(width-1, 1)) + ":"; t.Columns[i].Words {
			rule[i] = strings.Repeat("-", max(width, 1))
		}
	}
	var b strings.Builder
	b.WriteString("**" + markdown(t.Title) + "**\n\n")
	for _, cells := range slices.Insert(lines, 1, rule) {
		b.WriteString("| " + strings.Join(cells, " | ") + " |\n")
	}
	if t.Note != "" {
		b.WriteString("\n" + markdown(t.Note) + "\n")
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func markdown(text string) string {
	var b strings.Builder
	for _, r := range Plain(text) {
		if strings.ContainsRune("\\`*_[]<>|&~$#", r) {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return b.String()
}

// aligned returns the headings and the rows, with each cell padded to its column's width.
func (t *Table) aligned(heading func(string) string, value func(Value) string) (lines [][]string, widths []int) {
	lines, widths = [][]string{nil}, make([]int, len(t.Columns))
	for _, column := range t.Columns {
		lines[0] = append(lines[0], heading(column.heading()))
	}
	for _, row := range append(t.Rows(), t.Footer...) {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = cell.join(t.Columns[i].Joiner, value)
		}
		lines = append(lines, cells)
	}
	// The default would depend on the locale.
	terminal := runewidth.Condition{}
	for _, cells := range lines {
		for i, cell := range cells {
			widths[i] = max(widths[i], terminal.StringWidth(cell))
		}
	}
	for _, cells := range lines {
		for i, cell := range cells {
			if cells[i] = terminal.FillLeft(cell, widths[i]); t.Columns[i].Words {
				cells[i] = terminal.FillRight(cell, widths[i])
			}
		}
	}
	return lines, widths
}
