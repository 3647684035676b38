package chart

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// axis maps values from low to high onto pixels from start to end.
type axis struct {
	low, high, start, end float64
	logarithmic           bool
}

// span is the range of the known values, or 0 to 0 if there are none.
func span(values []float64) (low, high float64) {
	values = slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return !known(v) })
	if len(values) == 0 {
		return 0, 0
	}
	return slices.Min(values), slices.Max(values)
}

// linearAxis holds the values with a little room on each side.
func linearAxis(values []float64, start, end float64) axis {
	low, high := span(values)
	pad := 0.05 * (high - low)
	if size := max(math.Abs(high), 1); pad <= 1e-9*size {
		pad = max(0.9, size/10)
	}
	return axis{low: low - pad, high: high + pad, start: start, end: end}
}

// logAxis needs positive values.
func logAxis(values []float64, start, end float64) axis {
	low, high := span(values)
	pad := max(math.Pow(high/low, 0.03), math.Sqrt(3*low/high))
	return axis{low: low / pad, high: high * pad, start: start, end: end, logarithmic: true}
}

func (a axis) at(value float64) float64 {
	share := (value - a.low) / (a.high - a.low)
	if a.logarithmic {
		share = math.Log(value/a.low) / math.Log(a.high/a.low)
	}
	return a.start + share*(a.end-a.start)
}

// ticks are round values, at least about gap pixels apart.
func (a axis) ticks(gap float64) (ticks []float64) {
	most := max(math.Abs(a.end-a.start)/gap, 2.5)
	if a.logarithmic {
		decades, multiples := math.Log10(a.high/a.low), []float64{1}
		if 3*decades <= most || decades < 1.5 {
			multiples = []float64{1, 2, 5}
		}
		for power := math.Floor(math.Log10(a.low)); power <= math.Log10(a.high); power++ {
			for _, multiple := range multiples {
				tick := multiple * math.Pow(10, power)
				if a.low <= tick && tick <= a.high && math.Mod(power, math.Ceil(decades/most)) == 0 {
					ticks = append(ticks, tick)
				}
			}
		}
		return ticks
	}
	least := (a.high - a.low) / most
	step := math.Pow(10, math.Floor(math.Log10(least)))
	for _, factor := range []float64{2, 2.5, 2} {
		if step < least {
			step *= factor
		}
	}
	for i := math.Ceil(a.low / step); i*step <= a.high; i++ {
		ticks = append(ticks, i*step)
	}
	return ticks
}

func tickLabel(value float64) string {
	if value == 0 {
		return "0"
	}
	suffix := ""
	for _, next := range []string{"k", "M", "G"} {
		if math.Abs(value) >= 1000 {
			value, suffix = value/1000, next
		}
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', 9, 64), 64) // what was just formatted parses
	return strings.Replace(strconv.FormatFloat(rounded, 'f', -1, 64), "-", "−", 1) + suffix
}

// verticalGrid draws the ticks of a horizontal axis, with their labels below.
func (c *canvas) verticalGrid(x axis, top, bottom float64) {
	for _, tick := range x.ticks(46) {
		c.line(grid, 1, x.at(tick), top, x.at(tick), bottom)
		c.text(tickStyle, x.at(tick), bottom+13, tickLabel(tick))
	}
	c.line(faint, 1, x.start, bottom, x.end, bottom)
}

// horizontalGrid draws the ticks of a vertical axis, with or without labels to the left.
func (c *canvas) horizontalGrid(y axis, left, right float64, labelled bool) {
	for _, tick := range y.ticks(32) {
		c.line(grid, 1, left, y.at(tick), right, y.at(tick))
		if labelled {
			c.text(tickStyle.anchored("end"), left-6, y.at(tick), tickLabel(tick))
		}
	}
}
