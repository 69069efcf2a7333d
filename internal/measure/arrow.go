package measure

import "strings"

// arrowParts gives the length of each arrow shape, a normal one being 1.
var arrowParts = []struct {
	name   string
	length float64
}{
	{"invempty", 1}, {"normal", 1}, {"crow", 1}, {"tee", 0.5}, {"box", 1}, {"diamond", 1.2}, {"dot", 0.8},
	{"none", 0.5}, {"inv", 1}, {"vee", 1}, {"open", 1}, {"empty", 1}, {"curve", 1}, {"icurve", 1},
}

// ArrowLength returns the length in points of the arrowhead of that name at
// that arrowsize. Like Graphviz, it takes an unknown name for "normal".
func ArrowLength(name, size string) float64 {
	if name == "none" {
		return 0
	}
	const mostParts = 4
	total := 0.0
	for parts := 0; name != "" && parts < mostParts; {
		length, rest := cutArrowPart(name)
		if rest == name {
			break
		}
		if total, name = total+length, rest; length > 0 {
			parts++
		}
	}
	if total == 0 {
		total = 1
	}
	// Even an arrowhead of size 0 is there, and needs a direction.
	return 10 * total * Number(size, 1, 0.01, 1000)
}

// cutArrowPart takes a shape, or a modifier of length 0, off the start of name.
func cutArrowPart(name string) (length float64, rest string) {
	for _, part := range arrowParts {
		if rest, ok := strings.CutPrefix(name, part.name); ok {
			return part.length, rest
		}
	}
	for _, modifier := range []string{"o", "l", "r", "e", "half"} {
		if rest, ok := strings.CutPrefix(name, modifier); ok {
			return 0, rest
		}
	}
	return 0, name
}
