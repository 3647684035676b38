package table

import (
	"cmp"
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"
)

// WriteCSV writes one line of headings and the rows, with numbers in full. Each
// part of a column is a field, followed by one for its marks if it has any.
func (t *Table) WriteCSV(w io.Writer) error {
	rows := append(t.Rows(), t.Footer...)
	type field struct {
		column, part int
		marks        bool
	}
	var fields []field
	var record []string
	for i, column := range t.Columns {
		for part := range max(len(column.Parts), 1) {
			heading := column.heading()
			if len(column.Parts) > 0 {
				heading += " (" + column.Parts[part] + ")"
			}
			fields, record = append(fields, field{i, part, false}), append(record, inert(heading))
			if slices.ContainsFunc(rows, func(row Row) bool { return row[i].part(part).Mark != "" }) {
				fields, record = append(fields, field{i, part, true}), append(record, inert(heading+" mark"))
			}
		}
	}
	out := csv.NewWriter(w)
	err := out.Write(record)
	for _, row := range rows {
		for i, f := range fields {
			switch value := row[f.column].part(f.part); {
			case f.marks:
				record[i] = value.Mark
			case value.Unknown:
				record[i] = ""
			default:
				record[i] = cmp.Or(value.Number, inert(value.Text))
			}
		}
		err = cmp.Or(err, out.Write(record))
	}
	out.Flush()
	return cmp.Or(err, out.Error())
}

func (c Cell) part(i int) Value {
	if i < len(c) {
		return c[i]
	}
	return Value{}
}

// inert keeps a spreadsheet from running text as a formula.
func inert(text string) string {
	text = Plain(text)
	if start := strings.TrimSpace(text); start != "" && strings.ContainsRune("=+-@", rune(start[0])) {
		if _, err := strconv.ParseFloat(start, 64); err != nil {
			return "'" + text
		}
	}
	return text
}
