package measure

import (
	"errors"
	"fmt"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
)

// maxNesting bounds the depth of records and HTML labels.
const maxNesting = 200

// A field is a record or a part of one.
type field struct {
	port     string
	size     Extent    // the least, with the margins
	other    geom.Size // the same in the font that an installed Graphviz may substitute
	parts    []field
	vertical bool // the parts are stacked
}

// recordParser reads and measures a record label.
type recordParser struct {
	ruler  *Ruler
	label  dotio.Attr // if it is HTML, so is each field, and none has a port
	rest   string
	font   Font
	margin geom.Size
	names  *Names
	ports  int // so far
}

// fields: field ('|' field)*
//
// It stops after a closing brace. Like Graphviz, it takes one that closes
// nothing for the end of the label.
func (p *recordParser) fields(vertical bool, depth int) (field, error) {
	list := field{vertical: vertical}
	if depth > maxNesting {
		return list, fmt.Errorf("its fields are nested deeper than the limit of %d", maxNesting)
	}
	for {
		part, err := p.field(vertical, depth)
		if err != nil {
			return list, err
		}
		list.parts = append(list.parts, part)
		if vertical {
			list.size, list.other = list.size.above(part.size), stacked(list.other, part.other)
		} else {
			list.size, list.other = list.size.beside(part.size), joined(list.other, part.other)
		}
		if p.rest == "" {
			if depth > 0 {
				err = errors.New(`a { is never closed; write \{ for the character`)
			}
			return list, err
		}
		end := p.rest[0]
		if p.rest = p.rest[1:]; end == '}' {
			return list, nil
		}
	}
}

// field: '{' fields '}' | text ['<' text '>'] text
func (p *recordParser) field(vertical bool, depth int) (f field, err error) {
	text := p.text("")
	if text == "" && p.accept('{') {
		if f, err = p.fields(!vertical, depth+1); err != nil {
			return f, err
		}
		if p.text("") != "" {
			return f, errors.New("text follows a }; put | between them")
		}
	} else {
		if p.accept('<') {
			if f.port = strings.TrimSuffix(p.text(""), " "); !p.accept('>') {
				return f, errors.New(`a < starts a port that no > ends; write \< for the character`)
			}
			text = p.text(text)
			p.ports++
		}
		if text = strings.TrimSuffix(text, " "); text == "" {
			text = " "
		}
		extent, err := p.ruler.Label(dotio.Attr{Value: text, HTML: p.label.HTML}, p.font, p.names)
		if err != nil {
			return f, err
		}
		f.size = Extent{grown(extent.Usual, p.margin), extent.Padded(p.margin)}
		f.other = grown(extent.Most, p.margin)
	}
	if p.rest != "" && p.rest[0] != '|' && p.rest[0] != '}' {
		return f, fmt.Errorf(`unexpected %c; write \%[1]c for the character`, p.rest[0])
	}
	return f, nil
}

func (p *recordParser) accept(c byte) bool {
	found := p.rest != "" && p.rest[0] == c
	if found {
		p.rest = p.rest[1:]
	}
	return found
}

// text appends what precedes the next delimiter to start, with each run of
// spaces shrunk to one.
func (p *recordParser) text(start string) string {
	delimiters := "{}|<>"
	if p.label.HTML {
		delimiters = "{}|"
	}
	text := []byte(start)
	for ; p.rest != "" && strings.IndexByte(delimiters, p.rest[0]) < 0; p.rest = p.rest[1:] {
		switch c := p.rest[0]; {
		case c == '\\' && len(p.rest) > 1:
			if p.rest = p.rest[1:]; strings.IndexByte(delimiters+" ", p.rest[0]) < 0 {
				text = append(text, c)
			}
			text = append(text, p.rest[0])
		case c <= ' ' && (len(text) == 0 || text[len(text)-1] == ' '), c < ' ' && !p.label.HTML:
		default:
			text = append(text, max(c, ' '))
		}
	}
	return string(text)
}

// Fields returns the rectangle of each field, in the label's order, if the node
// is a record that fills box.
func (n *Node) Fields(box geom.Rect) (fields []geom.Rect) {
	if n.record != nil {
		n.record.place(box, usualSize, func(_ string, cell geom.Rect) { fields = append(fields, cell) })
	}
	return fields
}

func usualSize(f *field) geom.Size { return f.size.Usual }
func otherSize(f *field) geom.Size { return f.other }

// place calls found with the port, which may be empty, and the rectangle of each
// field when f fills box. Spare room is shared evenly between the parts.
func (f *field) place(box geom.Rect, size func(*field) geom.Size, found func(port string, cell geom.Rect)) {
	if len(f.parts) == 0 {
		found(f.port, box)
	}
	n := float64(len(f.parts))
	cell := box
	for i := range f.parts {
		part := &f.parts[i]
		if f.vertical {
			cell.Min.Y = cell.Max.Y - size(part).H - (box.H()-size(f).H)/n
			part.place(cell, size, found)
			cell.Max.Y = cell.Min.Y
		} else {
			cell.Max.X = cell.Min.X + size(part).W + (box.W()-size(f).W)/n
			part.place(cell, size, found)
			cell.Min.X = cell.Max.X
		}
	}
}

// Unlike the cells of a table, fields cannot be given sizes, so they shift with
// the font. Where that is in doubt, a port is the part that its field covers in
// either font, and the record is made large enough for that part to take an edge.

// eachTwice calls found with each field's rectangle in the measured font, and with
// the part of that which the field has in the substitute too. If there is no such
// part, its width or height is negative.
func (f *field) eachTwice(box geom.Rect, found func(port string, cell, common geom.Rect)) {
	var others []geom.Rect
	f.place(box, otherSize, func(_ string, cell geom.Rect) { others = append(others, cell) })
	f.place(box, usualSize, func(port string, cell geom.Rect) {
		other := others[0]
		others = others[1:]
		found(port, cell, geom.Rect{
			Min: geom.Pt(max(cell.Min.X, other.Min.X), max(cell.Min.Y, other.Min.Y)),
			Max: geom.Pt(min(cell.Max.X, other.Max.X), min(cell.Max.Y, other.Max.Y)),
		})
	})
}

// ports calls found with each port, which may be empty, and where its edges end.
func (f *field) ports(box geom.Rect, hedged bool, found func(port string, cell geom.Rect)) {
	f.eachTwice(box, func(port string, cell, common geom.Rect) {
		if hedged && common.W() > 0 && common.H() > 0 {
			cell = common
		}
		found(port, cell)
	})
}

// roomToAgree returns a size at which each port has room in both fonts, if
// a modest growth gives it that.
func (f *field) roomToAgree() geom.Size {
	const (
		leastPort = 8    // points, the width of an arrowhead
		growth    = 1.03 // at each step,
		steps     = 10   // which makes a third in all
	)
	size := f.other
	for range steps {
		var narrow, low bool
		f.eachTwice(geom.Around(geom.Point{}, size), func(port string, cell, common geom.Rect) {
			narrow = narrow || port != "" && common.W() < min(leastPort, cell.W()/2)
			low = low || port != "" && common.H() < min(leastPort, cell.H()/2)
		})
		if !narrow && !low {
			break
		}
		if narrow {
			size.W *= growth
		}
		if low {
			size.H *= growth
		}
	}
	return size
}
