package table

import (
	"io"
	"strings"
	"testing"
)

func TestFormats(t *testing.T) {
	table := &Table{
		Name: "t", Title: "Title", Note: "A note.", Keys: 1,
		Columns: append(Words("name"), Column{Group: "move", Name: "swap", Parts: []string{"RPD", "s"}, Joiner: " / "}),
	}
	table.With([]Row{
		append(Text("a_b"), Cell{{Text: "−0.12", Number: "-0.1234", Mark: "*", Bold: true}, {Text: "–", Unknown: true}}),
		append(Text("-x"), nil),
	})
	for want, write := range map[string]func(io.Writer) error{
		"name,move: swap (RPD),move: swap (RPD) mark,move: swap (s)\na_b,-0.1234,*,\n'-x,,,\n":              table.WriteCSV,
		"  name  move: swap\n  a_b   −0.12* / –\n  -x\n":                                                    table.WriteText,
		"| name |      move: swap |\n| ---- | --------------: |\n| a\\_b | **−0.12**\\* / – |\n":            table.WriteMarkdown,
		"\\cmidrule(lr){2-2}\nname & swap \\\\\n\\midrule\na\\_b & \\textbf{$-$0.12}\\textsuperscript{{*}}": table.WriteLaTeX,
		"the first 1 of 2 rows": table.Head(1).WriteMarkdown,
	} {
		var got strings.Builder
		if err := write(&got); err != nil || !strings.Contains(got.String(), want) {
			t.Errorf("got %v and\n%s\nwhich lacks\n%s", err, &got, want)
		}
	}
}

func TestLaTeXIsASCII(t *testing.T) {
	if got, want := latex("Łódź e\u0301 α 中 50%"), `\L{}\'{o}d\'{z} \'{e} $\alpha$ {[}U+4E2D{]} 50\%`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
