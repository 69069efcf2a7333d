package measure

import (
	"errors"
	"fmt"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
)

// htmlRuler measures one of Graphviz's HTML-like labels, once that is mended.
type htmlRuler struct {
	*Ruler
	names *Names
	pos   dotio.Pos
}

func (r *Ruler) html(attr dotio.Attr, font Font, names *Names, rigid bool) (Extent, *table, error) {
	var c content
	root, err := new(mender).read(attr.Value)
	if err == nil {
		err = htmlRuler{r, names, attr.Pos}.content(&c, root, font, rigid)
	}
	if bad, ok := errors.AsType[*markupError](err); ok {
		return Extent{}, nil, &Fault{attr, strings.Count(attr.Value[:bad.offset], "\n"), fmt.Sprintf("bad HTML label: %.200s", bad.msg)}
	}
	return c.extent(), c.table, nil
}

// content is what a label or a cell holds: lines of text, a table or an image.
type content struct {
	lines []textLine
	ended bool // no text has followed the last <BR/>
	font  Font // of the first text
	// mixed tells that the text has a style, several fonts, or a line of several
	// pieces. Graphviz then sets its lines closer.
	mixed  bool
	styles int // the tags other than FONT that are open

	table *table
	image *geom.Size
}

type textLine struct {
	Extent
	points float64 // the largest font size
}

func (c *content) add(text string, font Font) {
	if c.lines == nil {
		c.font = font
	}
	continued := c.lines != nil && !c.ended
	if !continued {
		c.lines = append(c.lines, textLine{})
	}
	line := &c.lines[len(c.lines)-1]
	line.Extent, line.points = line.beside(font.line(text)), max(line.points, font.size)
	c.ended, c.mixed = false, c.mixed || continued || c.styles > 0 || font != c.font
}

func (c *content) extent() (extent Extent) {
	switch {
	case c.table != nil:
		return Extent{c.table.size, c.table.size}
	case c.image != nil:
		return Extent{*c.image, *c.image}
	}
	for _, line := range c.lines {
		if c.mixed && len(c.lines) > 1 {
			line.Usual.H = line.points
		}
		extent = extent.above(line.Extent)
	}
	return extent
}

// content adds the children of e to c. Within a table or cell of fixed size,
// rigid is set.
func (r htmlRuler) content(c *content, e *element, font Font, rigid bool) (err error) {
	for _, child := range e.children {
		switch child.name {
		case "":
			if child.text != "" {
				c.add(r.names.expand(child.text), font)
			}
		case "BR":
			if c.lines == nil || c.ended {
				c.add("", font)
			}
			c.ended = true
		case "IMG":
			c.image = new(r.image(child.attr("src"), r.pos))
		case "TABLE":
			c.table, err = r.table(child, font, rigid)
		case "FONT":
			inner := font.With(child.attr("face"), "")
			if points := child.integer("point-size", 0); points > 0 {
				inner.size = points
			}
			err = r.content(c, child, inner, rigid)
		default:
			inner := font
			switch child.name {
			case "B":
				inner.marked |= Bold
			case "I":
				inner.marked |= Italic
			}
			c.styles++
			err = r.content(c, child, inner, rigid)
			c.styles--
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r htmlRuler) table(e *element, font Font, rigid bool) (*table, error) {
	list, _, err := slots(e)
	if err != nil {
		return nil, err
	}
	t := newTable(e, rigid)
	for _, s := range list {
		var inside content
		c := t.newCell(s)
		if err := r.content(&inside, s.cell, font, t.rigid || c.fixed); err != nil {
			return nil, err
		}
		t.add(c, &inside)
	}
	t.measure()
	return t, nil
}
