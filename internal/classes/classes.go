// Package classes divides values into the classes of a choropleth map, and finds
// the round numbers that a legend shows.
package classes

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// Of returns the class of a value: the number of breaks that are not above it.
func Of(breaks []float64, value float64) int {
	i, found := slices.BinarySearch(breaks, value)
	if found {
		return i + 1
	}
	return i
}

// Quantiles returns rising breaks that divide the values into at most count classes
// of about equal numbers, none of them empty. Each break is the roundest number that
// lies near its quantile. It takes O(n log n) time.
func Quantiles(values []float64, count int) (breaks []float64) {
	const play = 0.2 // of a class's members, which may change sides for a rounder break
	sorted := slices.Sorted(slices.Values(values))
	if distinct := slices.Compact(slices.Clone(sorted)); len(distinct) <= count {
		for i := 1; i < len(distinct); i++ {
			breaks = append(breaks, Roundest(distinct[i-1], distinct[i]))
		}
		return breaks
	}
	// Equal values stay together, so each break shares out anew what is left.
	for left := count; left > 1 && sorted[0] < sorted[len(sorted)-1]; left-- {
		share := float64(len(sorted)) / float64(left)
		at, slack := max(int(math.Round(share)), 1), int(play*share)
		low, high := sorted[at-slack-1], sorted[min(at+slack, len(sorted)-1)]
		if low == high && low == sorted[0] {
			high = sorted[slices.IndexFunc(sorted, func(v float64) bool { return v > low })]
		}
		limit := Roundest(low, high)
		first, _ := slices.BinarySearch(sorted, limit)
		breaks, sorted = append(breaks, limit), sorted[first:]
	}
	return breaks
}

// Diverging returns the breaks of count classes that mirror each other about 0: the
// quantiles of the values' sizes. It makes fewer classes if the values have too few sizes.
func Diverging(values []float64, count int) []float64 {
	sizes := make([]float64, len(values))
	for i, v := range values {
		sizes[i] = math.Abs(v)
	}
	upper := Quantiles(sizes, (count+1)/2)
	var breaks []float64
	for _, b := range slices.Backward(upper) {
		breaks = append(breaks, -b)
	}
	if count%2 == 0 || len(upper) == 0 {
		breaks = append(breaks, 0)
	}
	return append(breaks, upper...)
}

// Roundest returns the number above low and up to high that has the fewest digits,
// where a last 5 counts for half a digit. Of several it takes the one nearest to
// the middle. If there is no such number it returns high.
func Roundest(low, high float64) float64 {
	if low < 0 && high >= 0 {
		return 0
	}
	top := magnitude(max(math.Abs(low), math.Abs(high)))
	for exponent := top + 1; exponent > top-15; exponent-- {
		for _, digit := range []float64{10, 5} {
			middle := math.Round((low/2 + high/2) / scaled(digit, exponent-1))
			for _, k := range []float64{middle, middle + 1, middle - 1} {
				if x := scaled(k*digit, exponent-1); x > low && x <= high {
					return x
				}
			}
		}
	}
	return high
}

// Step returns the largest of 1, 2 or 5 times a power of ten that is at most x, which must be positive.
func Step(x float64) float64 {
	for _, digit := range []float64{5, 2} {
		if step := scaled(digit, magnitude(x)); step <= x {
			return step
		}
	}
	return scaled(1, magnitude(x))
}

// magnitude returns the power of ten of the first digit of x.
func magnitude(x float64) int {
	_, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', -1, 64), "e")
	n, _ := strconv.Atoi(exponent)
	return n
}

// scaled returns a whole number times a power of ten, as it would be read from text.
func scaled(whole float64, exponent int) float64 {
	x, _ := strconv.ParseFloat(strconv.FormatFloat(whole, 'f', 0, 64)+"e"+strconv.Itoa(exponent), 64)
	return x
}

// Format writes x with so many decimals, or with all that it has if decimals is
// negative, and with commas between its thousands if it has five digits or more.
func Format(x float64, decimals int) string {
	if size := math.Abs(x); size >= 1e15 || size < 1e-6 && x != 0 && decimals < 0 {
		return strconv.FormatFloat(x, 'g', 4, 64)
	}
	whole, fraction, dotted := strings.Cut(strconv.FormatFloat(math.Abs(x), 'f', decimals, 64), ".")
	if len(whole) >= 5 {
		for at := len(whole) - 3; at > 0; at -= 3 {
			whole = whole[:at] + "," + whole[at:]
		}
	}
	if x < 0 {
		whole = "-" + whole
	}
	if dotted {
		return whole + "." + fraction
	}
	return whole
}

// Decimals returns how many decimals give x so many digits in all.
func Decimals(x float64, digits int) int { return max(digits-1-magnitude(x), 0) }
