package layout

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/brood-opt/brood/internal/textfile"
	"github.com/brood-opt/brood/plugins/shop"
	"github.com/brood-opt/brood/runner/internal/sheet"
)

// wide is a table with a row per job, once turned if need be.
type wide struct {
	*table
	d        *draft
	turned   bool
	headings []string
	// jobs are the rows that hold a job, and counts that of machines per stage, or 0.
	jobs   []int
	counts int
	// name, route and parent are columns, or -1.
	name, route, parent int
	timed               []int
}

// cell counts rows from the headings, which are row 0.
func (w *wide) cell(row, column int) cell {
	if w.turned {
		row, column = column, row
	}
	source := w.header
	if row > 0 {
		source = w.rows[row-1]
	}
	return cell{source.Cell(column), source.Line}
}

func (w *wide) cells(column int) []cell {
	return mapped(w.jobs, func(row int) cell { return w.cell(row, column) })
}

func texts(cells []cell) []string { return mapped(cells, func(c cell) string { return c.text }) }

func (t *table) readWide(d *draft) error {
	w := &wide{table: t, d: d, name: -1, route: -1, parent: -1}
	if err := w.face(); err != nil {
		return err
	}
	height, width := len(t.rows), t.header.Width()
	if w.turned {
		height, width = width-1, height+1
	}
	for column := range width {
		w.headings = append(w.headings, w.cell(0, column).text)
	}
	// The names are first, unless a later heading says otherwise.
	names := max(slices.IndexFunc(w.headings, isJobHeading), 0)
	for row := 1; row <= height; row++ {
		isEdge := row < 3 || row > height-2
		switch name := w.cell(row, names).text; {
		case isEdge && w.counts == 0 && countWords.has(sheet.Key(name)):
			w.counts = row
		case w.turned && labelOf(name).is(asideWords):
			d.warn("ignored the column %s", sheet.Quote(name))
		default:
			w.jobs = append(w.jobs, row)
		}
	}
	if len(w.jobs) == 0 {
		return textfile.Errorf(t.header.Line, "the table has no jobs")
	}
	if err := w.sortColumns(); err != nil {
		return err
	}
	machines, times := pairHeadings(mapped(w.timed, func(column int) string { return w.headings[column] }))
	if len(machines) > 0 && len(times) > 0 {
		return w.readPairs(machines, times)
	}
	return w.readTimes()
}

// isJobHeading leaves out words that may also head a column of times.
func isJobHeading(heading string) bool {
	l := labelOf(heading)
	return l.is(jobWords) && !strings.HasPrefix(l.word, "part") && !strings.HasPrefix(l.word, "task") && len(l.word) > 1
}

