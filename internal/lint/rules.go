package lint

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/suggest"
)

var rules = []struct {
	names string
	fault func(value string) string // nil for a colour
}{
	{"color fillcolor fontcolor bgcolor pencolor labelfontcolor", nil},
	{"style", style},
	{"shape", shape},
	{"arrowhead arrowtail", arrow},
	{"rankdir", rankDir},
	{"rank", oneOf("same", "min", "source", "max", "sink")},
	{"dir", oneOf("forward", "back", "both", "none")},
	{"ordering", oneOf("out", "in")},
	{"clusterrank", oneOf("local", "global", "none")},
	{"outputorder", oneOf("breadthfirst", "nodesfirst", "edgesfirst")},
	{"labelloc", initialOf("top", "center", "bottom")},
	{"labeljust", initialOf("left", "center", "right")},
	{"constraint", constraint},
	{"compound concentrate newrank headclip tailclip labelfloat regular pin cluster", truth},
	{"fixedsize", func(value string) string { return unless(value == "shape", truth, value) }},
	{"width height fontsize labelfontsize penwidth nodesep arrowsize weight minlen len labeldistance labelangle " +
		"area skew distortion peripheries sides dpi quantum linelength", number},
	{"ranksep", func(value string) string { return unless(strings.HasPrefix(value, "equally"), number, value) }},
	{"ratio", decimalComma},
}

func unless(fine bool, fault func(string) string, value string) string {
	if fine {
		return ""
	}
	return fault(value)
}

// unknown words the fault of a value that is none of the choices.
func unknown(what, value string, choices []string) string {
	if meant := suggest.Closest(value, choices); meant != "" {
		return fmt.Sprintf("unknown %s %.40q is ignored; did you mean %q?", what, value, meant)
	}
	return fmt.Sprintf("unknown %s %.40q is ignored; use one of %s", what, value, strings.Join(choices, ", "))
}

func oneOf(choices ...string) func(string) string {
	return func(value string) string {
		if slices.Contains(choices, value) {
			return ""
		}
		return unknown("value", value, choices)
	}
}

// initialOf is oneOf for an attribute of which Graphviz reads the first letter.
func initialOf(choices ...string) func(string) string {
	return func(value string) string {
		for _, choice := range choices {
			switch value[0] {
			case choice[0]:
				return ""
			case choice[0] - 'a' + 'A':
				return fmt.Sprintf("unknown value %.40q is ignored; did you mean %q?", value, choice)
			}
		}
		return unknown("value", value, choices)
	}
}

func rankDir(value string) string {
	choices := []string{"TB", "LR", "BT", "RL"}
	meant := strings.Replace(strings.ToUpper(value), "TD", "TB", 1) // "top down", as Mermaid has it
	switch {
	case slices.Contains(choices, value):
		return ""
	case slices.Contains(choices, meant):
		return fmt.Sprintf("unknown value %q is ignored; did you mean %q?", value, meant)
	}
	return unknown("value", value, choices)
}

func truth(value string) string {
	if measure.Bool(value, true) == measure.Bool(value, false) {
		return ""
	}
	return unknown("value", value, []string{"true", "false"})
}

// constraint is read as dot reads it: whatever is not true is false.
func constraint(value string) string {
	if value == "none" || truth(value) == "" {
		return ""
	}
	return fmt.Sprintf(`%.40q counts as false, as in dot; write "true" or "false"`, value)
}

func number(value string) string {
	if strings.Trim(value, "0123456789") == "" { // the usual case, in a tenth of the time
		return ""
	}
	if math.IsNaN(measure.Number(value, math.NaN(), 0, 0)) {
		return fmt.Sprintf("%.40q is not a number, and is ignored", value)
	}
	return decimalComma(value)
}

func decimalComma(value string) string {
	whole, fraction, _ := strings.Cut(value, ",")
	if fraction == "" || fraction[0] < '0' || fraction[0] > '9' || strings.Trim(whole, " +-0123456789") != "" {
		return ""
	}
	return fmt.Sprintf("%.40q is read only up to its comma; a decimal comma is written as a point, %.40q", value, whole+"."+fraction)
}

var styles = []string{
	"solid", "dashed", "dotted", "bold", "invis", "filled", "rounded", "diagonals", "striped", "wedged", "radial", "tapered",
}

func style(value string) string {
	for item := range strings.SplitSeq(value, ",") {
		name := strings.TrimLeft(item, " \t\n")
		if name == "" || name == "invisible" || strings.HasPrefix(name, "setlinewidth(") || slices.Contains(styles, name) {
			continue
		}
		if words := strings.Fields(name); len(words) > 1 && slices.Contains(styles, words[0]) {
			return fmt.Sprintf("unknown style %.40q; did you mean %.40q?", name, strings.Join(words, ","))
		}
		return unknown("style", name, styles)
	}
	return ""
}

var arrows = []string{
	"normal", "none", "vee", "dot", "odot", "diamond", "odiamond", "box", "obox", "empty", "open", "inv", "tee", "crow", "curve",
}

func arrow(value string) string {
	if measure.IsArrow(value) {
		return ""
	}
	return unknown("arrow shape", value, arrows)
}

// shapes are the names worth suggesting.
var shapes = strings.Fields(`box rectangle square ellipse oval circle doublecircle point diamond record Mrecord Mdiamond Msquare Mcircle
	plain plaintext none cylinder note tab folder box3d component triangle invtriangle house invhouse trapezium invtrapezium
	parallelogram pentagon hexagon septagon octagon doubleoctagon tripleoctagon polygon egg star underline`)

func shape(value string) string {
	if measure.IsShape(value) {
		return ""
	}
	return strings.TrimSpace(fmt.Sprintf("unknown shape %.40q; Graphviz draws a box; %s", value, cmp.Or(suggest.Hint(value, shapes), "see its list of node shapes")))
}
