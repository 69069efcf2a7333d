package measure

import (
	"math"
	"strings"
)

// A tip is one of the shapes that an arrowhead is made of.
type tip uint8

const (
	normalTip tip = iota
	invTip
	crowTip
	veeTip
	teeTip
	boxTip
	diamondTip
	dotTip
	noTip
)

// tipNames lists the names of the shapes, a longer name before its own start.
var tipNames = []struct {
	name string
	tip
}{
	{"invempty", invTip}, {"normal", normalTip}, {"crow", crowTip}, {"tee", teeTip}, {"box", boxTip}, {"diamond", diamondTip},
	{"dot", dotTip}, {"none", noTip}, {"inv", invTip}, {"vee", veeTip}, {"open", veeTip}, {"empty", normalTip},
	{"curve", boxTip}, {"icurve", boxTip},
}

// Pen returns the width in points that a value of penwidth and a style give a line.
func Pen(penwidth, style string) float64 {
	usual := 1.0
	if HasStyle(style, "bold") {
		usual = 2
	} else if _, width, ok := strings.Cut(style, "setlinewidth("); ok {
		usual = Number(width, 1, 0, 1000)
	}
	return Number(penwidth, usual, 0, 1000)
}

// ArrowLength returns how far from its node a line must stop to meet the
// arrowhead of that name and arrowsize, as Graphviz 12 and later draw it with
// the given pen. They move each shape back until its ink only touches the node.
// Like Graphviz, it takes an unknown name for "normal".
func ArrowLength(name, size string, pen float64) float64 {
	if name == "none" {
		return 0
	}
	const mostParts = 4
	// Even an arrowhead of size 0 is there, and needs a direction.
	scale, total := Number(size, 1, 0.01, 1000), 0.0
	for range mostParts {
		shape, half, rest, ok := cutTip(name)
		if !ok {
			break
		}
		total, name = total+shape.length(scale, pen, half), rest
	}
	if total == 0 {
		return normalTip.length(scale, pen, false)
	}
	return total
}

// cutTip takes a shape with its modifiers off the start of name.
func cutTip(name string) (shape tip, half bool, rest string, ok bool) {
	for name != "" {
		for _, t := range tipNames {
			if rest, ok := strings.CutPrefix(name, t.name); ok {
				return t.tip, half, rest, true
			}
		}
		switch {
		case strings.HasPrefix(name, "half"):
			half, name = true, name[len("half"):]
		case name[0] == 'l' || name[0] == 'r':
			half, name = true, name[1:]
		case name[0] == 'o' || name[0] == 'e':
			name = name[1:]
		default:
			return 0, false, "", false
		}
	}
	return 0, false, "", false
}

// length returns the length of a shape, or of its left or right half.
func (t tip) length(scale, pen float64, half bool) float64 {
	// point returns how far the ink reaches beyond a point whose sides have the
	// given slope. The point of a half shape is so sharp that it is cut off.
	point := func(slope float64) float64 {
		sine := slope / math.Sqrt(1+float64(slope*slope))
		if half {
			return float64(pen / 2 * sine)
		}
		return pen / 2 / sine
	}
	unit := float64(10 * scale)
	switch t {
	case normalTip:
		return unit + point(0.35*max(pen/4, 1))
	case veeTip:
		return unit + point(0.45*max(pen/4/scale, 1))
	case crowTip:
		return unit + float64(0.45*pen)
	case teeTip:
		if beyond := pen/2 - unit/5; beyond > 0 {
			return unit/2 + beyond + pen/2 - unit/10
		}
		return unit / 2
	case diamondTip:
		return float64(1.2*unit) + pen
	case dotTip:
		return float64(0.8*unit) + pen
	case noTip:
		return unit / 2
	}
	return unit + pen/2
}
