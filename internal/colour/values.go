package colour

import (
	_ "embed" // for the values
	"encoding/hex"
	"fmt"
	"image/color"
	"maps"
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

type colours struct {
	named   map[string]string
	schemes map[string][]string
}

var table = sync.OnceValue(func() colours {
	t := colours{map[string]string{}, map[string][]string{}}
	for line := range strings.Lines(values) {
		fields := strings.Fields(line)
		if scheme, ok := strings.CutPrefix(fields[0], "/"); ok {
			t.schemes[scheme] = fields[1:]
			continue
		}
		t.named[fields[0]] = fields[1]
		for i, shade := range fields[2:] {
			t.named[fields[0]+strconv.Itoa(i+1)] = shade
		}
	}
	return t
})

// names lists the colours of the default scheme in sorted order.
var names = sync.OnceValue(func() []string { return slices.Sorted(maps.Keys(table().named)) })

// Scheme returns the colours of a Brewer scheme such as blues9, or nil if there is none of that name.
func Scheme(name string) (list []RGBA) {
	for _, digits := range table().schemes[strings.ToLower(name)] {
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
	if number, err := strconv.Atoi(name); err == nil && number >= 1 && number <= len(table().schemes[scheme]) {
		return fromHex(table().schemes[scheme][number-1])
	}
	return fromHex(table().named[name])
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
