package measure

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// maxColumns bounds the columns of a table.
const maxColumns = 4096

// A box is what tables and cells have in common.
type box struct {
	port  string
	least geom.Size // WIDTH and HEIGHT
	fixed bool      // least is the size
	size  geom.Size
}

func readBox(tag xml.StartElement) box {
	b := box{port: attrOf(tag, "port")}
	b.least = geom.Size{W: integer(tag, "width", 0, largestTable), H: integer(tag, "height", 0, largestTable)}
	b.fixed = Bool(attrOf(tag, "fixedsize"), false) && b.least.W > 0 && b.least.H > 0
	return b
}

// fit sizes b for contents that need the given size.
func (b *box) fit(need geom.Size) {
	if b.size = b.least; !b.fixed {
		b.size = larger(b.size, Whole(need))
	}
}

func integer(tag xml.StartElement, name string, unset, most float64) float64 {
	if x := Number(attrOf(tag, name), -1, -1, most+1); 0 <= x && x <= most {
		return math.Floor(x)
	}
	return unset
}

type table struct {
	box
	border, spacing         float64
	cellBorder, cellPadding float64
	cells                   []cell
	widths, heights         []float64 // of the columns and rows

	row, column int   // of the next cell
	busy        []int // for each column, the first row that no cell covers
}

type cell struct {
	box
	row, column   int
	rows, columns int
	inset         float64 // border and padding
	table         *table
}

func newTable(tag xml.StartElement) *table {
	t := &table{box: readBox(tag), row: -1}
	t.border = integer(tag, "border", 1, 255)
	t.spacing = integer(tag, "cellspacing", 2, 127)
	t.cellBorder = integer(tag, "cellborder", t.border, 127)
	t.cellPadding = integer(tag, "cellpadding", 2, 255)
	return t
}

func (t *table) startRow() { t.row, t.column = t.row+1, 0 }

// addCell puts a cell in the first free place of the current row.
func (t *table) addCell(tag xml.StartElement, inside *content) error {
	c := cell{box: readBox(tag), row: t.row, column: t.column, table: inside.table}
	c.rows = max(int(integer(tag, "rowspan", 1, largestTable)), 1)
	c.columns = max(int(integer(tag, "colspan", 1, largestTable)), 1)
	c.inset = integer(tag, "border", t.cellBorder, 255) + integer(tag, "cellpadding", t.cellPadding, 255)
	c.fit(grown(inside.extent().Most, geom.Size{W: c.inset, H: c.inset}))
	for i := c.column; i < min(c.column+c.columns, len(t.busy)); i++ {
		if t.busy[i] > t.row {
			c.column = i + 1
		}
	}
	if t.column = c.column + c.columns; t.column > maxColumns || c.rows > maxColumns {
		return fmt.Errorf("a table has more columns, or a cell more rows, than the limit of %d", maxColumns)
	}
	for len(t.busy) < t.column {
		t.busy = append(t.busy, 0)
	}
	for i := c.column; i < t.column; i++ {
		t.busy[i] = c.row + c.rows
	}
	t.cells = append(t.cells, c)
	return nil
}

func (t *table) measure() {
	t.widths, t.heights = make([]float64, len(t.busy)), make([]float64, slices.Max(t.busy))
	narrowFirst := slices.SortedStableFunc(slices.Values(t.cells), func(a, b cell) int { return cmp.Compare(a.columns, b.columns) })
	for _, c := range narrowFirst {
		widths := t.widths[c.column:][:c.columns]
		// Some versions of Graphviz do not count the spacing inside a span.
		lack := math.Ceil((c.size.W - t.length(widths) + float64(t.spacing*float64(c.columns-1))) / float64(c.columns))
		for i := range widths {
			widths[i] += max(lack, 0)
		}
		share := math.Ceil(c.size.H / float64(c.rows))
		for i := c.row; i < c.row+c.rows; i++ {
			t.heights[i] = max(t.heights[i], share)
		}
	}
	rim := t.border + t.spacing
	t.fit(grown(geom.Size{W: t.length(t.widths), H: t.length(t.heights)}, geom.Size{W: rim, H: rim}))
}

// length returns the length of adjacent rows or columns.
func (t *table) length(tracks []float64) float64 {
	sum := -t.spacing
	for _, track := range tracks {
		sum += track + t.spacing
	}
	return sum
}

// starts returns where each row or column starts, and where one more would, in
// a table of the given length. Spare room is shared evenly.
func (t *table) starts(tracks []float64, total float64) []float64 {
	rim := t.border + t.spacing
	spare := max(total-rim-rim-t.length(tracks), 0) / float64(len(tracks))
	starts := []float64{rim}
	for i, track := range tracks {
		starts = append(starts, starts[i]+track+spare+t.spacing)
	}
	return starts
}

// place calls found with each port and its rectangle when t fills whole.
func (t *table) place(whole geom.Rect, found func(port string, cell geom.Rect)) {
	if t.fixed {
		whole = geom.Around(whole.Center(), t.size)
	}
	if t.port != "" {
		found(t.port, whole)
	}
	xs, ys := t.starts(t.widths, whole.W()), t.starts(t.heights, whole.H())
	left, top := whole.Min.X, whole.Max.Y
	for _, c := range t.cells {
		rect := geom.Rect{
			Min: whole.Clamp(geom.Pt(left+xs[c.column], top-ys[c.row+c.rows]+t.spacing)),
			Max: whole.Clamp(geom.Pt(left+xs[c.column+c.columns]-t.spacing, top-ys[c.row])),
		}
		if c.port != "" {
			found(c.port, rect)
		}
		if c.table != nil {
			c.table.place(rect.Grow(-min(c.inset, rect.W()/2, rect.H()/2)), found)
		}
	}
}
