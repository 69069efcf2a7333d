package measure

import (
	"encoding/xml"
	"fmt"
	"math"
	"strings"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// largestTable is the most that Graphviz takes as a WIDTH or HEIGHT.
const largestTable = 65535

// TableSizes holds the least sizes of a label's outer table, at 0, and of its
// cells, from 1. Zero stands for no least size.
type TableSizes map[int]geom.Size

// Framed reports whether the node's label is a table with a border.
func (n *Node) Framed() bool { return n.table != nil && n.table.border > 0 }

// TableSizes returns the sizes that make the table of a node with Stretch fill
// the node, with every cell where Cells puts it, whatever the renderer's fonts.
func (n *Node) TableSizes(node geom.Size) TableSizes {
	t := n.table
	size := grown(node, geom.Size{W: -tableInset, H: -tableInset})
	sizes := TableSizes{0: Whole(size)}
	xs, ys := t.starts(t.widths, size.W), t.starts(t.heights, size.H)
	span := func(starts []float64, first, count int) float64 {
		return math.Floor(starts[first+count]) - math.Floor(starts[first]) - float64(t.spacing*float64(count))
	}
	for i, c := range t.cells {
		least := c.least
		if !c.fixed {
			least.W = span(xs, c.column, c.columns)
		}
		if !c.fixed && c.rows == 1 { // versions of Graphviz differ on taller cells
			least.H = span(ys, c.row, 1)
		}
		sizes[i+1] = least
	}
	return sizes
}

// ResizeTable returns an HTML label with the least sizes of its outer table and
// that table's cells replaced, and the sizes that they had.
func ResizeTable(label string, sizes TableSizes) (resized string, old TableSizes) {
	var out strings.Builder
	old = TableSizes{}
	copied, depth, index := 0, 0, 0
	for d := newDecoder(label); ; {
		start := int(d.InputOffset()) - len(wrapper)
		token, err := d.RawToken()
		if err != nil {
			return out.String() + label[copied:], old
		}
		if tag, ok := token.(xml.EndElement); ok && strings.EqualFold(tag.Name.Local, "table") {
			depth--
		}
		tag, _ := token.(xml.StartElement)
		isTable := strings.EqualFold(tag.Name.Local, "table")
		if isTable {
			depth++
		}
		if depth != 1 || !isTable && !strings.EqualFold(tag.Name.Local, "td") {
			continue
		}
		if least := readBox(tag).least; !least.Empty() {
			old[index] = least
		}
		out.WriteString(label[copied:start])
		copied = min(int(d.InputOffset())-len(wrapper), len(label))
		writeTag(&out, tag, sizes[index], strings.HasSuffix(label[:copied], "/>"))
		index++
	}
}

func writeTag(out *strings.Builder, tag xml.StartElement, size geom.Size, closed bool) {
	out.WriteString("<" + tag.Name.Local)
	for _, a := range tag.Attr {
		if name := a.Name.Local; !strings.EqualFold(name, "width") && !strings.EqualFold(name, "height") {
			out.WriteString(" " + name + `="` + attrEscaper.Replace(a.Value) + `"`)
		}
	}
	if size.W > 0 {
		fmt.Fprintf(out, ` WIDTH="%.0f"`, min(size.W, largestTable))
	}
	if size.H > 0 {
		fmt.Fprintf(out, ` HEIGHT="%.0f"`, min(size.H, largestTable))
	}
	if closed {
		out.WriteByte('/')
	}
	out.WriteByte('>')
}

var attrEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;")
