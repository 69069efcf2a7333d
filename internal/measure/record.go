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
	size     Extent // the least, with the margins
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
			list.size = list.size.above(part.size)
		} else {
			list.size = list.size.beside(part.size)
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
		}
		if text = strings.TrimSuffix(text, " "); text == "" {
			text = " "
		}
		extent, err := p.ruler.Label(dotio.Attr{Value: text, HTML: p.label.HTML}, p.font, p.names)
		if err != nil {
			return f, err
		}
		f.size = Extent{grown(extent.Usual, p.margin), extent.Padded(p.margin)}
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
		n.record.place(box, func(_ string, cell geom.Rect) { fields = append(fields, cell) })
	}
	return fields
}

// place calls found with the port, which may be empty, and the rectangle of each
// field when f fills box. Spare room is shared evenly between the parts.
func (f *field) place(box geom.Rect, found func(port string, cell geom.Rect)) {
	if len(f.parts) == 0 {
		found(f.port, box)
	}
	n := float64(len(f.parts))
	cell := box
	for i := range f.parts {
		part := &f.parts[i]
		if f.vertical {
			cell.Min.Y = cell.Max.Y - part.size.Usual.H - (box.H()-f.size.Usual.H)/n
			part.place(cell, found)
			cell.Max.Y = cell.Min.Y
		} else {
			cell.Max.X = cell.Min.X + part.size.Usual.W + (box.W()-f.size.Usual.W)/n
			part.place(cell, found)
			cell.Min.X = cell.Max.X
		}
	}
}
