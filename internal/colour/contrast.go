package colour

import (
	"image/color"
	"math"
)

// Contrast returns the contrast ratio of two opaque colours, from 1 to 21, as WCAG 2 defines it.
func Contrast(a, b color.NRGBA) float64 {
	x, y := Luminance(a)+0.05, Luminance(b)+0.05
	return max(x, y) / min(x, y)
}

// Contrast returns the [Contrast] of two opaque colours as they are painted.
func (c RGBA) Contrast(other RGBA) float64 { return Contrast(c.levels(), other.levels()) }

// Luminance returns WCAG's relative luminance. It counts in whole millionths, so
// that every processor picks the same colours.
func Luminance(c color.NRGBA) float64 {
	return float64(2126*linear[c.R]+7152*linear[c.G]+722*linear[c.B]) / 1e10
}

// linear holds the light of each level of sRGB, in millionths.
var linear = func() (table [256]int64) {
	for i := range table {
		v := float64(i) / 255
		if v <= 0.04045 {
			v /= 12.92
		} else {
			v = math.Pow((v+0.055)/1.055, 2.4)
		}
		table[i] = int64(math.Round(v * 1e6))
	}
	return table
}()
