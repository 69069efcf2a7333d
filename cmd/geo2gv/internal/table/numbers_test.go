package table

import (
	"math"
	"testing"
)

func TestNumber(t *testing.T) {
	none := math.Inf(1)
	for cell, want := range map[string][2]float64{ // with a decimal point, and with a comma
		"12": {12, 12}, "1.5": {1.5, none}, "1,5": {none, 1.5}, "1,234": {1234, 1.234}, "0,234": {none, 0.234},
		"1,234.5": {1234.5, none}, "1.234.567": {none, 1234567}, "12,34,567": {1234567, none}, "1'234'567": {1234567, 1234567},
		"1\u00a0234,5": {none, 1234.5}, "−3": {-3, -3}, "(3)": {-3, -3}, "3-": {-3, -3}, "-$ 3": {-3, -3}, "4.5 %": {4.5, none},
		"1.2E+06": {1.2e6, none}, ".5": {0.5, none},
		"": {none, none}, "-": {none, none}, "Inf": {none, none}, "1e999": {none, none}, "0x10": {none, none},
		"1 2": {none, none}, "2020-01": {none, none}, "1.2.2020": {none, none},
	} {
		for i, decimal := range []Decimal{Point, Comma} {
			if got, ok := Number(cell, decimal); ok != (want[i] != none) || ok && got != want[i] {
				t.Errorf("%q with a %s: got %v, %v, want %v", cell, decimal, got, ok, want[i])
			}
		}
	}
}
