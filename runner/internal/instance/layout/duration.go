package layout

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/brood-opt/brood/internal/textfile"
	"github.com/brood-opt/brood/runner/internal/sheet"
)

var (
	clockTime = regexp.MustCompile(`^\d{1,6}(:[0-5]\d){1,2}$`)
	withUnit  = regexp.MustCompile(`(?i)^(.*\d)[\s\x{a0}]*(?:(s|secs?|seconds?)|(mins?|minutes?)|(h|hrs?|hours?|std)|(days?))\.?$`)
)

// splitUnit takes "15 min" apart, and turns "1:10" into 70. The unit is empty
// for any other text, which is returned as it is.
func splitUnit(text string) (amount, unit string) {
	if text == "" || text[0] > '9' || sheet.IsNumber(text) {
		return text, ""
	}
	if clockTime.MatchString(text) {
		fields, total := strings.Split(text, ":"), int64(0)
		for _, field := range fields {
			n, _ := strconv.ParseInt(field, 10, 64) // it is a few digits
			total = 60*total + n
		}
		return strconv.FormatInt(total, 10), "h" + ":mm:ss"[:3*(len(fields)-1)]
	}
	if match := withUnit.FindStringSubmatch(text); match != nil && sheet.IsNumber(match[1]) {
		return match[1], []string{"seconds", "minutes", "hours", "days"}[slices.IndexFunc(match[2:], func(s string) bool { return s != "" })]
	}
	return text, ""
}

// isQuantity reports whether a cell is a number, with or without a unit of time.
func isQuantity(text string) bool {
	amount, _ := splitUnit(text)
	return sheet.IsNumber(amount)
}

// time reads a processing time. All in a table must be written in one unit, but
// for zeros.
func (t *table) time(c cell) (number, error) {
	amount, unit := splitUnit(c.text)
	n, err := t.number(cell{amount, c.line})
	if err != nil || n.value == 0 {
		return n, err
	}
	if t.firstTime.line == 0 {
		t.firstTime, t.unit = c, unit
	}
	if unit != t.unit {
		return n, textfile.Errorf(c.line, "%s is not in the unit of %s at line %d: write all times in one unit",
			sheet.Quote(c.text), sheet.Quote(t.firstTime.text), t.firstTime.line)
	}
	return n, nil
}

// noteUnit says what the times are in, since results have no unit.
func (t *table) noteUnit(d *draft) {
	if amount, _ := splitUnit(t.firstTime.text); strings.Contains(t.unit, ":") {
		d.warn("times such as %s were read as lengths of time, that one as %s", t.firstTime.text, amount)
	} else if t.unit != "" {
		d.note("times in %s", t.unit)
	}
}

// areRoutePairs tells rows of machine:time pairs, such as 0:15 2:40 1:25, from clock times.
func areRoutePairs(rows []sheet.Row) bool {
	found := false
	for _, row := range rows {
		var route []number
		for _, text := range row.Cells {
			if machine, time, _ := strings.Cut(text, ":"); sheet.IsNumber(time) && sheet.IsNumber(machine) {
				route = append(route, number{value: rank(machine)})
			}
		}
		if len(route) == 1 || len(route) > 1 && !isPermutation(route) {
			return false
		}
		found = found || len(route) > 1
	}
	return found
}

// checkClockTimes refuses a matrix in which a time such as 1:10 was taken for two,
// and warns if routes could all be such times.
func (p *plain) checkClockTimes(lines []line) error {
	first, allAreClocks := cell{}, true
	for _, l := range lines {
		if l.isComment || !l.hasOnlyNumbers() || !strings.Contains(l.text, ":") {
			continue
		}
		fields := strings.FieldsFunc(l.text, func(r rune) bool { return strings.ContainsRune(" \t,;|\"", r) })
		clocks := slices.DeleteFunc(fields, func(field string) bool { return !clockTime.MatchString(field) })
		if allAreClocks = allAreClocks && 2*len(clocks) >= len(l.words)-1; len(clocks) > 1 && first.line == 0 {
			first = cell{clocks[0], l.number}
		}
	}
	switch {
	case first.line == 0:
	case p.routes == nil:
		return textfile.Errorf(first.line, "times such as %s are read only in a table with headings, as in: job,Saw,Drill", first.text)
	case allAreClocks:
		p.warn("%s was read as a machine and a time; if it is a length of time, write the times as plain numbers", first.text)
	}
	return nil
}
