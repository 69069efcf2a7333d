package measure

import (
	"strconv"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// TableSizes holds the least sizes of a label's outer table, at 0, and of its
// cells, from 1. Zero stands for no least size, and so does a missing entry.
// The cells of the tables within are counted downwards from -1, in the order of
// the label. One of those that has no entry stays as it is.
type TableSizes map[int]geom.Size

// Framed reports whether the node's label is a table with a border.
func (n *Node) Framed() bool { return n.table != nil && n.table.border > 0 }

// Pinned reports whether the node's label must be given TableSizes.
func (n *Node) Pinned() bool {
	return n.Stretch || n.table != nil && n.table.needsPins && !n.table.rigid
}

// tableSize returns the size of the table in a node of that size.
func (n *Node) tableSize(node geom.Size) geom.Size {
	if n.Stretch {
		return Whole(grown(node, geom.Size{W: -tableInset, H: -tableInset}))
	}
	return n.table.size
}

// TableSizes returns the sizes that put every cell of a pinned node where Cells
// has it, whatever the renderer's fonts. With Stretch the table fills the node.
func (n *Node) TableSizes(node geom.Size) TableSizes {
	sizes := TableSizes{0: n.tableSize(node)}
	nested := 0
	var pin func(t *table, size geom.Size)
	pin = func(t *table, size geom.Size) {
		for i, least := range t.pins(size) {
			c := &t.cells[i]
			if t == n.table {
				sizes[i+1] = least
			} else if nested--; !t.rigid {
				sizes[nested] = least
			}
			if c.table != nil {
				pin(c.table, c.inner(least))
			}
		}
	}
	pin(n.table, sizes[0])
	return sizes
}

// ResizeTable returns an HTML label with the least sizes of its table and cells
// replaced, and the sizes that they had.
func ResizeTable(label string, sizes TableSizes) (resized string, old TableSizes) {
	old = TableSizes{}
	root, err := parseMarkup(label)
	if err != nil {
		return label, old
	}
	outer, nested := 0, 0
	var visit func(e *element, tables int)
	visit = func(e *element, tables int) {
		if e.name == "TABLE" {
			tables++
		}
		switch {
		case tables == 1 && (e.name == "TABLE" || e.name == "TD"):
			if least := resize(e, sizes[outer]); least != (geom.Size{}) {
				old[outer] = least
			}
			outer++
		case e.name == "TD":
			nested--
			if size, ok := sizes[nested]; ok {
				old[nested] = resize(e, size)
			}
		}
		for _, child := range e.children {
			visit(child, tables)
		}
	}
	visit(root, 0)
	return root.String(), old
}

// resize gives a table or a cell a least size, and returns the one that it had.
func resize(e *element, size geom.Size) (old geom.Size) {
	old = leastSize(e)
	for a, name := range []string{across: "WIDTH", down: "HEIGHT"} {
		value := ""
		if length := *axis(a).of(&size); length > 0 {
			value = strconv.Itoa(int(min(length, largestTable)))
		}
		e.set(name, value)
	}
	e.respell()
	return old
}
