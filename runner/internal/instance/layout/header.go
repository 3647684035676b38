package layout

import (
	"regexp"
	"slices"
	"strings"

	"github.com/brood-opt/brood/runner/internal/sheet"
)

// findHeader returns the best of the rows of headings just above the data, or -1.
func findHeader(rows []sheet.Row, spaced bool) int {
	sample := rows[:min(len(rows), 300)]
	var widths []int
	for _, row := range sample {
		if !isHeading(row) {
			widths = append(widths, row.Width())
		}
	}
	width, header, best := commonest(widths), -1, 0
	likeData := 0
	for i, row := range sample {
		if !isHeading(row) {
			if row.Width() >= width && (header >= 0 || width > 2 && !countWords.has(sheet.Key(row.Cell(0)))) {
				likeData++
			}
			continue
		}
		score := headingScore(row)
		// A title may look like data, but then only clear headings can follow it.
		if isClear := cornerRows(row.Cell(0)) != "" || score >= 30; likeData > 5 || likeData > 0 && (best >= 10 || !isClear) {
			break
		}
		fits := row.Width() >= max(width-1, 2) && (score >= 10 || !slices.ContainsFunc(row.Cells, startsLikeNumber)) || score >= 20
		if len(widths) == 0 { // without one number, only the best of headings make a table
			fits = score >= 20 && !startsLikeNumber(row.Cell(0))
		}
		if spaced { // prose also falls into columns at its spaces
			fits = (row.Width() == width || row.Width() == width-1) && isSpacedHeading(row.Cells)
		}
		if fits && score > best && !isSizeHeading(row) {
			header, best = i, score
		}
	}
	return header
}

func isSpacedHeading(cells []string) bool {
	labels := mapped(cells, labelOf)
	return !strings.ContainsAny(strings.Join(cells, ""), "=:,") && (len(cells) > 1 && cornerRows(cells[0]) != "" ||
		all(labels[min(1, len(labels)-1):], func(l label) bool { return l.isMachine() || l.isJob() }))
}

// holdsSizes reports whether a row above the headings is for the reader of plain text.
func holdsSizes(row sheet.Row, spaced bool) bool {
	if spaced {
		return slices.ContainsFunc(row.Cells, func(text string) bool { return strings.ContainsAny(text, digits) })
	}
	return row.Width() > 1 && all(row.Cells[:row.Width()], sheet.IsNumber)
}

func isSizeHeading(row sheet.Row) bool {
	first, second := sheet.Key(row.Cell(0)), sheet.Key(row.Cell(1))
	sizes := jobCountWords.has(first) && machineCountWords.has(second) || machineCountWords.has(first) && jobCountWords.has(second)
	return sizes && !slices.ContainsFunc(row.Cells, func(text string) bool { return labelOf(text).is(timeWords) })
}

// isHeading reports whether a row has no numbers, other than ones that count
// the columns beside a corner such as "job".
func isHeading(row sheet.Row) bool {
	if !slices.ContainsFunc(row.Cells, isQuantity) {
		return true
	}
	corner := row.Cell(0)
	return row.Width() > 1 && areNumbering(row.Cells[1:row.Width()]) && (corner == "" || cornerRows(corner) != "")
}

// headingScore is 10 for each heading that is understood and 1 for any other,
// up to 9, so that a title or a row of units loses to the headings.
func headingScore(row sheet.Row) int {
	known, other := 0, 0
	for _, text := range row.Cells {
		l := labelOf(text)
		switch {
		case text == "":
		case l.isMachine(), l.isJob(), l.numbers(timeWords), l.numbers(partWords), sheet.IsNumber(text), cornerRows(text) != "", l.is(idWords), l.is(stepWords),
			l.is(timeWords) && !slices.Contains(wordsOf("min minutes hours seconds"), l.word), l.is(transportWords), l.is(assemblyWords):
			known++
		default:
			other++
		}
	}
	if countWords.has(sheet.Key(row.Cell(0))) && sheet.IsNumber(row.Cell(1)) {
		return 1 // perhaps machines per stage, so any real headings win
	}
	return 10*known + min(other, 9)
}

var cornerSplit = regexp.MustCompile(`\s*[\\/]\s*`)

// cornerRows says what the heading of the first column calls the rows, if anything.
func cornerRows(text string) string {
	switch l := labelOf(cornerSplit.Split(text, 2)[0]); {
	case l.is(jobWords):
		return Jobs
	case l.is(machineWords), l.is(stageWords):
		return Machines
	}
	return ""
}
