package chart

// Panel is a column of a chart of rows: an axis that includes zero, and a mark for each row.
type Panel struct {
	// Title stands above the panel and Hint below its zero.
	Title, Hint string
	Marks       []Mark
}

// Mark is an [Interval], a [Box] or a [Bar].
type Mark interface {
	values() []float64
	note() string
	draw(c *canvas, x axis, y float64)
}

// Rows draws a row for each label, across panels that stand side by side.
func Rows(title string, labels []string, panels ...Panel) []byte {
	const top, widestLabel, gap = 34, 320, 22
	rowHeight := 32.0
	if len(labels) > 12 {
		rowHeight = 25
	}
	middle := func(row int) float64 { return top + (float64(row)+0.5)*rowHeight }
	bottom, labelWidth := top+float64(len(labels))*rowHeight, 0.0
	for _, label := range labels {
		labelWidth = max(labelWidth, min(style{}.width(label), widestLabel))
	}
	var c canvas
	for row, label := range labels {
		if row%2 == 0 {
			c.box(band, "", margin/2, middle(row)-rowHeight/2, width-margin/2, middle(row)+rowHeight/2)
		}
		c.label(style{}, margin, middle(row), labelWidth, label)
	}
	noteStyle, left := style{size: 13, anchor: "end"}, margin+labelWidth+gap
	panelWidth := (width - margin + gap - left) / float64(len(panels))
	for _, panel := range panels {
		right, noteWidth, values := left+panelWidth-gap, 0.0, []float64{0}
		for _, mark := range panel.Marks {
			noteWidth, values = max(noteWidth, noteStyle.width(mark.note())), append(values, mark.values()...)
		}
		x := linearAxis(values, left, right-noteWidth-10)
		c.label(titleStyle, (x.start+x.end)/2, top-17, right-left, panel.Title)
		c.verticalGrid(x, top, bottom)
		c.line(muted, 1, x.at(0), top, x.at(0), bottom)
		half := tickStyle.width(panel.Hint) / 2
		c.text(tickStyle, min(max(x.at(0), x.start+half), x.end-half), bottom+33, panel.Hint)
		for row, mark := range panel.Marks {
			mark.draw(&c, x, middle(row))
			c.text(noteStyle, right, middle(row), mark.note())
		}
		left += panelWidth
	}
	return c.svg(title, bottom+48)
}

// Interval is an estimate with its range. It is hollow if its colour is [Unclear].
type Interval struct {
	Value, Low, High float64
	// Others are drawn as diamonds.
	Others []float64
	Colour Colour
	Note   string
}

func (m Interval) values() []float64 { return append([]float64{m.Value, m.Low, m.High}, m.Others...) }
func (m Interval) note() string      { return m.Note }

func (m Interval) draw(c *canvas, x axis, y float64) {
	for _, other := range m.Others {
		c.diamond(white, Worse, x.at(other), y, 7)
	}
	c.line(m.Colour, 2.5, x.at(m.Low), y, x.at(m.High), y)
	fill := m.Colour
	if fill == Unclear {
		fill = white
	}
	c.dot(fill, m.Colour, x.at(m.Value), y, 4.5)
}

// Box is a box plot with the mean as a diamond.
type Box struct{ Low, Q1, Median, Q3, High, Mean float64 }

func (m Box) values() []float64 { return []float64{m.Low, m.High, m.Mean} }
func (m Box) note() string      { return "" }

func (m Box) draw(c *canvas, x axis, y float64) {
	const half = 8
	c.line(Main, 1.5, x.at(m.Low), y, x.at(m.High), y)
	for _, end := range []float64{m.Low, m.High} {
		c.line(Main, 1.5, x.at(end), y-half/2, x.at(end), y+half/2)
	}
	c.box("#cfe6f5", Main, x.at(m.Q1), y-half, x.at(m.Q3), y+half)
	c.line(ink, 2.5, x.at(m.Median), y-half, x.at(m.Median), y+half)
	c.diamond(white, ink, x.at(m.Mean), y, 4)
}

// Bar is a bar from zero.
type Bar struct {
	Value  float64
	Colour Colour
	Note   string
}

func (m Bar) values() []float64 { return []float64{m.Value} }
func (m Bar) note() string      { return m.Note }

func (m Bar) draw(c *canvas, x axis, y float64) {
	c.box(m.Colour, "", x.at(0), y-8, x.at(m.Value), y+8)
}
