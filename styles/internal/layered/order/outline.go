package order

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
)

// outliner writes Rows out as an outline.
type outliner struct {
	*Rows
	o       *normalize.Outline
	spans   []constraints.Span // of the clusters' nodes
	arches  [][2][]levelWay    // by row and direction
	owners  []int32            // per item of the outline: its arc, or None
	between []passer
}

// passer is a path in the space between two ranks.
type passer struct {
	at     [2]int64 // its places on the top and the bottom side of the band
	path   int32
	leg    int64 // orders the legs of arches that start at one place
	single bool  // it lies in one row between the ranks only
}

// Outline returns the drawing with its first rank at the top. If full is set,
// each path has an item between each two ranks as well, for labels and arches.
func (r *Rows) Outline(full bool) *normalize.Outline {
	r.dropEmptyRows()
	ol := outliner{Rows: r, spans: r.Spans(func(v int32) int32 { return r.row[v] }), arches: make([][2][]levelWay, len(r.rows)+1)}
	ol.o = &normalize.Outline{
		Ranks: int32(len(r.rows)), Node: make([]int32, r.nodes), Lanes: slices.Clone(r.lane), Crossings: r.score.Crossings,
		Items: make([]normalize.Item, 0, len(r.path)),
	}
	for _, w := range r.levelWays(nil) {
		if w.way != straightOn {
			list := &ol.arches[r.row[r.NodeAt(2*w.arc)]][w.way]
			*list = append(*list, w)
		}
		if ol.o.Lanes != nil {
			ol.o.Lanes[w.ends[0]], ol.o.Lanes[w.ends[1]] = 1, 0
		}
	}
	for row := range int32(len(r.rows)) + 1 {
		if full {
			ol.addBand(row - 1)
		}
		if int(row) < len(r.rows) {
			ol.addRank(row)
		}
	}
	ol.o.Trace(len(r.Arcs), ol.owners, func(a int32) bool {
		u, v := r.Arcs[a].Ends[0], r.Arcs[a].Ends[1]
		return cmp.Or(r.row[u]-r.row[v], r.pos[u]-r.pos[v]) > 0
	})
	return ol.o
}

// dropEmptyRows removes the rows without a node, except between others where
// an arc may need them for its length.
func (r *Rows) dropEmptyRows() {
	first, last := slices.Min(r.row), slices.Max(r.row)
	needed := slices.ContainsFunc(r.Arcs, func(a constraints.Arc) bool { return a.MinLen > 1 })
	number := make([]int32, len(r.rows))
	var rows [][]int32
	var bands [][]segment
	for row := first; row <= last; row++ {
		number[row] = int32(len(rows))
		if r.count[row] > 0 || needed {
			rows = append(rows, r.rows[row])
			if row < last {
				bands = append(bands, r.bands[row])
			}
			continue
		}
		onward := make([]segment, len(r.rows[row]))
		for _, s := range r.bands[row] {
			onward[r.pos[s.items[top]]] = s
		}
		above := bands[len(bands)-1]
		for i, s := range above {
			next := onward[r.pos[s.items[bottom]]]
			above[i].items[bottom], above[i].keys[bottom] = next.items[bottom], next.keys[bottom]
		}
		// A wall that ends or begins in this row lies beyond the cluster's nodes.
		bands[len(bands)-1] = slices.DeleteFunc(above, func(s segment) bool {
			c, _, isWall := r.wall(s.path)
			return isWall && !r.reachesBelow(c, row)
		})
	}
	for v, row := range r.row {
		r.row[v] = number[row]
	}
	r.rows, r.bands = rows, bands
}

// reachesBelow reports whether cluster c has a node below a row.
func (r *Rows) reachesBelow(c, row int32) bool {
	for v := range r.nodes {
		if r.row[v] > row && r.holds(c, v) {
			return true
		}
	}
	return false
}

func (ol *outliner) add(path, first, last int32) {
	item := normalize.Item{Top: first, Bottom: last, Of: path, Kind: normalize.Line}
	if c, right, ok := ol.wall(path); ok {
		item.Of, item.Kind, path = c, normalize.LeftWall, none
		if right {
			item.Kind = normalize.RightWall
		}
	}
	ol.o.Items, ol.owners = append(ol.o.Items, item), append(ol.owners, path)
}

