package measure

import (
	"slices"
	"strings"
)

// maxColumns bounds the columns of a table.
const maxColumns = 4096

// An axis is a direction in a table. A track is a column or a row, and a line
// lies between two tracks.
type axis int

const (
	across axis = iota
	down
)

// A span is a run of tracks.
type span struct{ first, count int }

func (s span) end() int { return s.first + s.count }

// A slot is a cell's place in its table.
type slot struct {
	cell  *element
	spans [2]span
}

// slots puts each cell of a table in the first free place of its row, and counts
// the columns and rows.
func slots(table *element) (list []slot, tracks [2]int, err error) {
	var busy []int // for each column, the first row that no cell covers
	for i, row := range table.rows() {
		column := 0
		for _, td := range row.cells() {
			x, y := span{column, int(td.integer("colspan", 1))}, span{i, int(td.integer("rowspan", 1))}
			for k := column; k < min(x.end(), len(busy)); k++ {
				if busy[k] > i {
					x.first = k + 1
				}
			}
			if column = x.end(); column > maxColumns || y.count > maxColumns {
				return nil, tracks, td.errorf("a table has more columns, or a cell more rows, than the limit of %d", maxColumns)
			}
			busy = append(busy, make([]int, max(column-len(busy), 0))...)
			for k := x.first; k < column; k++ {
				busy[k] = y.end()
			}
			list, tracks = append(list, slot{td, [2]span{x, y}}), [2]int{len(busy), max(tracks[down], y.end())}
		}
	}
	return list, tracks, nil
}

// isLoose reports whether a cell spans a track that has no cell of its own to be
// pinned by, as in a brick wall.
func isLoose(list []slot, a axis, tracks int) bool {
	held := make([]bool, tracks)
	for _, s := range list {
		if s.spans[a].count == 1 && !strings.EqualFold(s.cell.attr("fixedsize"), "true") {
			held[s.spans[a].first] = true
		}
	}
	return slices.ContainsFunc(list, func(s slot) bool {
		return s.spans[a].count > 1 && slices.Contains(held[s.spans[a].first:s.spans[a].end()], false)
	})
}

// brace gives a loose table a first row or column of cells that have no size and
// do not show. Up to version 12.1 Graphviz puts loose lines wherever its network
// simplex leaves them, and later ones widen the tracks of each span in turn. They
// agree only where every track has a cell whose WIDTH or HEIGHT holds it.
func brace(table *element) error {
	list, tracks, err := slots(table)
	const mostStruts = 256 // lest one wide span swell the label
	if err != nil || slices.Min(tracks[:]) == 1 || slices.Max(tracks[:]) > mostStruts || strings.EqualFold(table.attr("fixedsize"), "true") {
		return err
	}
	rowCount := tracks[down]
	strut := func() *element { return newElement("TD", new(element), "BORDER", "0", "CELLPADDING", "0") }
	if isLoose(list, across, tracks[across]) {
		row := newElement("TR", strut())
		for len(row.children) < tracks[across] {
			row.children = append(row.children, strut())
		}
		table.children = slices.Insert(table.children, 0, row)
		tracks[down]++
	}
	if isLoose(list, down, rowCount) {
		rows := table.rows()
		for _, row := range rows {
			row.children = slices.Insert(row.children, 0, strut())
		}
		for range tracks[down] - len(rows) {
			table.children = append(table.children, newElement("TR", strut()))
		}
	}
	return nil
}
