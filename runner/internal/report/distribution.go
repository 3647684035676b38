package report

import (
	"github.com/brood-opt/brood/runner/internal/report/analysis"
	"github.com/brood-opt/brood/runner/internal/report/chart"
)

func (r *Report) convergenceSection() *section {
	s := &section{ID: "convergence", Title: "Convergence"}
	standings, cut := r.leading()
	draw := func(name, xLabel string, curves []analysis.Curve, scale float64) {
		var series []chart.Series
		for _, standing := range standings {
			if curve := curves[standing.Variant]; len(curve.X) > 0 {
				x := each(curve.X, func(x float64) float64 { return x * scale })
				series = append(series, chart.Series{Name: r.variant(standing.Variant), X: x, Y: curve.RPD})
			}
		}
		if len(series) == 0 {
			return
		}
		title, grey := "Convergence by "+name, ""
		if len(series) > chart.MostOverlaid {
			grey = "The grey curve is " + series[0].Name + "."
		}
		s.draw(&figure{
			Name: r.fileName("convergence", name), Title: title,
			Note: sentences("A curve starts when 95% of the runs have a solution, counting the rest at their first, and stops when the last run ends. "+
				"A run that has ended keeps its result.",
				grey, r.rpdNote(), cut),
			SVG: chart.Curves(title, xLabel, "Mean RPD of the best so far (%)", series),
		})
	}
	draw("evaluations", "Evaluations", r.analysis.ByEvaluations, 1)
	draw("time", "Time, "+r.units.time, r.analysis.BySeconds, r.units.perSecond)
	return s
}

func (r *Report) spreadSection() *section {
	s := &section{ID: "spread", Title: "Spread"}
	standings, cut := r.leading()
	if len(standings) == 0 {
		return s
	}
	const title = "RPD of single runs"
	boxes := each(standings, func(s analysis.Standing) chart.Mark {
		return chart.Box{Low: s.Spread.P5, Q1: s.Spread.Q1, Median: s.Spread.Median, Q3: s.Spread.Q3, High: s.Spread.P95, Mean: s.RPD.Mean}
	})
	s.draw(&figure{
		Name: r.fileName("boxes"), Title: title,
		Note: sentences("A box spans the quartiles and its whiskers the 5th to the 95th percentile. The line is the median and the diamond the mean.",
			r.rpdNote(), cut),
		SVG: chart.Rows(title, r.standingNames(standings), chart.Panel{Title: "RPD, %", Hint: "← better", Marks: boxes}),
	})
	return s
}
