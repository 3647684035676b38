package chart

import (
	"cmp"
	"fmt"
	"strings"
	"sync"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// style is how text is set. Its zero value is ink at the usual size, from the left.
type style struct {
	size   float64
	colour Colour
	anchor string
	bold   bool
}

var (
	tickStyle  = style{size: tickSize, colour: muted, anchor: "middle"}
	axisStyle  = style{colour: muted}
	titleStyle = style{anchor: "middle", bold: true}
)

func (s style) anchored(anchor string) style {
	s.anchor = anchor
	return s
}

// faces are regular and bold. They have the widths of Arial and Helvetica.
var faces = sync.OnceValue(func() map[bool]*sfnt.Font {
	parsed := map[bool]*sfnt.Font{}
	for bold, data := range map[bool][]byte{false: liberationsansregular.TTF, true: liberationsansbold.TTF} {
		face, err := sfnt.Parse(data)
		if err != nil {
			panic(err) // the fonts are compiled in
		}
		parsed[bold] = face
	}
	return parsed
})

// width takes a character that the font lacks to be square, as Chinese ones are.
func (s style) width(text string) float64 {
	const em = 1000
	face, total := faces()[s.bold], fixed.Int26_6(0)
	var buffer sfnt.Buffer
	for _, r := range text {
		advance := fixed.Int26_6(em)
		if glyph, err := face.GlyphIndex(&buffer, r); err == nil && glyph != 0 {
			if known, err := face.GlyphAdvance(&buffer, glyph, em, font.HintingNone); err == nil {
				advance = known
			}
		}
		total += advance
	}
	return float64(total) / em * cmp.Or(s.size, fontSize)
}

// text centres a line on y. Its length is stated, so that the layout holds in
// whichever font the reader has.
func (c *canvas) text(s style, x, y float64, text string) {
	if text == "" || !known(x, y) {
		return
	}
	size, weight := cmp.Or(s.size, fontSize), ""
	if s.bold {
		weight = ` font-weight="bold"`
	}
	fmt.Fprintf(c, `<text x="%s" y="%s" font-size="%s" fill="%s" text-anchor="%s"%s textLength="%s" lengthAdjust="spacingAndGlyphs">%s</text>`+"\n",
		px(x), px(y+0.35*size), px(size), cmp.Or(s.colour, ink), cmp.Or(s.anchor, "start"), weight, px(s.width(text)), escape(text))
}

// label fits a name into some room: on one line, or on two smaller ones, or with
// its middle left out, since variants tend to differ at the end.
func (c *canvas) label(s style, x, y, room float64, text string) {
	text = strings.Join(strings.Fields(text), " ")
	if s.width(text) <= room+0.01 {
		c.text(s, x, y, text)
		return
	}
	s.size = 11
	runes := []rune(text)
	cut := 0
	for cut < len(runes) && s.width(string(runes[:cut+1])) <= room {
		cut++
	}
	if cut == len(runes) {
		c.text(s, x, y, text)
		return
	}
	if at := strings.LastIndexAny(string(runes[:cut]), " ,/["); at > 0 && s.width(text[at+1:]) <= room {
		cut = len([]rune(text[:at+1]))
	}
	rest := string(runes[cut:])
	if s.width(rest) > room {
		from := len(runes)
		for from > cut && s.width("…"+string(runes[from-1:])) <= room {
			from--
		}
		rest = "…" + string(runes[from:])
	}
	fmt.Fprintf(c, "<g><title>%s</title>\n", escape(text))
	c.text(s, x, y-6, strings.TrimSpace(string(runes[:cut])))
	c.text(s, x, y+6, strings.TrimSpace(rest))
	c.WriteString("</g>\n")
}
