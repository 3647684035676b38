package problem_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/brood-opt/brood/plugins/shop"
	"github.com/brood-opt/brood/sdk"
)

func under(t rapid.TB, p *sdk.Problem, decoder string) *sdk.Problem {
	fork, err := p.Fork(decoder)
	if err != nil {
		t.Fatal(err)
	}
	return fork
}

func TestBackwardIsForwardInTheMirroredShop(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawInstance(t, shop.HybridFlowShop, 16)
		mirrored := &shop.Instance{Problem: in.Problem, Stages: slices.Clone(in.Stages)}
		slices.Reverse(mirrored.Stages)
		for job, row := range in.Times {
			mirrored.Times = append(mirrored.Times, slices.Clone(row))
			slices.Reverse(mirrored.Times[job])
		}
		backward := under(t, load(t, in), "backward")
		order := drawOrder(t, backward)
		if got, want := checked(t, backward, order), reference(mirrored, order); got != want {
			t.Fatalf("%v costs %d, want %d", order, got, want)
		}
	})
}

func TestSchedulesPassBetweenHybridDecoders(t *testing.T) {
	decoders := rapid.SampledFrom([]string{"", "backward", "operations"})
	rapid.Check(t, func(t *rapid.T) {
		p := load(t, drawInstance(t, shop.HybridFlowShop, 16))
		from, to := under(t, p, decoders.Draw(t, "from")), under(t, p, decoders.Draw(t, "to"))
		order := drawOrder(t, from)
		before, after := from.Decoder.Evaluate(order), checked(t, to, to.Can.Encoder.Encode(from.Decoder.Schedule(order)))
		if to.DecoderName == "operations" && after > before {
			t.Fatalf("a schedule of %d comes back as %d", before, after)
		}
	})
}

func TestOperationsCanKeepAMachineWaiting(t *testing.T) {
	// The long job reaches the middle machine last, but must have it first. An order
	// of jobs cannot say so, forwards.
	p := load(t, &shop.Instance{Problem: shop.HybridFlowShop, Stages: []int{2, 1, 2}, Times: [][]float64{{2, 1, 10}, {1, 5, 1}}})
	if forward, operations := enumerate(p), enumerate(under(t, p, "operations")); forward != 17 || operations != 13 {
		t.Errorf("the optima are %d forwards and %d by operations, want 17 and 13", forward, operations)
	}
}
