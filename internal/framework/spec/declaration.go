package spec

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/brood-opt/brood/internal/framework/formula"
	"github.com/brood-opt/brood/internal/framework/source"
	"github.com/brood-opt/brood/internal/schema"
	"github.com/brood-opt/brood/sdk"
)

var (
	declarations = []string{"param", "feature", "plugin"}
	identifier   = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)
)

func (r reader) algorithm(block *hclsyntax.Block) (*Algorithm, error) {
	a := &Algorithm{Span: r.file.Span(block.Range()), Catalog: r.catalog}
	var err error
	if a.Name, err = r.label(block, mustLabel); err != nil {
		return nil, err
	}
	args, err := ReadArgs(r.file, block.Body)
	if err != nil {
		return nil, err
	}
	c := constants{args: args, err: args.Only("algorithm", []string{"summary", "description", "citation", "default_for"})}
	a.Summary, a.Description, a.Citation = c.text("summary"), strings.TrimSpace(c.text("description")), c.text("citation")
	a.DefaultFor = c.texts("default_for")
	if c.err != nil {
		return nil, c.err
	}
	// Declarations come first: a missing plugin explains its missing components.
	for _, inner := range block.Body.Blocks {
		if slices.Contains(declarations, inner.Type) {
			if err := r.declare(a, inner); err != nil {
				return nil, err
			}
		}
	}
	for _, inner := range block.Body.Blocks {
		if !slices.Contains(declarations, inner.Type) {
			if err := r.addStep(a, inner); err != nil {
				return nil, err
			}
		}
	}
	if len(a.Steps) == 0 {
		return nil, r.heading(block).Errorf("the algorithm has no steps")
	}
	return a, a.collectNames()
}

func (r reader) addStep(a *Algorithm, block *hclsyntax.Block) error {
	step, err := r.step(block, "algorithm")
	if err != nil {
		return err
	}
	switch step.Kind {
	case "representation":
		a.Representations = append(a.Representations, step)
	case "model":
		a.Models = append(a.Models, step)
	case "define":
		if a.define(step.Label) != nil {
			return step.Span.Errorf("%q is defined twice", step.Label)
		}
		a.defines = append(a.defines, step)
	default:
		a.Steps = append(a.Steps, step)
	}
	return nil
}

func (r reader) declare(a *Algorithm, block *hclsyntax.Block) error {
	span := r.heading(block)
	name, err := r.label(block, mustLabel)
	if err != nil {
		return err
	}
	args, err := ReadArgs(r.file, block.Body)
	switch {
	case err != nil:
		return err
	case len(block.Body.Blocks) > 0:
		return r.heading(block.Body.Blocks[0]).Errorf("%s holds no other blocks; is a } missing before this one?", block.Type)
	case block.Type == "plugin":
		return r.requirePlugin(name, args, span)
	case !identifier.MatchString(name):
		return span.Errorf("a name is a letter followed by letters, digits and underscores")
	case slices.Contains(a.Settable(), name):
		return span.Errorf("%q is declared twice", name)
	case block.Type == "param":
		param, err := ReadParam(name, args, span)
		a.Params = append(a.Params, param)
		return err
	}
	feature, err := readFeature(name, args, span)
	a.Features = append(a.Features, feature)
	return err
}

// ReadParam reads the arguments of a param block, whose heading is span.
func ReadParam(name string, args Args, span source.Span) (*Param, error) {
	c := constants{args: args, err: args.Only("param", []string{"default", "doc", "range", "choices", "integer"})}
	p := &Param{Name: name, Span: span, Default: args.Get("default"), Doc: cmp.Or(c.text("doc"), span.Remark()), Choices: c.list("choices")}
	p.Integer = c.value("integer", formula.TypeBool).Number != 0
	bounds := c.list("range")
	switch {
	case c.err != nil:
		return p, c.err
	case p.Default == nil:
		return p, span.Errorf("param %q needs a default", name)
	case args.Get("range") == nil:
		return p, nil
	case len(bounds) != 2 || bounds[0].Type != formula.TypeNumber || !(bounds[0].Number <= bounds[1].Number):
		return p, args.Get("range").Span.Errorf("a range is [lowest, highest]")
	case len(p.Choices) > 0:
		return p, span.Errorf("a param has a range or choices, not both")
	}
	p.Range = []float64{bounds[0].Number, bounds[1].Number}
	if initial := p.Default.Value; p.Default.Form == formula.Literal {
		if err := schema.CheckNumber(sdk.Float(name, 0, "").Between(p.Range[0], p.Range[1]), initial.Number); err != nil {
			return p, p.Default.Span.Errorf("%w", err)
		}
	}
	return p, nil
}

// Check reports why a known value does not suit the param. Its range is only
// where tuning searches; components refuse what they cannot work with.
func (p *Param) Check(v formula.Value, span source.Span) error {
	if len(p.Choices) > 0 {
		var choices []string
		for _, choice := range p.Choices {
			choices = append(choices, choice.String())
		}
		if !slices.Contains(choices, v.String()) {
			return span.Errorf("%s is %s, but must be one of %s", p.Name, v, strings.Join(choices, ", "))
		}
	}
	if v.Type != formula.TypeNumber {
		return nil
	}
	if err := schema.CheckNumber(sdk.Float(p.Name, 0, ""), v.Number); err != nil {
		return span.Errorf("%w", err)
	}
	if p.Integer && v.Number != math.Round(v.Number) {
		return span.Errorf("%s is %s, but must be a whole number", p.Name, v)
	}
	return nil
}

func readFeature(name string, args Args, span source.Span) (*Feature, error) {
	c := constants{args: args, err: args.Only("feature", []string{"options", "doc"})}
	f := &Feature{Name: name, Span: span, Doc: cmp.Or(c.text("doc"), span.Remark()), Options: c.texts("options")}
	switch {
	case c.err != nil:
		return f, c.err
	case len(f.Options) == 0:
		return f, span.Errorf(`feature %q needs options, as in options = ["on", "off"]`, name)
	case len(slices.Compact(slices.Sorted(slices.Values(f.Options)))) < len(f.Options):
		return f, args.Get("options").Span.Errorf("an option is listed twice")
	}
	return f, nil
}

func (r reader) requirePlugin(name string, args Args, span source.Span) error {
	c := constants{args: args, err: args.Only("plugin", []string{"version", "sha256"})}
	version, sum := c.text("version"), c.text("sha256")
	origin, found := r.catalog.Origin(name)
	switch {
	case c.err != nil:
		return c.err
	case !found:
		return span.Errorf("the plugin %q is not installed: put brood-plugin-%s in --plugin-dir, BROOD_PLUGIN_PATH or brood's config folder", name, name)
	case version != "" && strings.TrimPrefix(version, "v") != strings.TrimPrefix(origin.Version, "v"):
		return args.Get("version").Span.Errorf("version %s is required, but %s is version %q", version, origin, origin.Version)
	case sum != "" && origin.SHA256 == "":
		return args.Get("sha256").Span.Errorf("%s has no binary of its own to compare with this SHA-256", origin)
	case sum != "" && !strings.EqualFold(sum, origin.SHA256):
		return args.Get("sha256").Span.Errorf("%s has another SHA-256: %s", origin, origin.SHA256)
	}
	return nil
}
