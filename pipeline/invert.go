package pipeline

import (
	"io"
	"strconv"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
)

// A mirror turns y over as dot's -y does. It is the sum of the page's lowest and
// highest y. Numbers keep their order, so a bb starts with its greater y.
type mirror float64

// writeInverted writes a graph that has its positions with y pointing down.
func writeInverted(w io.Writer, g *dotio.Graph) (int64, error) {
	bounds, _, _ := parseBox(g.Attrs.Get("bb"))
	m := mirror(bounds.Min.Y + bounds.Max.Y)
	return g.WriteWith(w, dotio.Overlay{
		Subgraph: func(index int, edit *dotio.Edit) {
			if index == dotio.Root {
				m.apply(g.Attrs, nil, edit)
			} else {
				m.apply(g.Subgraphs[index].Attrs, g.Attrs, edit)
			}
		},
		Node: func(index int, edit *dotio.Edit) { m.apply(g.Nodes[index].Attrs, nil, edit) },
		Edge: func(index int, edit *dotio.Edit) { m.apply(g.Edges[index].Attrs, nil, edit) },
	})
}

// apply turns over the geometry among attrs, except what they inherit from root.
func (m mirror) apply(attrs, root *dotio.Attrs, edit *dotio.Edit) {
	for a := range attrs.All() {
		if inherited, _ := root.Lookup(a.Name); a == inherited {
			continue
		}
		switch a.Name {
		case "pos", "bb", "lp", "xlp", "head_lp", "tail_lp", "rects":
			edit.SetBytes(a.Name, m.appendPoints(edit.Buffer(), a.Value))
		case "_background", "_draw_", "_ldraw_", "_hdraw_", "_tdraw_", "_hldraw_", "_tldraw_":
			edit.SetBytes(a.Name, m.appendOps(edit.Buffer(), a.Value))
		}
	}
}

// appendY appends a number turned over, or other text as it is.
func (m mirror) appendY(buf []byte, text string) []byte {
	y, err := strconv.ParseFloat(text, 64)
	if err != nil || !isNear(Point{Y: y}) {
		return append(buf, text...)
	}
	return appendNumber(buf, float64(m)-y)
}

// appendPoints appends a list of points or rectangles, such as "e,1,2 3,4!".
func (m mirror) appendPoints(buf []byte, text string) []byte {
	for place := 0; text != ""; { // of a number within its point
		end := strings.IndexAny(text, ",; \t\n!")
		if end < 0 {
			end = len(text)
		}
		word := text[:end]
		if place%2 == 1 {
			buf = m.appendY(buf, word)
		} else {
			buf = append(buf, word...)
		}
		if end == len(text) {
			break
		}
		switch separator := text[end]; {
		case word == "" || word == "s" || word == "e":
		case separator == ',':
			place++
		default:
			place = 0
		}
		buf, text = append(buf, text[end]), text[end+1:]
	}
	return buf
}

// operands spells the operands of each xdot operation: y for a y, n for another
// number, * for a count of points and those points, s for a string.
var operands = map[string]string{
	"E": "nynn", "e": "nynn", "P": "*", "p": "*", "L": "*", "B": "*", "b": "*",
	"T": "nynns", "t": "n", "C": "s", "c": "s", "S": "s", "F": "ns", "I": "nynns",
}

// appendOps appends xdot operations. What is malformed stays as it is.
func (m mirror) appendOps(buf []byte, text string) []byte {
	word := func() string {
		next, rest, _ := strings.Cut(strings.TrimLeft(text, " "), " ")
		text = rest
		return next
	}
	for todo := ""; text != ""; {
		next := word()
		count, err := strconv.Atoi(next)
		kind := byte(0) // an operation
		if todo != "" {
			kind, todo = todo[0], todo[1:]
		}
		if kind == 'y' {
			buf = append(m.appendY(buf, next), ' ')
			continue
		}
		buf = append(append(buf, next...), ' ')
		switch {
		case kind == 'n':
		case kind == 0 && operands[next] != "":
			todo = operands[next]
		case kind == 0 || err != nil || count < 0 || count >= len(text):
			return append(buf, text...)
		case kind == '*':
			todo = strings.Repeat("ny", count)
		default:
			buf, text = append(append(buf, text[:count+1]...), ' '), strings.TrimPrefix(text[count+1:], " ") // after a hyphen
		}
	}
	return buf
}