func (ol *outliner) addRank(row int32) {
	at := normalize.RowOfRank(row)
	for _, item := range ol.rows[row] {
		path := ol.path[item]
		if c, _, ok := ol.wall(path); ok && !ol.spans[c].Has(row) {
			continue
		}
		ol.add(path, at, at)
		if path == none {
			ol.o.Node[item] = int32(len(ol.o.Items) - 1)
			ol.o.Items[ol.o.Node[item]] = normalize.Item{Top: at, Bottom: at, Of: item, Kind: normalize.Node}
		}
	}
}

// addBand adds the two rows below a rank. The arches under that rank lie in the
// first, in the order of their ends, and those over the next rank in the second.
// Without arches, the paths stand halfway between their places above and below.
func (ol *outliner) addBand(row int32) {
	var arches [2][]levelWay
	if row >= 0 {
		arches[top] = ol.arches[row][constraints.Down]
	}
	arches[bottom] = ol.arches[row+1][constraints.Up]
	first := normalize.RowOfRank(row) + 1
	for side := range 2 {
		own, other := len(arches[side]) > 0, len(arches[1-side]) > 0
		if !own && (other || side == bottom) {
			continue
		}
		ol.listPassers(row)
		for i := range arches[side] {
			ol.listArch(&arches[side][i], row+int32(side), side)
		}
		slices.SortFunc(ol.between, func(a, b passer) int {
			if own {
				return cmp.Or(cmp.Compare(a.at[side], b.at[side]), cmp.Compare(a.leg, b.leg), cmp.Compare(a.at[1-side], b.at[1-side]), cmp.Compare(a.path, b.path))
			}
			above, below := int64(len(ol.rows[row])), int64(len(ol.rows[row+1]))
			return cmp.Or(cmp.Compare(a.at[top]*below+a.at[bottom]*above, b.at[top]*below+b.at[bottom]*above), cmp.Compare(a.path, b.path))
		})
		ol.between = slices.CompactFunc(ol.between, func(a, b passer) bool { return a.path == b.path && a.path >= ol.arcs })
		for _, p := range ol.between {
			if p.single || other {
				ol.add(p.path, first+int32(side), first+int32(side))
			} else {
				ol.add(p.path, first, first+1)
			}
		}
	}
}

func (ol *outliner) listPassers(row int32) {
	ol.between = ol.between[:0]
	if row < 0 || int(row) >= len(ol.bands) {
		return
	}
	for i := range ol.bands[row] {
		s := &ol.bands[row][i]
		if c, _, ok := ol.wall(s.path); !ok || ol.spans[c].Has(row) && ol.spans[c].Has(row+1) {
			ol.between = append(ol.between, passer{at: [2]int64{ol.place(s, top), ol.place(s, bottom)}, path: s.path})
		}
	}
}

// listArch lists the legs of an arch, and the walls of the clusters that must
// grow to hold it. Of two legs at one place, the one that goes further is outside.
func (ol *outliner) listArch(w *levelWay, row int32, dir int) {
	const far = 1 << 56
	legs := ol.legs(w, dir)
	for i, place := range legs {
		leg := int64(1-2*i)*(far+int64(w.arc)) - legs[1-i]<<20
		ol.between = append(ol.between, passer{at: [2]int64{place, place}, path: w.arc, leg: leg, single: true})
	}
	ends := ol.Arcs[w.arc].Ends
	for c := ol.Common(ol.Nodes[ends[0]].Cluster, ol.Nodes[ends[1]].Cluster); c != scene.Root && !ol.spans[c].Has(row+step(dir)); c = ol.Clusters[c].Parent {
		for _, item := range ol.rows[row] {
			if path := ol.path[item]; path == ol.leftWall(c) || path == ol.leftWall(c)+1 {
				place := int64(ol.pos[item]) << keyBits
				ol.between = append(ol.between, passer{at: [2]int64{place, place}, path: path, single: true})
			}
		}
	}
}
