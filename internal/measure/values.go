package measure

import (
	"math"
	"strconv"
	"strings"
)

// Number reads the number that starts text, as Graphviz does, and keeps it
// between low and high. It returns unset if there is none.
func Number(text string, unset, low, high float64) float64 {
	if text == "" {
		return unset
	}
	text = strings.TrimSpace(text)
	end := strings.IndexFunc(text, func(r rune) bool { return !strings.ContainsRune("0123456789+-.eE", r) })
	if end < 0 {
		end = len(text)
	}
	for end = min(end, 64); end > 0; end-- {
		if x, err := strconv.ParseFloat(text[:end], 64); err == nil || math.IsInf(x, 0) {
			return min(max(x, low), high)
		}
	}
	return unset
}

// Bool reads a truth value as Graphviz does. It returns unset if text is none.
func Bool(text string, unset bool) bool {
	switch strings.ToLower(text) {
	case "":
		return unset
	case "true", "yes":
		return true
	case "false", "no":
		return false
	}
	if text[0] < '0' || text[0] > '9' {
		return unset
	}
	return Number(text, 0, 0, 1) == 1
}

// longestLength bounds a length in inches.
const longestLength = 10_000

// Inches reads a length in inches, and returns it in whole points.
func Inches(text string, unset, low float64) float64 {
	return math.Round(72 * Number(text, unset, low, longestLength))
}

// HasStyle reports whether a style attribute lists the given style.
func HasStyle(styles, style string) bool {
	for s := range strings.FieldsFuncSeq(styles, func(r rune) bool { return r == ',' || r == ' ' || r == '\t' }) {
		if s == style {
			return true
		}
	}
	return false
}

// Invisible reports whether a style attribute hides its object.
func Invisible(styles string) bool { return HasStyle(styles, "invis") || HasStyle(styles, "invisible") }
