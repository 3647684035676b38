package layout

import (
	"regexp"
	"slices"
)

var instanceMarker = regexp.MustCompile(`(?i)^[\s#%/*+=-]*(?:instance|problem)(?:\s+name)?[\s:=#]+([\pL\d][\pL\d_.-]*)[\s:*+=-]*$`)

// plainSources cuts a text into its instances, at lines such as "instance abz5",
// or else at each repeat of its header.
func plainSources(text string, h Hints) ([]source, error) {
	lines := linesOfText(text, h)
	sourceOf := func(name string, part []line) source {
		return source{name, func() (*draft, error) { return plainDraft(part, h) }}
	}
	var sources []source
	for _, part := range cutBefore(lines, func(l line) bool { return markedName(l) != "" }) {
		if slices.ContainsFunc(part, func(l line) bool { return l.isRow }) {
			sources = append(sources, sourceOf(markedName(part[0]), part))
		}
	}
	if len(sources) > 1 && !slices.ContainsFunc(sources, func(s source) bool { return s.name == "" }) {
		return sources, nil
	}
	whole := sourceOf(at(sources, 0).name, lines)
	parts := cutAtHeaders(lines, h)
	if len(parts) < 2 {
		return []source{whole}, nil
	}
	return mapped(parts, func(part []line) source { return sourceOf("", part) }), nil
}

func markedName(l line) string {
	if l.isRow {
		return ""
	}
	if match := instanceMarker.FindStringSubmatch(l.text); match != nil && problemNamed(match[1]) == "" {
		return match[1]
	}
	return ""
}

func cutAtHeaders(lines []line, h Hints) [][]line {
	first := slices.IndexFunc(lines, func(l line) bool { return l.isRow })
	if first < 0 {
		return nil
	}
	if heading := at(lines, first-1).text; sizeHeading.MatchString(heading) {
		return cutBefore(lines[first-1:], func(l line) bool { return l.text == heading })
	}
	// Bare sizes are told from a short row only by what follows each of them.
	fields := len(lines[first].words)
	parts := cutBefore(lines[first:], func(l line) bool { return l.isRow && len(l.words) == fields })
	if len(parts) < 2 || !all(parts, func(part []line) bool { return len(part) > 1 }) || !all(parts, func(part []line) bool {
		_, err := plainDraft(part, h)
		return err == nil
	}) {
		return nil
	}
	return parts
}

func cutBefore(lines []line, starts func(line) bool) (parts [][]line) {
	from := 0
	for i := 1; i <= len(lines); i++ {
		if i == len(lines) || starts(lines[i]) {
			parts, from = append(parts, lines[from:i]), i
		}
	}
	return parts
}
