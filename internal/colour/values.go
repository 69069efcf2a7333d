package colour

import (
	_ "embed" // for the values
	"encoding/hex"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// values has a line for each of Graphviz's X11 colours, with the shades 1 to 4 after it
// if it has such, and one for each of Cynthia Brewer's schemes, whose name follows a
// slash. A test compares them all with what Graphviz draws.
//
//go:embed values.txt
var values string

// RGBA is a colour in sRGB, with parts from 0 to 1. A is its opacity.
type RGBA struct{ R, G, B, A float64 }

// Black and White are those colours.
var (
	Black = RGBA{0, 0, 0, 1}
	White = RGBA{1, 1, 1, 1}
)

// table holds the rest of each line of values, by its first word. Nearly every run
// asks for a colour or two, so the lines are not taken apart any further.
var table = sync.OnceValue(func() map[string]string {
	t := make(map[string]string, strings.Count(values, "\n"))
	for line := range strings.Lines(values) {
		name, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		t[name] = rest
	}
	return t
})

// digitsOf returns the hexadecimal digits of a colour of the default scheme, or "".
func digitsOf(name string) string {
	if name == "" || name[0] == '/' {
		return ""
	}
	if line, ok := table()[name]; ok {
		digits, _, _ := strings.Cut(line, " ")
		return digits
	}
	shades, shade := strings.Fields(table()[name[:len(name)-1]]), int(name[len(name)-1])-'0'
	if shade < 1 || shade >= len(shades) {
		return ""
	}
	return shades[shade]
}

// schemeDigits returns those of each colour of a Brewer scheme.
func schemeDigits(name string) []string { return strings.Fields(table()["/"+name]) }

// names lists the colours of the default scheme in sorted order.
var names = sync.OnceValue(func() (all []string) {
	for name, line := range table() {
		if name[0] == '/' {
			continue
		}
		all = append(all, name)
		for shade := range strings.Count(line, " ") {
			all = append(all, name+strconv.Itoa(shade+1))
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
})

// Scheme returns the colours of a Brewer scheme such as blues9, or nil if there is none of that name.
func Scheme(name string) (list []RGBA) {
	for _, digits := range schemeDigits(strings.ToLower(name)) {
		c, _ := fromHex(digits)
		list = append(list, c)
	}
	return list
}

// Value returns one colour as Graphviz draws it under that value of colorscheme, if it is sound.
func Value(name, scheme string) (c RGBA, ok bool) {
	name, scheme = strings.ToLower(strings.TrimLeft(name, " ")), strings.ToLower(scheme)
	if _, ok := check(name, scheme); !ok || name == "" {
		return c, false
	}
	if digits, ok := strings.CutPrefix(name, "#"); ok {
		return fromHex(strings.ReplaceAll(digits, " ", ""))
	}
	if isHSV(name) {
		return fromHSV(strings.FieldsFunc(name, isSeparator)), true
	}
	if parts := strings.Split(name, "/"); len(parts) > 1 {
		if name = parts[len(parts)-1]; len(parts) == 3 && parts[1] != "" {
			scheme = parts[1]
		}
	}
	if number, err := strconv.Atoi(name); err == nil && number >= 1 && number <= len(schemeDigits(scheme)) {
		return fromHex(schemeDigits(scheme)[number-1])
	}
	return fromHex(digitsOf(name))
}

func fromHex(digits string) (RGBA, bool) {
	if len(digits) == 3 {
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	b, _ := hex.DecodeString(digits)
	if len(b) < 3 {
		return RGBA{}, false
	}
	b = append(b, 255)
	return RGBA{float64(b[0]) / 255, float64(b[1]) / 255, float64(b[2]) / 255, float64(b[3]) / 255}, true
}

func fromHSV(fields []string) RGBA {
	parts := [4]float64{3: 1}
	for i, field := range fields[:min(len(fields), 4)] {
		if x, err := strconv.ParseFloat(field, 64); err == nil && !math.IsNaN(x) {
			parts[i] = min(max(x, 0), 1)
		}
	}
	channel := func(offset float64) float64 {
		k := math.Mod(offset+float64(6*parts[0]), 6)
		return math.Floor(255*parts[2]*(1-float64(parts[1]*max(min(k, 4-k, 1), 0)))) / 255 // Graphviz rounds down
	}
	return RGBA{channel(5), channel(3), channel(1), parts[3]}
}

// levels returns c as it is painted, with eight bits to a channel.
func (c RGBA) levels() color.NRGBA {
	level := func(x float64) byte { return byte(math.Round(255 * x)) }
	return color.NRGBA{level(c.R), level(c.G), level(c.B), level(c.A)}
}

// String returns "#rrggbb", and the opacity after it unless c is opaque.
func (c RGBA) String() string {
	levels := c.levels()
	text := fmt.Sprintf("#%x", []byte{levels.R, levels.G, levels.B, levels.A})
	return text[:7] + strings.TrimPrefix(text[7:], "ff")
}

// Over returns the colour that c makes on an opaque one.
func (c RGBA) Over(ground RGBA) RGBA {
	mix := func(a, b float64) float64 { return b + float64(c.A*(a-b)) }
	return RGBA{mix(c.R, ground.R), mix(c.G, ground.G), mix(c.B, ground.B), 1}
}

func isSeparator(r rune) bool { return r == ',' || r == ' ' || r == '\t' }
