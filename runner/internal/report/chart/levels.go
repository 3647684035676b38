package chart

import "math"

// Factor has a value at each of its levels, of which one is the best.
type Factor struct {
	Name   string
	Levels []string
	Values []float64
	Best   int
}

// Levels draws a main-effects plot: a panel for each factor, all on one scale.
func Levels(title, yLabel string, factors []Factor) []byte {
	const left, top, cellHeight, mostAcross = 66, 36, 250, 5
	var values []float64
	for _, factor := range factors {
		values = append(values, factor.Values...)
	}
	rows := math.Ceil(float64(len(factors)) / mostAcross)
	across := int(math.Ceil(float64(len(factors)) / rows))
	cellWidth := float64(width-left) / float64(across)
	var c canvas
	c.text(axisStyle, margin, 16, yLabel)
	for i, factor := range factors {
		cellLeft, cellTop := left+float64(i%across)*cellWidth, float64(top+i/across*cellHeight)
		x := axis{low: -0.5, high: float64(len(factor.Levels)) - 0.5, start: cellLeft, end: cellLeft + cellWidth - margin}
		y := linearAxis(values, cellTop+cellHeight-40, cellTop+28)
		c.box(band, "", x.start, y.end, x.end, y.start)
		c.horizontalGrid(y, x.start, x.end, i%across == 0)
		c.label(style{anchor: "middle"}, (x.start+x.end)/2, cellTop+13, x.end-x.start, factor.Name)
		var points []float64
		for level, value := range factor.Values {
			points = append(points, x.at(float64(level)), y.at(value))
		}
		c.line(Main, 2, points...)
		for level, name := range factor.Levels {
			fill, s := Colour(white), tickStyle
			if level == factor.Best {
				fill, s.bold, s.colour = Main, true, ink
			}
			c.dot(fill, Main, points[2*level], points[2*level+1], 5)
			c.label(s, points[2*level], y.start+16, x.at(1)-x.at(0)-4, name)
		}
	}
	return c.svg(title, top+rows*cellHeight)
}