// face decides whether the jobs are the rows or the columns.
func (w *wide) face() error {
	corner, across := w.header.Cell(0), w.header.Cells[1:max(w.header.Width(), 1)]
	o, ok := byLabels(w.firstColumn(), across)
	hasLabels := !all(w.firstColumn(), sheet.IsNumber) || corner == "" || cornerRows(corner) != ""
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
		isText := !slices.ContainsFunc(cells, sheet.IsNumber)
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
		2*count(cells, sheet.IsNumber) < len(cells):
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

// readPairs reads a machine and a time for each operation, from these of the timed columns.
func (w *wide) readPairs(machines, times []int) error {
	if len(machines) != len(times) || len(machines) == 1 && len(w.timed) > 2 {
		return textfile.Errorf(w.header.Line, "the headings name %s and %s: expected a machine and a time for each operation, or a column of jobs",
			plural(len(machines), "machine"), plural(len(times), "time"))
	}
	var ignored []string
	for k, column := range w.timed {
		if _, ok := slices.BinarySearch(machines, k); !ok {
			if _, ok := slices.BinarySearch(times, k); !ok {
				ignored = append(ignored, w.headings[column])
			}
		}
	}
	w.d.ignoreColumns(ignored)
	for _, columns := range [][]int{machines, times} {
		for k := range columns {
			columns[k] = w.timed[columns[k]]
		}
		slices.SortStableFunc(columns, func(a, b int) int { return labelOf(w.headings[a]).index - labelOf(w.headings[b]).index })
	}
	jobs := make([][]visit, len(w.jobs))
	for job, row := range w.jobs {
		for k := range machines {
			machine, text := w.cell(row, machines[k]), w.cell(row, times[k])
			if machine.text == "" && text.text == "" && k > 0 {
				continue
			}
			time, err := w.number(text)
			if err != nil {
				return err
			}
			jobs[job] = append(jobs[job], visit{machine.text, time})
		}
	}
	w.d.note("a machine and a time for each operation")
	return w.d.takeVisits(jobs, w.hints, true)
}

var (
	machinesInHeading = regexp.MustCompile(`(?i)^(.*?)\s*[(\[]\s*(?:[x×]\s*(\d+)|(\d+)\s*(?:[x×]|machines?))\s*[)\]]$`)
	routeSeparator    = regexp.MustCompile(`\s*(?:->|→|[>,;/-])\s*`)
)

// readTimes reads a column for each machine or stage.
func (w *wide) readTimes() error {
	d := w.d
	if order, ok := naturalOrder(mapped(w.timed, func(column int) string { return w.headings[column] })); ok && d.stages == nil && d.order.certainty == fixed {
		byHeading := func(a, b int) int { return order(w.headings[a], w.headings[b]) }
		if !slices.IsSortedFunc(w.timed, byHeading) && labelOf(w.headings[slices.MinFunc(w.timed, byHeading)]).isMachine() {
			slices.SortStableFunc(w.timed, byHeading)
			d.warn("the machines were taken in the order of their numbers, not that of their columns")
		}
	}
	d.columnLabels = mapped(w.timed, func(column int) string { return w.headings[column] })
	if err := w.readCounts(); err != nil {
		return err
	}
	blanks := 0
	d.times = make(matrix, len(w.jobs))
	for job, row := range w.jobs {
		d.times[job] = make([]number, len(w.timed))
		for k, column := range w.timed {
			c := w.cell(row, column)
			if isBlank(c.text) && (d.stages != nil || w.parent >= 0 || w.route >= 0) {
				c.text = "0"
				blanks++
			}
			time, err := w.number(c)
			if err != nil {
				return textfile.Errorf(c.line, "under %s: %s", sheet.Quote(w.headings[column]), causeOf(err))
			}
			d.times[job][k] = time
		}
	}
	switch {
	case w.parent >= 0:
		return w.readBill()
	case w.route >= 0:
		return w.readRoutes()
	case d.stages == nil && d.wanted(w.hints) == "" && labelOf(d.columnLabels[0]).numbers(stageWords):
		d.warn(`each stage was given one machine; for more, add a row "machines"`)
	case blanks > 0:
		d.warn("read %s as a skipped stage", plural(blanks, "empty cell"))
	}
	return d.inferAssembly(w.hints, w.header.Line)
}

func causeOf(err error) string {
	_, cause, _ := strings.Cut(err.Error(), ": ")
	return cause
}

func isBlank(text string) bool { return text == "" || text == "-" || text == "–" || text == "—" }

// readCounts takes the machines per stage from their row, or from headings such
// as "Cutting (3 machines)".
func (w *wide) readCounts() error {
	inHeadings := all(w.d.columnLabels, machinesInHeading.MatchString)
	if w.counts == 0 && !inHeadings {
		return nil
	}
	w.d.stages = nil
	for k, column := range w.timed {
		c := w.cell(w.counts, column)
		if inHeadings {
			match := machinesInHeading.FindStringSubmatch(w.headings[column])
			w.d.columnLabels[k], c.text = match[1], match[2]+match[3]
		}
		n, err := w.number(c)
		if err != nil {
			return err
		}
		w.d.stages = append(w.d.stages, n)
	}
	return nil
}

// readRoutes orders each job's times by a cell such as "Saw > Drill" or "2-1-3".
func (w *wide) readRoutes() error {
	d := w.d
	columns := map[string]int{}
	for k, heading := range d.columnLabels {
		columns[fmt.Sprint(k+1)] = k
		columns[sheet.Fold(heading)] = k
	}
	jobs := make([][]visit, len(w.jobs))
	for job, c := range w.cells(w.route) {
		stops := routeSeparator.Split(c.text, -1)
		if len(stops) == 1 && !slices.Contains(d.columnLabels, c.text) {
			stops = strings.Fields(c.text)
		}
		left := slices.Clone(d.times[job])
		for _, stop := range stops {
			k, ok := columns[sheet.Fold(stop)]
			if !ok || left[k].line == 0 {
				return textfile.Errorf(c.line, "the route has %s, which is no machine's heading or is there twice", sheet.Quote(stop))
			}
			jobs[job], left[k] = append(jobs[job], visit{d.columnLabels[k], left[k]}), number{}
		}
		if k := slices.IndexFunc(left, func(time number) bool { return time.value != 0 }); k >= 0 || len(stops) == 0 {
			return textfile.Errorf(c.line, "the route leaves out %s", sheet.Quote(d.columnLabels[max(k, 0)]))
		}
	}
	d.note("a time for each machine and a route")
	return d.takeVisits(jobs, w.hints, false)
}

func (w *wide) readBill() error {
	last := len(w.timed) - 1
	if !labelOf(w.d.columnLabels[last]).is(assemblyWords) || w.name < 0 {
		return textfile.Errorf(w.header.Line, `a table with a parent column needs a column of jobs first, and one headed "assembly" after the stages`)
	}
	isAssembly := make([]bool, len(w.jobs))
	for job, row := range w.jobs {
		isAssembly[job] = w.d.times[job][last].value != 0 ||
			all(w.timed[:last], func(column int) bool { return isBlank(w.cell(row, column).text) }) && !isBlank(w.cell(row, w.timed[last]).text)
	}
	return w.d.takeBill(w.cells(w.parent), isAssembly)
}

// inferAssembly tells an assembly shop by the headings of its columns.
func (d *draft) inferAssembly(h Hints, line int) error {
	labels := mapped(d.columnLabels, labelOf)
	last := len(labels) - 1
	assembly := slices.IndexFunc(labels, func(l label) bool { return l.is(assemblyWords) })
	transport := slices.IndexFunc(labels, func(l label) bool { return l.is(transportWords) })
	if closing := closingOperations(d.wanted(h)); closing > 0 {
		if assembly >= 0 && assembly != last || transport >= 0 && (closing == 1 || transport != last-1) {
			return textfile.Errorf(line, "the times of a %s must be the parts, then %sassembly", d.wanted(h), strings.Repeat("transport, then ", closing-1))
		}
		return nil
	}
	if d.wanted(h) != "" || d.stages != nil || assembly != last || last < 1 {
		return nil
	}
	switch before := labels[:last]; {
	case transport == last-1 && transport > 0:
		d.problem = shop.Assembly3
	case all(before, func(l label) bool { return partWords.has(l.word) }):
		d.problem = shop.NoWaitAssembly
	case all(before, label.isMachine):
		return textfile.Errorf(line, "the last column is an assembly, so this may be a flowshop or a nowait_assembly: "+
			"say which with --problem (in a study, the label of the instances block)")
	default:
		d.warn("read as a flow shop whose last machine is %s; if the others make its parts side by side, pass %s",
			sheet.Quote(d.columnLabels[last]), fmt.Sprintf(problemFlag, shop.NoWaitAssembly))
	}
	return nil
}
