// Package reference describes algorithms and components from their schemas: for
// the terminal, as graphs, and as the component reference in docs.
package reference

import (
	"fmt"
	"io"
	"math"
	"strings"
	"text/tabwriter"

	"github.com/mitchellh/go-wordwrap"

	"github.com/brood-opt/brood/internal/framework/catalog"
	"github.com/brood-opt/brood/internal/framework/formula"
	"github.com/brood-opt/brood/internal/framework/spec"
	"github.com/brood-opt/brood/sdk"
)

const textWidth = 100

// List writes a line for each algorithm or component of the given roles.
func List(w io.Writer, library *spec.Library, roles []sdk.Role) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for i, role := range roles {
		if i > 0 {
			fmt.Fprintln(table)
		}
		fmt.Fprintf(table, "%s\n", role)
		if role != sdk.RoleAlgorithm {
			for _, entry := range library.Catalog.Of(role) {
				fmt.Fprintf(table, "  %s\t%s%s\n", entry.Name, entry.Summary, provenance(entry))
			}
			continue
		}
		for _, name := range library.Names() {
			a, note := library.Find(name), ""
			if a.IsWrapper() {
				note = provenance(a.Steps[0].Component)
			} else if len(a.DefaultFor) > 0 {
				note = " [default for " + strings.Join(a.DefaultFor, ", ") + "]"
			}
			fmt.Fprintf(table, "  %s\t%s%s\n", name, a.Summary, note)
		}
	}
	return table.Flush()
}

func provenance(entry *catalog.Entry) string {
	if entry.Origin.Name == catalog.Builtin {
		return ""
	}
	return " [" + strings.TrimSpace("plugin "+entry.Origin.Name+" "+entry.Origin.Version) + "]"
}

// page is a description for the terminal.
type page struct{ strings.Builder }

func (p *page) paragraph(lead, text string) {
	if text != "" {
		fmt.Fprintf(p, "\n%s\n", wordwrap.WrapString(lead+text, textWidth))
	}
}

func (p *page) table(title string, rows [][]string) {
	if len(rows) == 0 {
		return
	}
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		fmt.Fprintf(table, "  %s\n", strings.Join(row, "\t"))
	}
	_ = table.Flush() // a strings.Builder does not fail
	fmt.Fprintf(p, "\n%s:\n", title)
	for line := range strings.Lines(text.String()) {
		fmt.Fprintln(p, strings.TrimRight(line, " \n"))
	}
}

// Component describes a component.
func Component(entry *catalog.Entry) string {
	var p page
	fmt.Fprintf(&p, "%s %q: %s%s\n", entry.Role(), entry.Name, entry.Summary, provenance(entry))
	p.paragraph("", entry.Description)
	title := "Arguments"
	if entry.Role() == sdk.RoleProblem {
		title = "Settings of its generator"
	}
	p.table(title, paramRows(entry.Params))
	p.paragraph("Needs: ", abilities(entry.Needs))
	p.paragraph("Offers: ", abilities(entry.Offers))
	p.paragraph("Source: ", entry.Citation)
	return p.String()
}

func abilities(list []sdk.Ability) string {
	names := make([]string, len(list))
	for i, ability := range list {
		names[i] = string(ability)
	}
	return strings.Join(names, ", ")
}

// paramRows gives each parameter's name, default, values and meaning.
func paramRows(params []sdk.Param) [][]string {
	var rows [][]string
	for _, p := range params {
		initial := spec.HCL(spec.DefaultOf(p))
		if p.IsRequired {
			initial = "required"
		}
		rows = append(rows, []string{p.Name, initial, values(p), p.Doc})
	}
	return rows
}

func values(p sdk.Param) string {
	text := string(p.Kind)
	switch lowest, highest := formula.Number(p.Min), formula.Number(p.Max); {
	case len(p.Choices) > 0:
		return strings.Join(p.Choices, ", ")
	case p.Kind == sdk.KindFlag || p.Kind == sdk.KindText:
		return text
	case !math.IsInf(p.Min, 0) && !math.IsInf(p.Max, 0):
		text += fmt.Sprintf(" %s to %s", lowest, highest)
	case !math.IsInf(p.Min, 0):
		text += fmt.Sprintf(" from %s", lowest)
	case !math.IsInf(p.Max, 0):
		text += fmt.Sprintf(" up to %s", highest)
	}
	if p.IsFixed {
		text += ", fixed"
	}
	return text
}

// Algorithm describes an algorithm, which fits the given problems.
func Algorithm(a *spec.Algorithm, fitting []string) string {
	var p page
	fmt.Fprintln(&p, strings.TrimSuffix(fmt.Sprintf("algorithm %q: %s", a.Name, a.Summary), ": "))
	p.paragraph("", a.Description)
	var features [][]string
	for _, feature := range a.Features {
		features = append(features, []string{feature.Name, strings.Join(feature.Options, ", "), feature.Doc})
	}
	p.table("Params", declaredRows(a.Params))
	p.table("Features (the first option is the default)", features)
	p.paragraph("Fits: ", strings.Join(fitting, ", "))
	p.paragraph("Default for: ", strings.Join(a.DefaultFor, ", "))
	p.paragraph("Source: ", a.Citation)
	return p.String()
}

// declaredRows gives each param block's name, default, values and meaning.
func declaredRows(declared []*spec.Param) [][]string {
	var params [][]string
	for _, param := range declared {
		var allowed []string
		for _, choice := range param.Choices {
			allowed = append(allowed, choice.String())
		}
		if len(param.Range) > 0 {
			allowed = append(allowed, fmt.Sprintf("%s to %s", formula.Number(param.Range[0]), formula.Number(param.Range[1])))
		}
		params = append(params, []string{param.Name, param.Default.String(), strings.Join(allowed, ", "), param.Doc})
	}
	return params
}
