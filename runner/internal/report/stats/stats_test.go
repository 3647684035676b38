package stats

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"
)

// The makespans of Table 5 in Alkhateeb et al. (2021) give its Table 9.
func TestFriedmanOfTheDCSAPaper(t *testing.T) {
	got := Friedman([][]float64{
		{55, 930, 1174, 666, 655, 597, 590, 593, 926, 890, 863, 951, 958, 1222, 1039, 1150, 1292, 1207, 945, 784, 848, 842, 907, 1061, 935, 1032, 946, 1218, 1355, 1784, 1850, 1719, 1721, 1888},
		{55, 1005, 1300, 666, 669, 615, 594, 593, 926, 890, 863, 951, 958, 1222, 1039, 1150, 1292, 1239, 978, 806, 882, 884, 933, 1150, 1032, 1083, 1047, 1363, 1502, 1814, 1934, 1774, 1826, 1980},
		{55, 1054, 1253, 666, 685, 615, 612, 593, 926, 920, 863, 951, 958, 1222, 1039, 1150, 1292, 1281, 990, 817, 889, 917, 939, 1240, 1092, 1157, 1108, 1466, 1615, 2048, 2170, 1927, 2003, 2104},
		{55, 943, 1178, 666, 655, 604, 590, 593, 926, 890, 863, 951, 958, 1222, 1039, 1150, 1292, 1207, 946, 792, 861, 863, 907, 1085, 937, 1032, 981, 1218, 1355, 1784, 1850, 1719, 1721, 1888},
	})
	if math.Abs(got.Statistic-64.662) > 0.0005 || got.DF[0] != 3 || !got.Significant() {
		t.Errorf("got %+v, want χ² = 64.662 on 3 degrees of freedom", got.Test)
	}
	if want := []float64{1.69, 2.85, 3.47, 1.99}; floats.Distance(got.MeanRanks, want, math.Inf(1)) > 0.005 {
		t.Errorf("mean ranks are %v, want %v", got.MeanRanks, want)
	}
}

// Demšar (2006), Table 5a, lists q for Nemenyi's test.
func TestCriticalDifference(t *testing.T) {
	for k, q := range map[int]float64{2: 1.960, 4: 2.569, 10: 3.164} {
		want := q * math.Sqrt(float64(k*(k+1))/(6*14))
		if got := CriticalDifference(k, 14); math.Abs(got-want) > 0.001 {
			t.Errorf("k = %d: got %v, want %v", k, got, want)
		}
	}
}

func TestHolm(t *testing.T) {
	for omitted, want := range [][]float64{{0.03, 0.06, 0.06, 0.02}, {0.04, 0.09, 0.09, 0.025}} {
		none := untested(ErrTooFew)
		family := []*Test{{P: 0.01}, {P: 0.04}, {P: 0.03}, {P: 0.005}, &none}
		Holm(family, omitted)
		for i, p := range want {
			if math.Abs(family[i].P-p) > 1e-12 {
				t.Errorf("%d omitted: p-value %d is %v, want %v", omitted, i, family[i].P, p)
			}
		}
		if !math.IsNaN(none.P) {
			t.Errorf("a test without a p-value got %v", none.P)
		}
	}
}

func TestNoPValueWithoutEvidence(t *testing.T) {
	five, same := []float64{1, 2, 3, 4, 5}, slices.Repeat([]float64{0.1}, 20)
	for want, samples := range map[error][][]float64{
		ErrTooFew:      {five, {9, 7, 8, 9, 20}},
		ErrNoVariation: {same, same},
	} {
		differences := floats.SubTo(make([]float64, len(samples[0])), samples[0], samples[1])
		for i, got := range []Test{
			Friedman(samples).Test, KruskalWallis(samples).Test, Wilcoxon(differences).Test,
			ANOVA(samples).Test, ANOVA(samples).Tukey(0, 1), KolmogorovSmirnov(samples[0]),
		} {
			if !errors.Is(got.Err, want) || !math.IsNaN(got.P) || got.Significant() {
				t.Errorf("test %d gave %+v, want %v", i, got, want)
			}
		}
	}
	for _, samples := range [][][]float64{nil, {same}, {{}, {}}} {
		if Friedman(samples).Err == nil || KruskalWallis(samples).Err == nil || ANOVA(samples).Err == nil {
			t.Errorf("%v has a p-value", samples)
		}
	}
	if got := Bootstrap(five); got.HasInterval() || got.Mean != 3 {
		t.Errorf("five values gave %+v", got)
	}
	if got := Bootstrap(same); got.Low != got.Mean || got.High != got.Mean {
		t.Errorf("equal values gave %+v", got)
	}
}

func TestRoundingBreaksNoTie(t *testing.T) {
	a, b := 0.1, 0.2
	if ranks, _ := rank([]float64{a + b, 0.3, 0}); !slices.Equal(ranks, []float64{2.5, 2.5, 1}) {
		t.Errorf("ranks are %v", ranks)
	}
	if got := Wilcoxon([]float64{a + b - 0.3, 1, -2, 3}); got.Equal != 1 || got.Above != 2 || got.Below != 1 || !Tied(got.Effect, 1.0/3) {
		t.Errorf("got %+v", got)
	}
}

func TestPairsNeededIsWhereACleanSweepTells(t *testing.T) {
	for _, family := range []int{1, 2, 5, 435} {
		needed := PairsNeeded(family)
		for n, want := range map[int]bool{needed - 1: false, needed: true} {
			sweep := Wilcoxon(slices.Repeat([]float64{1}, n))
			Holm([]*Test{&sweep.Test}, family-1)
			if sweep.Significant() != want {
				t.Errorf("%d pairs in a family of %d: p = %v", n, family, sweep.P)
			}
		}
	}
}

func TestIntervalsCoverTheTrueMean(t *testing.T) {
	const trials = 400
	random, sample, covered := rand.New(rand.NewPCG(3, 4)), make([]float64, 41), 0
	for range trials {
		for i := range sample {
			sample[i] = random.ExpFloat64()
		}
		if e := Bootstrap(sample); e.Low <= 1 && 1 <= e.High {
			covered++
		}
	}
	if share := float64(covered) / trials; share < 0.9 || share > 0.98 {
		t.Errorf("%v of the intervals hold the mean", share)
	}
}

func TestSignsDoNotMatter(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var values, negated []float64
		for _, x := range rapid.SliceOfN(rapid.IntRange(-4, 4), MinSample, 80).Draw(t, "values") {
			values, negated = append(values, float64(x)), append(negated, float64(-x))
		}
		a, b := Wilcoxon(values), Wilcoxon(negated)
		if a.Err == nil && (a.P != b.P || a.P <= 0 || a.P > 1) || !Tied(a.Effect, -b.Effect) || a.Above != b.Below {
			t.Fatalf("%+v against %+v", a, b)
		}
		if e := Bootstrap(values); !(e.Low <= e.Mean && e.Mean <= e.High) {
			t.Fatalf("interval %+v", e)
		}
	})
}
