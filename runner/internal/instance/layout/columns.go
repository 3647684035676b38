package layout

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/brood-opt/brood/internal/textfile"
	"github.com/brood-opt/brood/runner/internal/sheet"
)

// isJobHeading leaves out words that may also head a column of times.
func isJobHeading(heading string) bool {
	l := labelOf(heading)
	return l.is(jobWords) && !strings.HasPrefix(l.word, "part") && !strings.HasPrefix(l.word, "task") && len(l.word) > 1
}

// face decides whether the jobs are the rows or the columns.
func (w *wide) face() error {
	corner, across := w.header.Cell(0), w.header.Cells[1:max(w.header.Width(), 1)]
	o, ok := byLabels(w.firstColumn(), across)
	hasLabels := !all(w.firstColumn(), isQuantity) || corner == "" || cornerRows(corner) != ""
	switch rows := cornerRows(corner); {
	case ok && (hasLabels || o.rows == Jobs):
	case labelOf(corner).isMachine():
		o = orientation{stated, Jobs, "the headings show"}
	case labelOf(corner).isJob() && !hasLabels:
		// Without a column of labels there is nothing to turn.
		w.d.order = orientation{stated, Machines, "the headings show"}
		return nil
	case len(pairMachines(w.header.Cells)) > 1:
		o = orientation{certainty: fixed}
	case cornerRows(corner) == "" && slices.ContainsFunc(across, isJobHeading):
		o = orientation{stated, Jobs, "the headings show"}
	case rows != "" && areNumbering(across) && (!all(w.firstColumn(), sheet.IsNumber) || strings.Contains(corner, "/")):
		// The corner may as well name the numbers beside it.
		o = orientation{guessed, rows, fmt.Sprintf("the first heading is %s", sheet.Quote(corner))}
	case rows != "":
		o = orientation{usual, rows, fmt.Sprintf("the first heading is %s", sheet.Quote(corner))}
	case areNumbering(across) && all(w.firstColumn(), sheet.IsNumber), corner == "" && len(across) == len(w.rows):
		w.d.order = byShape(slices.Repeat(matrix{make([]number, len(across))}, len(w.rows)))
		return nil
	default:
		o = orientation{guessed, Jobs, "no heading says otherwise"}
	}
	o, err := o.settle(w.hints, w.header.Line)
	if err != nil {
		return err
	}
	if o.rows == Machines && !hasLabels {
		w.d.order = o
		return nil
	}
	if o.certainty == guessed {
		w.d.warnOfGuess(o)
	}
	if w.turned = o.rows == Machines; o.certainty != fixed {
		w.d.note("%s, as %s", perRow(o.rows), o.reason)
	}
	return nil
}

// sortColumns finds the columns of names and of times.
func (w *wide) sortColumns() error {
	labels := mapped(w.headings, labelOf)
	var ignored []string
	paired := pairMachines(w.headings)
	for column, l := range labels {
		heading, cells := w.headings[column], texts(w.cells(column))
		isText := !slices.ContainsFunc(cells, isQuantity)
		holdsTimes := l.isMachine() || l.numbers(timeWords) || l.numbers(partWords) || l.isJob() || l.is(transportWords) || l.is(assemblyWords)
		_, isPaired := slices.BinarySearch(paired, column)
		switch {
		case isPaired:
			w.timed = append(w.timed, column)
		case l.is(parentWords):
			w.parent = column
		case l.is(routeWords) && column > 0:
			w.route = column
		case w.isLabelColumn(column, labels, cells) || column == 1 && w.name == 0 && isText && (l.is(jobWords) || l.is(idWords)):
			w.name = column
		case isJobHeading(heading) && (w.name < 0 || !isJobHeading(w.headings[w.name])):
			w.name = column
		case isJobHeading(heading):
			ignored = append(ignored, heading)
		case heading == "" && all(cells, func(text string) bool { return text == "" }):
		case l.is(asideWords) || l.is(idWords) && column > 0,
			!holdsTimes && isText && len(cells) > 1 && !slices.Contains(cells, "") && !slices.ContainsFunc(cells, startsLikeNumber):
			ignored = append(ignored, heading)
		default:
			w.timed = append(w.timed, column)
		}
	}
	w.d.ignoreColumns(ignored)
	if len(w.timed) == 0 {
		return textfile.Errorf(w.header.Line, "no column holds processing times")
	}
	if w.name < 0 {
		return nil
	}
	names := texts(w.cells(w.name))
	for job := range names {
		names[job] = cmp.Or(names[job], fmt.Sprint(job+1))
	}
	if distinct := len(slices.Compact(slices.Sorted(slices.Values(names)))); len(names) > 3 && 2*distinct <= len(names) {
		return textfile.Errorf(w.header.Line, "the jobs repeat, as if there were a row per operation; if so, head the columns job, machine and time")
	}
	w.d.rowLabels = names
	return nil
}

func startsLikeNumber(text string) bool { return strings.IndexAny(text, digits+"-") == 0 }

func (w *wide) isLabelColumn(column int, labels []label, cells []string) bool {
	l := labels[column]
	switch {
	case column > 0 || len(labels) == 1 || l.isMachine() || l.isJob() || l.numbers(partWords) || timeWords.has(l.word) && len(l.word) > 1:
		return false
	case l.is(partWords) && labels[len(labels)-1].is(assemblyWords) && len(labels) <= 3 && all(cells, sheet.IsNumber) && !areNumbering(cells):
		return false
	case w.turned, l.word == "" && l.index < 0, cornerRows(w.headings[0]) != "", idWords.has(l.word), labels[1].isMachine() && labels[1].index <= 1,
		2*count(cells, isQuantity) < len(cells):
		return true
	case len(cells) > 2 && areNumbering(cells):
		w.d.warn("the column %s counts the rows, so it was not read as times; if it holds times, put a column of jobs before it", sheet.Quote(w.headings[0]))
		return true
	}
	return false
}

// pairMachines returns the columns headed as machines, if as many are headed as times.
func pairMachines(headings []string) []int {
	if machines, times := pairHeadings(headings); len(machines) == len(times) {
		return machines
	}
	return nil
}

var stepPrefix = regexp.MustCompile(`^(operation|op|step|task)?\d*`)

func pairHeadings(headings []string) (machines, times []int) {
	for column, heading := range headings {
		switch word := labelOf(stepPrefix.ReplaceAllString(sheet.Key(heading), "")).word; {
		case machineWords.has(word):
			machines = append(machines, column)
		case timeWords.has(word):
			times = append(times, column)
		}
	}
	return machines, times
}
