package stats

import (
	"bytes"
	"encoding/json"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/brood-opt/brood/internal/testenv"
)

// randomTable draws k skewed samples that share an instance effect. Whole numbers
// make many ties and zero differences.
func randomTable(random *rand.Rand, k, n int, whole bool) [][]float64 {
	table := make([][]float64, k)
	for range n {
		hardness := 3 * random.ExpFloat64()
		for j := range table {
			x := hardness + 0.4*float64(j) + 1.5*random.NormFloat64()
			if whole {
				x = math.Round(x)
			}
			table[j] = append(table[j], x)
		}
	}
	return table
}

func TestAgainstSciPy(t *testing.T) {
	python := testenv.Python(t, "scipy")
	random := rand.New(rand.NewPCG(5, 9))
	var tables [][][]float64
	for i, n := range []int{6, 8, 13, 25, 50, 51, 90, 160} {
		tables = append(tables, randomTable(random, 3+i%4, n, false), randomTable(random, 3+i%3, n, true))
	}
	input, err := json.Marshal(tables)
	if err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), python, "-W", "ignore", "testdata/answers.py")
	command.Stdin, command.Stderr = bytes.NewReader(input), os.Stderr
	output, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	var scipy struct {
		Tables []map[string][2]float64
		Ranges [][4]float64
	}
	if err := json.Unmarshal(output, &scipy); err != nil || len(scipy.Tables) != len(tables) || len(scipy.Ranges) == 0 {
		t.Fatalf("SciPy's answer is incomplete: %v", err)
	}

	for i, table := range tables {
		want, first := scipy.Tables[i], table[0]
		check := func(name string, a, b, slackA, slackB float64) {
			t.Helper()
			if w := want[name]; !(math.Abs(a-w[0]) <= slackA && math.Abs(b-w[1]) <= slackB) {
				t.Errorf("table %d (n = %d): %s is %v and %v, but SciPy has %v", i, len(first), name, a, b, w)
			}
		}
		for name, got := range map[string]Test{
			"friedman": Friedman(table).Test,
			"kruskal":  KruskalWallis(table).Test,
			"wilcoxon": Wilcoxon(floats.SubTo(make([]float64, len(first)), first, table[1])).Test,
			"anova":    ANOVA(table).Test,
			"paired_t": ANOVA(table[:2]).Test,
		} {
			check(name, got.Statistic, got.P, 1e-8, 1e-8*got.P)
		}
		tukey := ANOVA(table).Tukey(0, 1)
		check("tukey", tukey.Statistic, tukey.P, 1e-8, 1e-8)
		sorted := slices.Sorted(slices.Values(first))
		check("quartiles", Quantile(sorted, 0.25), Quantile(sorted, 0.75), 1e-12, 1e-12)

		// These two are simulated, so they agree only to the simulations' error.
		want["normality"] = [2]float64{want["normality"][0], min(want["normality"][1], NormalityCeiling)}
		normality := KolmogorovSmirnov(first)
		check("normality", normality.Statistic, normality.P, 1e-12, 0.002+0.1*normality.P)
		estimate, slack := Bootstrap(first), 0.3*stat.StdErr(stat.StdDev(first, nil), float64(len(first)))
		check("interval", estimate.Low, estimate.High, slack, slack)
	}
	for _, r := range scipy.Ranges {
		if got := rangeSurvival(r[0], int(r[1]), r[2]); !(math.Abs(got-r[3]) < 1e-8) {
			t.Errorf("studentised range at q, k, df = %v is %v, but SciPy has %v", r[:3], got, r[3])
		}
	}
}
