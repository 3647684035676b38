package sheet

import (
	"slices"
	"strings"
)

// Split reads delimited text, whose delimiter it detects. It is more lenient than
// encoding/csv, which takes a space after a closing quote to continue the cell.
func Split(text string) (*Table, error) {
	if err := CheckSize(text, false); err != nil {
		return nil, err
	}
	t, line := &Table{Delimiter: detect(text)}, 1
	if first, rest, _ := strings.Cut(text, "\n"); len(first) == 5 && strings.EqualFold(first[:4], "sep=") && strings.ContainsAny(first[4:], ",;\t|") {
		t.Delimiter, text, line = first[4], rest, 2
	}
	for width := 0; text != ""; {
		cells, rest := splitRow(make([]string, 0, width), text, t.Delimiter)
		width = min(len(cells), 64)
		t.add(line, cells)
		line += strings.Count(text[:len(text)-len(rest)], "\n")
		text = rest
	}
	return t, nil
}

// detect picks a delimiter that most lines have, and if possible one that parts
// numbers. A comma comes last, since it may be a decimal mark or part of a name.
func detect(text string) byte {
	const delimiters, sample = "\t;|,", 200
	var having [len(delimiters)]int
	var partsNumbers [len(delimiters)]bool
	lines := 0
	for line := range strings.Lines(text) {
		if line = Trim(line); line == "" || IsComment(line) {
			continue
		}
		line = padding.Replace(outsideQuotes(line[:min(len(line), 4096)]))
		for i := range len(delimiters) {
			if cells := strings.Split(line, delimiters[i:i+1]); len(cells) > 1 {
				having[i]++
				partsNumbers[i] = partsNumbers[i] || slices.ContainsFunc(cells, func(cell string) bool { return IsNumber(Trim(cell)) })
			}
		}
		if lines++; lines == sample {
			break
		}
	}
	best, most := byte(' '), slices.Max(having[:])
	for i, n := range having {
		switch isCommon := 3*n > 2*most && (n > 1 || lines < 3) && 4*n >= lines; {
		case isCommon && partsNumbers[i]:
			return delimiters[i]
		case isCommon && best == ' ':
			best = delimiters[i]
		}
	}
	return best
}

var padding = strings.NewReplacer(",\t", ",", ";\t", ";", "\t,", ",", "\t;", ";")

func outsideQuotes(line string) string {
	parts := strings.Split(line, `"`)
	for i := 1; i+1 < len(parts); i += 2 {
		parts[i] = ""
	}
	return strings.Join(parts, "")
}

// IsComment reports whether a line or first cell is a comment, rather than a
// heading such as "#" or a name such as "#12".
func IsComment(text string) bool {
	return strings.HasPrefix(text, "# ") || strings.HasPrefix(text, "##") || strings.HasPrefix(text, "//") || strings.HasPrefix(text, "% ")
}

func splitRow(cells []string, text string, delimiter byte) (_ []string, rest string) {
	ends := string(delimiter) + "\n"
	if delimiter == ' ' {
		ends += "\t"
	}
	for {
		cell, after, ok := unquote(text, ends)
		if !ok {
			end := strings.IndexAny(text, ends)
			if end < 0 {
				end = len(text)
			}
			cell, after = text[:end], text[end:]
		}
		if cell = Trim(cell); cell != "" || delimiter != ' ' || ok {
			cells = append(cells, unguard(cell))
		}
		if after == "" {
			return cells, ""
		}
		if text = after[1:]; after[0] == '\n' {
			return cells, text
		}
	}
}

// unquote reads a cell in quotes. A quote that does not enclose a cell is text.
func unquote(text, ends string) (cell, rest string, ok bool) {
	spaces := " "
	if ends[0] == ' ' {
		spaces = ""
	}
	text, ok = strings.CutPrefix(strings.TrimLeft(text, spaces), `"`)
	for at := 0; ok; at += 2 {
		next := strings.IndexByte(text[at:], '"')
		if next < 0 {
			break
		}
		if at += next; !strings.HasPrefix(text[at:], `""`) {
			rest = strings.TrimLeft(text[at+1:], spaces)
			return strings.ReplaceAll(text[:at], `""`, `"`), rest, rest == "" || strings.IndexByte(ends, rest[0]) >= 0
		}
	}
	return "", "", false
}

// Guard puts an apostrophe before text that a spreadsheet would run as a formula.
func Guard(text string) string {
	if bare := strings.TrimLeft(text, "' \t\r\n"); bare != "" && strings.ContainsAny(bare[:1], "=+-@") {
		return "'" + text
	}
	return text
}

func unguard(cell string) string {
	if bare, ok := strings.CutPrefix(cell, "'"); ok && Guard(bare) == cell {
		return bare
	}
	return cell
}
