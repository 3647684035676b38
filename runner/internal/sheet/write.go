package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// Extensions lists the kinds of file that [Encode] writes.
func Extensions() []string { return []string{".csv", ".tsv", ".xlsx"} }

// Encode writes rows as the kind of file that an extension names. A cell is a
// string, an int, a float64 or nil, and a string never becomes a formula.
func Encode(extension, worksheet string, rows [][]any) ([]byte, error) {
	if extension == ".xlsx" {
		return encodeWorkbook(worksheet, rows)
	}
	var out bytes.Buffer
	w := csv.NewWriter(&out)
	if extension == ".tsv" {
		w.Comma = '\t'
	}
	for _, row := range rows {
		record := make([]string, len(row))
		for i, cell := range row {
			if text, ok := cell.(string); ok {
				cell = Guard(text)
			}
			record[i] = Text(cell)
		}
		if err := w.Write(record); err != nil {
			return nil, err
		}
	}
	w.Flush()
	// Without the mark, Excel shows names that are not ASCII in a legacy code page.
	if utf8.RuneCount(out.Bytes()) != out.Len() {
		return append([]byte("\uFEFF"), out.Bytes()...), w.Error()
	}
	return out.Bytes(), w.Error()
}

// Text returns a cell as it is shown.
func Text(cell any) string {
	switch cell := cell.(type) {
	case nil:
		return ""
	case float64:
		return Format(cell)
	}
	return fmt.Sprint(cell)
}

func encodeWorkbook(worksheet string, rows [][]any) (data []byte, err error) {
	if len(rows) > excelize.TotalRows {
		return nil, fmt.Errorf("a worksheet cannot hold %d rows: write CSV instead", len(rows))
	}
	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	if err := book.SetSheetName(book.GetSheetName(0), worksheet); err != nil {
		return nil, err
	}
	w, err := book.NewStreamWriter(worksheet)
	if err != nil {
		return nil, err
	}
	for i, row := range rows {
		if err := w.SetRow(fmt.Sprint("A", i+1), row); err != nil {
			return nil, err
		}
	}
	if err := w.Flush(); err != nil {
		return nil, err
	}
	out, err := book.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}
