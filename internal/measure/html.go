package measure

import (
	"encoding/xml"
	"errors"
	"fmt"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
)

// htmlParser reads and measures one of Graphviz's HTML-like labels.
type htmlParser struct {
	*xml.Decoder
	ruler *Ruler
	names *Names
	pos   dotio.Pos
	depth int
}

// wrapper is put around a label to make it one XML element.
const wrapper = "<html>"

func newDecoder(label string) *xml.Decoder {
	d := xml.NewDecoder(strings.NewReader(wrapper + label + "</html>"))
	d.Entity = xml.HTMLEntity
	return d
}

func (r *Ruler) html(attr dotio.Attr, font Font, names *Names) (Extent, *table, error) {
	p := htmlParser{Decoder: newDecoder(attr.Value), ruler: r, names: names, pos: attr.Pos}
	var c content
	_, err := p.Token()
	if err == nil {
		err = p.content(&c, font)
	}
	if err == nil && int(p.InputOffset()) < len(wrapper)+len(attr.Value) {
		err = errors.New("</html> closes nothing")
	}
	if err != nil {
		msg := err.Error()
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			msg = strings.Replace(syntax.Msg, "closed by </html>", "is never closed", 1)
			msg = strings.Replace(msg, "element <html> closed by", "nothing is open for", 1)
			if strings.Contains(msg, "entity") {
				msg += "; write &amp; for an ampersand"
			}
		}
		line, _ := p.InputPos()
		return Extent{}, nil, &Fault{attr, line - 1, fmt.Sprintf("bad HTML label: %.200s", msg)}
	}
	return c.extent(), c.table, nil
}

// content is what a label or a cell holds: lines of text, a table or an image.
type content struct {
	lines, line Extent // the finished lines, and the current one
	hasText     bool   // other than spaces
	table       *table
	image       *geom.Size
}

func (c *content) extent() Extent {
	switch {
	case c.table != nil:
		return Extent{c.table.size, c.table.size}
	case c.image != nil:
		return Extent{*c.image, *c.image}
	}
	return c.lines.above(c.line)
}

func attrOf(tag xml.StartElement, name string) string {
	for _, a := range tag.Attr {
		if strings.EqualFold(a.Name.Local, name) {
			return a.Value
		}
	}
	return ""
}

// children reads to the end of the open element, and calls text and element
// with what it holds. The name of an element is in upper case.
func (p *htmlParser) children(text func(string) error, element func(name string, tag xml.StartElement) error) error {
	if p.depth++; p.depth > maxNesting {
		return fmt.Errorf("elements are nested deeper than the limit of %d", maxNesting)
	}
	for {
		token, err := p.Token()
		switch token := token.(type) {
		case xml.CharData:
			err = text(strings.Map(dropControls, string(token)))
		case xml.StartElement:
			name := token.Name.Local
			if token.Name.Space != "" {
				name = token.Name.Space + ":" + name
			}
			err = element(strings.ToUpper(name), token)
		case xml.EndElement:
			p.depth--
			return nil
		}
		if err != nil {
			return err
		}
	}
}

func dropControls(r rune) rune {
	if r < ' ' {
		return -1
	}
	return r
}

// elements is like children for an element that holds no text.
func (p *htmlParser) elements(parent string, element func(name string, tag xml.StartElement) error) error {
	return p.children(func(text string) error {
		if strings.Trim(text, " ") != "" {
			return fmt.Errorf("<%s> cannot hold the text %.40q", parent, text)
		}
		return nil
	}, element)
}

func (p *htmlParser) empty(parent string) error {
	return p.elements(parent, func(name string, _ xml.StartElement) error {
		return fmt.Errorf("<%s> cannot hold <%s>", parent, name)
	})
}

// content adds the children of the open element to c.
func (p *htmlParser) content(c *content, font Font) error {
	mixed := errors.New("a table or an image must stand alone in its label or cell")
	return p.children(func(text string) error {
		if text != "" {
			c.line = c.line.beside(font.line(p.names.expand(text)))
		}
		if c.hasText = c.hasText || strings.Trim(text, " ") != ""; c.hasText && (c.table != nil || c.image != nil) {
			return mixed
		}
		return nil
	}, func(name string, tag xml.StartElement) (err error) {
		inner := font
		switch name {
		case "FONT":
			inner = font.With(attrOf(tag, "face"), attrOf(tag, "point-size"))
		case "B":
			inner.bolded = true
		case "I", "U", "O", "S", "SUB", "SUP":
		case "BR":
			if c.line.Most.Empty() {
				c.line = font.line("")
			}
			c.lines, c.line, c.hasText = c.lines.above(c.line), Extent{}, true
			return p.empty(name)
		case "TABLE", "IMG":
			if c.hasText || c.table != nil || c.image != nil {
				return mixed
			}
			if name == "IMG" {
				c.image = new(p.ruler.image(attrOf(tag, "src"), p.pos))
				return p.empty(name)
			}
			c.table, err = p.table(tag, font)
			return err
		default:
			return fmt.Errorf("<%s> is not allowed here; text takes FONT, B, I, U, O, S, SUB, SUP and BR", name)
		}
		return p.content(c, inner)
	})
}

// table: '<TABLE>' ('<TR>' ('<TD>' content '</TD>' | '<VR/>')* '</TR>' | '<HR/>')* '</TABLE>'
func (p *htmlParser) table(tag xml.StartElement, font Font) (*table, error) {
	t := newTable(tag)
	err := p.elements("TABLE", func(name string, _ xml.StartElement) error {
		if name == "HR" {
			return p.empty(name)
		} else if name != "TR" {
			return fmt.Errorf("<TABLE> holds <TR>, not <%s>", name)
		}
		t.startRow()
		return p.elements("TR", func(name string, tag xml.StartElement) error {
			if name == "VR" {
				return p.empty(name)
			} else if name != "TD" {
				return fmt.Errorf("<TR> holds <TD>, not <%s>", name)
			}
			var c content
			if err := p.content(&c, font); err != nil {
				return err
			}
			return t.addCell(tag, &c)
		})
	})
	if err == nil && len(t.cells) == 0 {
		err = errors.New("a <TABLE> needs a <TR> with a <TD>")
	}
	if err == nil {
		t.measure()
	}
	return t, err
}
