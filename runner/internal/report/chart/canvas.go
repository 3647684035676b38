// Package chart draws the report's figures as SVG without ids, styles or scripts,
// so that each is both a file of its own and safe to inline in a page. A mark
// with a NaN in it is left out.
package chart

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Sizes are in pixels.
const (
	width    = 960
	margin   = 14
	fontSize = 14
	tickSize = 12
)

const (
	ink   = "#1f2933"
	muted = "#616e7c"
	faint = "#9aa5b1"
	grid  = "#e4e7eb"
	band  = "#f5f7fa"
	white = "#ffffff"
)

// Colour is a grey or, mostly, one of Okabe and Ito's colours for the colour-blind.
type Colour string

// The colours that have a meaning.
const (
	Main    Colour = "#0072b2"
	Better  Colour = "#009e73"
	Worse   Colour = "#d55e00"
	Unclear Colour = muted
	Quiet   Colour = faint
)

var palette = [...]Colour{Main, Worse, Better, "#cc79a7", "#e69f00", "#56b4e9", ink, "#7a5195"}

type canvas struct{ bytes.Buffer }

// svg wraps what has been drawn.
func (c *canvas) svg(title string, height float64) []byte {
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %.0f" width="%[1]d" height="%.0[2]f" role="img" `+
		`font-family="Liberation Sans,Arial,Helvetica,sans-serif">`+"\n<title>%[3]s</title>\n"+
		`<rect width="100%%" height="100%%" fill="#ffffff"/>`+"\n%s</svg>\n", width, height, escape(title), c.Bytes())
}

func escape(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder accepts every write
	return b.String()
}

func px(x float64) string { return strconv.FormatFloat(math.Round(10*x)/10, 'f', -1, 64) }

func known(values ...float64) bool {
	for _, v := range values {
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return false
		}
	}
	return true
}

// path draws through points given as x, y, x, y and so on.
func (c *canvas) path(paint, closing string, points []float64) {
	if len(points) < 4 || !known(points...) {
		return
	}
	c.WriteString(`<path d="`)
	for i, command := 0, "M"; i < len(points); i, command = i+2, "L" {
		c.WriteString(command + px(points[i]) + " " + px(points[i+1]))
	}
	fmt.Fprintf(c, `%s" %s/>`+"\n", closing, paint)
}

func (c *canvas) line(colour Colour, thickness float64, points ...float64) {
	c.path(fmt.Sprintf(`fill="none" stroke="%s" stroke-width="%s"`, colour, px(thickness)), "", points)
}

func outlined(fill, stroke Colour) string {
	if stroke == "" {
		return fmt.Sprintf(`fill="%s"`, fill)
	}
	return fmt.Sprintf(`fill="%s" stroke="%s" stroke-width="1.5"`, fill, stroke)
}

func (c *canvas) box(fill, stroke Colour, left, top, right, bottom float64) {
	c.path(outlined(fill, stroke), "Z", []float64{left, top, right, top, right, bottom, left, bottom})
}

func (c *canvas) diamond(fill, stroke Colour, x, y, radius float64) {
	c.path(outlined(fill, stroke), "Z", []float64{x - radius, y, x, y - radius, x + radius, y, x, y + radius})
}

func (c *canvas) dot(fill, stroke Colour, x, y, radius float64) {
	if known(x, y) {
		fmt.Fprintf(c, `<circle cx="%s" cy="%s" r="%s" %s/>`+"\n", px(x), px(y), px(radius), outlined(fill, stroke))
	}
}
