package render

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/measure"
)

// withMarkedLines returns g, or a copy whose HTML labels have a [measure.Mark] on
// each piece of text. Records are left alone, since a mark would count as a field's text.
func withMarkedLines(g *dotio.Graph) *dotio.Graph {
	c := copyOf(g)
	marked := map[string]string{}
	eachList(c, func(list **dotio.Attrs) {
		for a := range (*list).All() {
			if !a.HTML || !strings.HasSuffix(a.Name, "label") {
				continue
			}
			if kind, _ := measure.ShapeOf(*list); kind == measure.Record {
				continue
			}
			if _, known := marked[a.Value]; !known {
				marked[a.Value] = measure.WithMarks(a.Value)
			}
			a.Value = marked[a.Value]
			*list = (*list).With(a)
		}
	})
	if len(marked) == 0 {
		return g
	}
	return c
}

// A piece is a text element of Graphviz's SVG that has a mark.
type piece struct {
	measure.Mark
	x, y        string
	style, text string // the other attributes, and the content
}

func readPiece(line string) (p piece, ok bool) {
	rest, ok := strings.CutPrefix(line, `<text text-anchor="start" x="`)
	if !ok {
		return p, false
	}
	p.x, rest, _ = strings.Cut(rest, `" y="`)
	p.y, rest, _ = strings.Cut(rest, `"`)
	p.style, rest, _ = strings.Cut(rest, ">")
	rest, ended := strings.CutSuffix(rest, "</text>\n")
	p.Mark, p.text, ok = measure.CutMark(rest)
	return p, ok && ended
}

// withWholeLines makes one text element of each marked line in an SVG, anchored
// where the line is aligned. It then stays in place in whatever font it is shown.
func withWholeLines(svg []byte) []byte {
	var out strings.Builder
	var pieces []piece
	for line := range strings.Lines(string(svg)) {
		p, marked := readPiece(line)
		if !marked || !p.Continues {
			writeLine(&out, pieces)
			pieces = nil
		}
		if marked {
			pieces = append(pieces, p)
		} else {
			out.WriteString(withSpacesKept(measure.WithoutMarks(line))) // a tooltip may repeat the label
		}
	}
	return []byte(out.String())
}

func writeLine(out *strings.Builder, pieces []piece) {
	if len(pieces) == 0 {
		return
	}
	first := pieces[0]
	x, _ := strconv.ParseFloat(first.x, 64)
	for _, p := range pieces {
		x += float64(first.Align * float64(p.Width))
	}
	anchor := [...]string{"start", "middle", "end"}[int(2*first.Align)]
	fmt.Fprintf(out, `<text text-anchor="%s" x="%s" y="%s"`, anchor, strings.TrimSuffix(strings.TrimRight(fmt.Sprintf("%.2f", x), "0"), "."), first.y)
	if len(pieces) > 1 || first.text != strings.Trim(first.text, " ") {
		out.WriteString(` xml:space="preserve"`) // the spaces have been measured
	}
	if len(pieces) == 1 {
		out.WriteString(first.style + ">" + first.text + "</text>\n")
		return
	}
	_, size, _ := strings.Cut(first.style, ` font-size="`) // for readers that look no deeper
	size, _, _ = strings.Cut(size, `"`)
	out.WriteString(` font-size="` + size + `">`)
	for _, p := range pieces {
		out.WriteString("<tspan" + p.style + ">" + p.text + "</tspan>")
	}
	out.WriteString("</text>\n")
}

// withSpacesKept keeps a viewer from dropping the spaces that start or end a text
// element. Of a run of spaces, Graphviz makes all but the first no-break ones.
func withSpacesKept(line string) string {
	if !strings.HasPrefix(line, "<text ") {
		return line
	}
	start, text, _ := strings.Cut(line, ">")
	if strings.HasPrefix(text, " ") || strings.HasSuffix(text, " </text>\n") {
		return start + ` xml:space="preserve">` + text
	}
	return line
}
