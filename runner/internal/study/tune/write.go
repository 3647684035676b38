package tune

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/hashicorp/hcl/v2/hclwrite"

	"github.com/brood-opt/brood/internal/framework/formula"
	"github.com/brood-opt/brood/internal/framework/source"
	"github.com/brood-opt/brood/internal/framework/spec"
	"github.com/brood-opt/brood/runner/internal/study"
	"github.com/brood-opt/brood/runner/internal/workspace"
)

func (t *Tuning) tunedName() string { return strings.TrimSuffix(t.Algorithm, "_defaults") + "_tuned" }

// WriteWinner writes the algorithm with the given settings as its defaults.
func (t *Tuning) WriteWinner(w *workspace.Workspace, settings []string) error {
	plan, err := t.plan(w, settings)
	if err != nil {
		return err
	}
	text, err := bake(plan, t.tunedName())
	if err != nil {
		return err
	}
	return os.WriteFile(t.Path(TunedFile), text, 0o666)
}

// bake returns a plan's algorithm under a new name, with its settings as its
// defaults and its comments kept, and with all that it uses from the same file.
func bake(plan spec.Plan, name string) ([]byte, error) {
	a := plan.Algorithm
	file, diagnostics := hclwrite.ParseConfig([]byte(a.Span.Text()+"\n"), a.Span.File.Name, hcl.InitialPos)
	if diagnostics.HasErrors() {
		return nil, diagnostics
	}
	block := file.Body().Blocks()[0]
	block.SetLabels([]string{name})
	block.Body().RemoveAttribute("default_for")
	for _, declaration := range block.Body().Blocks() {
		if kind := declaration.Type(); kind != "param" && kind != "feature" {
			continue
		}
		label := declaration.Labels()[0]
		setting := plan.Settings.Get(label)
		switch feature := a.Feature(label); {
		case setting == nil:
		case feature != nil:
			others := slices.DeleteFunc(slices.Clone(feature.Options), func(option string) bool { return option == setting.Value.Text })
			declaration.Body().SetAttributeRaw("options", raw(textList(append([]string{setting.Value.Text}, others...))))
		case setting.Form == formula.Literal:
			declaration.Body().SetAttributeRaw("default", raw(spec.HCL(setting.Value)))
		default:
			declaration.Body().SetAttributeRaw("default", raw(setting.String()))
		}
	}
	text := file.Bytes()
	for _, helper := range a.Helpers() {
		text = fmt.Appendf(text, "\n%s\n", helper.Span.Text())
	}
	return hclwrite.Format(text), nil
}

func raw(text string) hclwrite.Tokens {
	return hclwrite.Tokens{{Type: hclsyntax.TokenIdent, Bytes: []byte(text)}}
}

func textList(texts []string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = spec.HCL(formula.Text(text))
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}

// comparison returns a study of the defaults and the winner on the instances held
// out. It takes over the tuned study's params and budget.
func (t *Tuning) comparison(s *study.Study) []byte {
	var text bytes.Buffer
	fmt.Fprintf(&text, `study "comparison" {
summary = "The winner of a tuning against the defaults, on instances that were not tuned on"

algorithms = %s
runs = %d
seed = %d
threads = %d

`, textList([]string{DefaultsFile + "#" + t.Algorithm, TunedFile + "#" + t.tunedName()}), s.Runs, s.Seed, max(s.Threads, 1))
	for _, block := range blocksOf(s.Span) {
		if block.Type == "param" || block.Type == "budget" {
			fmt.Fprintln(&text, s.Span.File.Span(block.Range()).Text())
		}
	}
	for _, problem := range s.Problems() {
		var files []string
		for _, c := range t.Holdout {
			if c.Problem == problem {
				files = append(files, c.File)
			}
		}
		if len(files) > 0 {
			fmt.Fprintf(&text, "\ninstances %q {\nfiles = %s\n}\n", problem, textList(files))
		}
	}
	text.WriteString("}\n")
	return hclwrite.Format(text.Bytes())
}

// blocksOf returns the blocks inside the top-level block that has the given heading.
func blocksOf(heading source.Span) hclsyntax.Blocks {
	for _, block := range heading.File.Body.Blocks {
		if block.Range().ContainsOffset(heading.Start) {
			return block.Body.Blocks
		}
	}
	return nil
}
