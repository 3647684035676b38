package chart

import (
	"fmt"
	"math"
)

// CriticalDifference draws Demšar's diagram of mean ranks, which must be sorted
// and lie between 1 and worst. A bar joins those within the critical difference.
func CriticalDifference(title string, names []string, ranks []float64, worst int, critical float64) []byte {
	const axisY, rowHeight, rankRoom = 70, 25, 44
	nameRoom := 0.0
	for _, name := range names {
		nameRoom = max(nameRoom, min(style{}.width(name), 230))
	}
	side := max(margin+nameRoom+rankRoom+14, 150)
	x := axis{low: 1, high: float64(worst), start: side, end: width - side}

	var c canvas
	reach := min(x.at(1+critical), width-margin)
	c.line(ink, 1.5, x.start, 26, x.start, 34, x.start, 30, reach, 30, reach, 26, reach, 34)
	c.text(style{size: 13}, x.start, 14, fmt.Sprintf("critical difference %.2f", critical))
	c.line(ink, 1.5, x.start, axisY, x.end, axisY)
	for rank, step := 1, int(math.Ceil(float64(worst)/16)); rank <= worst; rank += step {
		c.line(ink, 1, x.at(float64(rank)), axisY-6, x.at(float64(rank)), axisY)
		c.text(tickStyle, x.at(float64(rank)), axisY-16, fmt.Sprint(rank))
	}
	c.text(tickStyle.anchored("end"), x.start-12, axisY, "better")
	c.text(tickStyle.anchored("start"), x.end+12, axisY, "worse")

	bars := cliques(ranks, critical)
	top, half := axisY+30+8*float64(len(bars)), (len(names)+1)/2
	for i, name := range names {
		row, edge, outwards, anchor := i, x.start-10, -1.0, "end"
		if i >= half {
			row, edge, outwards, anchor = len(names)-1-i, x.end+10, 1, "start"
		}
		y := top + float64(row)*rowHeight
		c.line(faint, 1.2, x.at(ranks[i]), axisY, x.at(ranks[i]), y, edge, y)
		c.dot(ink, "", x.at(ranks[i]), axisY, 3)
		c.text(tickStyle.anchored(anchor), edge+5*outwards, y, fmt.Sprintf("%.2f", ranks[i]))
		c.label(style{anchor: anchor}, edge+rankRoom*outwards, y, nameRoom, name)
	}
	for i, bar := range bars {
		y := axisY + 15 + 8*float64(i)
		c.line(Main, 4, x.at(ranks[bar[0]])-4, y, x.at(ranks[bar[1]])+4, y)
	}
	return c.svg(title, top+float64(half)*rowHeight)
}

// cliques returns the first and last index of each longest stretch of two or more
// ranks that spans less than the critical difference.
func cliques(ranks []float64, critical float64) (stretches [][2]int) {
	covered := 0
	for first := range ranks {
		last := first
		for last+1 < len(ranks) && ranks[last+1]-ranks[first] < critical {
			last++
		}
		if last > max(first, covered) {
			stretches, covered = append(stretches, [2]int{first, last}), last
		}
	}
	return stretches
}
