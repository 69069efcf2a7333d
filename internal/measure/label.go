// Package measure measures what Graphviz will draw: plain, record and HTML
// labels, images, node shapes and arrowheads.
//
// It reads no font. Its tables make every machine give the same sizes, which are
// those of the Liberation and DejaVu fonts as Graphviz 14 sets them with pango.
// The embedded Graphviz takes its sizes from [Span]. Labels also get the room that
// other versions need, with pango or without.
package measure

import (
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
)

// Extent is the size of a label, which depends on who renders it.
type Extent struct {
	Usual geom.Size // with the embedded Graphviz
	Most  geom.Size // with any renderer
}

// Padding is what Graphviz leaves on each side of a label by default.
var Padding = geom.Size{W: 8, H: 4}

// Padded returns the size of the label with a margin on each side. Renderers
// that set the lines higher than usual may use up the margin, and a wider
// substitute font half of it.
func (e Extent) Padded(margin geom.Size) geom.Size {
	if e.Most.Empty() {
		return e.Most
	}
	const slack = 0.01 // sizes are written in inches, and may be read back a little smaller
	return larger(grown(e.Usual, margin), grown(e.Most, geom.Size{W: max(margin.W/2, slack), H: slack}))
}

func larger(a, b geom.Size) geom.Size { return geom.Size{W: max(a.W, b.W), H: max(a.H, b.H)} }

func grown(s, margin geom.Size) geom.Size {
	return geom.Size{W: s.W + float64(2*margin.W), H: s.H + float64(2*margin.H)}
}

// Whole rounds a size up to whole points.
func Whole(s geom.Size) geom.Size {
	const noise = 1e-6
	return geom.Size{W: max(math.Ceil(s.W-noise), 0), H: max(math.Ceil(s.H-noise), 0)}
}

func stacked(a, b geom.Size) geom.Size { return geom.Size{W: max(a.W, b.W), H: a.H + b.H} }
func joined(a, b geom.Size) geom.Size  { return geom.Size{W: a.W + b.W, H: max(a.H, b.H)} }

// above returns the extent of e with f below it.
func (e Extent) above(f Extent) Extent {
	return Extent{stacked(e.Usual, f.Usual), stacked(e.Most, f.Most)}
}

// beside returns the extent of e with f on its right.
func (e Extent) beside(f Extent) Extent {
	return Extent{joined(e.Usual, f.Usual), joined(e.Most, f.Most)}
}

// Names are what the escapes \G, \N, \T, \H, \E and \L stand for.
type Names struct{ Graph, Node, Tail, Head, Edge, Label string }

// HasNames reports whether a label's size depends on the names of its node or edge.
func HasNames(text string) bool {
	for {
		_, rest, ok := strings.Cut(text, `\`)
		if !ok || rest == "" {
			return false
		}
		if strings.IndexByte("NTHEL", rest[0]) >= 0 {
			return true
		}
		text = rest[1:]
	}
}

// longestLabel bounds the bytes that escapes may expand to.
const longestLabel = 1 << 24

func (n *Names) expand(text string) string {
	if text == `\N` {
		return n.Node
	}
	if !strings.Contains(text, `\`) {
		return text
	}
	var out strings.Builder
	for i := 0; i < len(text) && out.Len() < longestLabel; i++ {
		if text[i] != '\\' || i+1 == len(text) {
			out.WriteByte(text[i])
			continue
		}
		i++
		if k := strings.IndexByte("GNTHEL", text[i]); k >= 0 {
			out.WriteString([...]string{n.Graph, n.Node, n.Tail, n.Head, n.Edge, n.Label}[k])
		} else {
			out.WriteString(text[i-1 : i+1])
		}
	}
	return out.String()
}

// Fault is a label that Graphviz cannot draw.
type Fault struct {
	Attr dotio.Attr
	Line int // within the label, from 0
	Msg  string
}

func (f *Fault) Error() string { return f.Msg }

// Ruler measures the labels of one graph.
type Ruler struct {
	ImagePath ImagePath
	DPI       float64 // pixels of an image per inch
	Sideways  bool    // rankdir is LR or RL, which turns records
	Quantum   float64 // in points; the room for a node's label is a multiple of it
	// OwnFonts tells that the embedded renderer draws the graph, so that no room is
	// needed for the fonts that an installed Graphviz substitutes for Liberation's.
	OwnFonts bool
	// Warn reports something that Graphviz would warn about too.
	Warn func(at dotio.Pos, format string, args ...any)

	images   map[string]geom.Size
	polygons map[form]*outline
}

// Label measures a plain or HTML label. An error is a *Fault.
func (r *Ruler) Label(attr dotio.Attr, font Font, names *Names) (Extent, error) {
	extent, _, err := r.label(attr, font, names, false)
	return extent, err
}

// label also returns the table, if the label is one. A rigid label has to fit a
// size that its author has fixed.
func (r *Ruler) label(attr dotio.Attr, font Font, names *Names, rigid bool) (Extent, *table, error) {
	font.own = r.OwnFonts
	if attr.HTML {
		return r.html(attr, font, names, rigid)
	}
	return plain(names.expand(attr.Value), font), nil, nil
}

// plain measures text whose lines end in a line break, \n, \l or \r.
func plain(text string, font Font) (extent Extent) {
	if text == "" {
		return extent
	}
	if strings.IndexByte(text, '\\') < 0 && strings.IndexByte(text, '\n') < 0 {
		return font.plainLine(decodeEntities(text))
	}
	var line []byte
	for i := 0; i < len(text); i++ {
		c := text[i]
		if c == '\\' && i+1 < len(text) {
			if i++; strings.IndexByte("nlr", text[i]) >= 0 {
				c = '\n'
			} else {
				c = text[i]
			}
		}
		if c != '\n' {
			line = append(line, c)
		}
		if c == '\n' || i == len(text)-1 {
			extent, line = extent.above(font.plainLine(decodeEntities(string(line)))), line[:0]
		}
	}
	return extent
}

// decodeEntities resolves &amp; and its kin, which Graphviz reads in plain labels too.
func decodeEntities(text string) string {
	if strings.IndexByte(text, '&') < 0 {
		return text
	}
	parts := strings.Split(text, "&")
	for i, part := range parts[1:] {
		name, rest, ended := strings.Cut(part, ";")
		value, known := xml.HTMLEntity[name]
		if code, numeric := strings.CutPrefix(name, "#"); numeric {
			base := 10
			if digits, hex := strings.CutPrefix(strings.ToLower(code), "x"); hex {
				code, base = digits, 16
			}
			r, err := strconv.ParseInt(code, base, 32)
			value, known = fmt.Sprintf("%c", r), err == nil
		}
		if parts[i+1] = "&" + part; ended && known {
			parts[i+1] = value + rest
		}
	}
	return strings.Join(parts, "")
}
