package layout

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/brood-opt/brood/runner/internal/sheet"
)

var twoInACell = regexp.MustCompile(`^(?:([^()]+)\(([^()]+)\)|\(?([^()]+?)(?:[/;=]|: |, |,\b|:\b)([^()]+)\)?)$`)

// operationIn reads a machine's name and a time from one cell, in either order:
// "M2 (15)", "Lathe: 15", "(M2, 15)" or "15 (M2)".
func operationIn(text string) (machine, time string, ok bool) {
	if isQuantity(text) {
		return "", "", false
	}
	match := twoInACell.FindStringSubmatch(text)
	if match == nil {
		return "", "", false
	}
	machine, time = sheet.Trim(match[1]+match[3]), sheet.Trim(match[2]+match[4])
	if isQuantity(machine) {
		machine, time = time, machine
	}
	return machine, time, isQuantity(time) && machine != "" && !startsLikeNumber(machine)
}

func isOperationCell(text string) bool {
	_, _, ok := operationIn(text)
	return ok
}

// withOperationsSplit gives a job shop's table whose cells hold whole operations
// a column of machines and one of times for each. Other rows stay as they are.
func withOperationsSplit(rows []sheet.Row) []sheet.Row {
	first := slices.IndexFunc(rows[:min(len(rows), 30)], func(row sheet.Row) bool { return count(row.Cells, isOperationCell) > 1 })
	if first < 1 {
		return rows
	}
	for first > 1 && slices.ContainsFunc(rows[first-1].Cells, isOperationCell) {
		first--
	}
	header, body := rows[first-1], rows[first:]
	corner := labelOf(header.Cell(0))
	o, isOriented := byLabels(mapped(body, func(row sheet.Row) string { return row.Cell(0) }), header.Cells)
	if isOriented && o.rows == Machines || corner.is(stepWords) && !corner.is(jobWords) || len(body) > sheet.MaxCells/max(header.Width(), 1) {
		return rows
	}
	isSplit := make([]bool, header.Width())
	for column := range isSplit {
		filled := count(body, func(row sheet.Row) bool { return !isBlank(row.Cell(column)) })
		isSplit[column] = 2*count(body, func(row sheet.Row) bool { return isOperationCell(row.Cell(column)) }) >= max(filled, 1)
	}
	if count(isSplit, func(split bool) bool { return split }) < 2 {
		return rows
	}
	split := slices.Clone(rows)
	for i := first - 1; i < len(rows); i++ {
		split[i].Cells = splitOperations(rows[i].Cells, isSplit, i < first)
	}
	return split
}

func splitOperations(cells []string, isSplit []bool, isHeader bool) (split []string) {
	step := 0
	for column, text := range cells {
		if !at(isSplit, column) {
			split = append(split, text)
			continue
		}
		step++
		switch machine, time, ok := operationIn(text); {
		case isHeader:
			split = append(split, fmt.Sprint("machine ", step), fmt.Sprint("time ", step))
		case ok:
			split = append(split, machine, time)
		case isQuantity(text): // a time without a machine
			split = append(split, "", text)
		default:
			split = append(split, strings.Trim(text, "-–—"), text)
		}
	}
	return split
}
