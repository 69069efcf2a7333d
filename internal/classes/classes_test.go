package classes

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestQuantilesShareTheValuesOut(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		values, count, tied := make([]float64, 1+random.IntN(200)), 3+random.IntN(7), seed%3 == 0
		scale := math.Pow(10, float64(random.IntN(20)-8))
		for i := range values {
			if values[i] = random.NormFloat64() + float64(seed%2)*3; tied {
				values[i] = max(math.Round(2*values[i]), 0)
			}
			values[i] *= scale
		}
		breaks := Quantiles(values, count)
		members := make([]int, len(breaks)+1)
		for _, v := range values {
			class := Of(breaks, v)
			if members[class]++; class > 0 && v < breaks[class-1] || class < len(breaks) && v >= breaks[class] {
				t.Fatalf("seed %d: %v is in class %d of %v", seed, v, class, breaks)
			}
		}
		fair := float64(len(values)) / float64(count)
		uneven := len(members) != count || float64(slices.Max(members)) > 1.6*fair+1 || float64(slices.Min(members)) < 0.5*fair-1
		if len(members) > count || slices.Min(members) == 0 || !tied && len(values) >= count && uneven {
			t.Errorf("seed %d: %d values make classes of %v, for %d colours", seed, len(values), members, count)
		}
	}
}

func TestRoundNumbers(t *testing.T) {
	for _, c := range [][2]any{
		{Roundest(0.27, 0.34), 0.3}, {Roundest(1210, 1290), 1250.0}, {Roundest(87, 130), 100.0}, {Roundest(-7, 2), 0.0},
		{Roundest(-2.7, -2.2), -2.5}, {Roundest(1, 2), 2.0}, {Step(0.049), 0.02}, {Step(1000), 1000.0}, {Step(7e6), 5e6},
		{Format(-1234567.5, -1), "-1,234,567.5"}, {Format(2020, -1), "2020"}, {Format(2.5, 2), "2.50"}, {Format(3e20, -1), "3e+20"},
		{Decimals(4.2, 3), 2}, {Decimals(4200, 3), 0},
		{fmt.Sprint(Diverging([]float64{-1, 2, -3, 4, 9, 12}, 6)), "[-5 -3 0 3 5]"},
		{fmt.Sprint(Diverging([]float64{-1, 2, -3, 4, 9, 12}, 5)), "[-5 -3 3 5]"},
		{fmt.Sprint(Diverging([]float64{-1, 1}, 5)), "[0]"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %v, want %v", c[0], c[1])
		}
	}
}
