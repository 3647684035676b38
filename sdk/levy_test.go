package sdk

import (
	"math"
	"testing"
)

func TestInverseCbrt(t *testing.T) {
	for x := 1e-24; x < 1e4; x *= 1.01 {
		if got := inverseCbrt(x); math.Abs(got*math.Cbrt(x)-1) > 1e-9 {
			t.Fatalf("inverseCbrt(%g) = %g, want %g", x, got, 1/math.Cbrt(x))
		}
	}
}
