package ri

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

// Distances in points.
const (
	lineGap  = 6 // between a node and an edge that passes it
	textGap  = 2 // around a label
	bendSize = 6
	lensStep = 12 // between parallel edges, at their middle
	lensMost = 16 // from the middle of a bundle to its outermost edge
)

// sketch is a drawing in the making. Its points are the nodes' centres and then
// the bends, all at whole coordinates.
type sketch struct {
	*search.Brief
	tree   *planarize.Nesting
	at     []geom.Point
	bends  [][]int32 // per link, from U to V; nil if no link has any
	frames []geom.Rect
	tags   []tag

	nodeGap, edgeGap float64 // between nodes, and between those that an edge joins

	// For the search only.
	rand     *rand.Rand
	unit     float64 // a usual edge's length
	boxes    []box   // one per point, then one per tag
	segments []segment
	incident [][]int32 // the segments at each point
	carried  [][]int32 // the tags that move with each point
	aims     []aim
}

// tag is an edge's label, or the loops of a node.
type tag struct {
	edge, link int32 // none for loops
	a, b       int32 // the points that carry it; the node twice for loops
	share      float64
	side       float64    // of a label: 1 for the left, -1 for the right
	way        geom.Point // of loops
}

var compass = [8]geom.Point{
	{X: 1}, {X: diagonal, Y: diagonal}, {Y: 1}, {X: -diagonal, Y: diagonal},
	{X: -1}, {X: -diagonal, Y: -diagonal}, {Y: -1}, {X: diagonal, Y: -diagonal},
}

const diagonal = math.Sqrt2 / 2

// box is the room that a point or a tag takes.
type box struct {
	geom.Rect
	kind    kind
	cluster int32
	link    int32 // that a bend belongs to
}

type kind uint8

const (
	nodeBox kind = iota
	bendBox
	tagBox
	noBox // a bend that has gone
)

// segment is a straight stretch of a link.
type segment struct {
	a, b, link int32 // a is none if it has gone
	width      float64
	span       geom.Rect
}

func newSketch(b *search.Brief, c *search.Candidate) *sketch {
	k := &sketch{Brief: b, tree: c.Nesting, at: make([]geom.Point, len(b.Nodes)), frames: make([]geom.Rect, len(b.Clusters))}
	k.nodeGap = math.Round(min(max(b.NodeSep, 12), 1000))
	k.edgeGap = math.Round(min(max(b.RankSep*0.85, k.nodeGap, 26), 1000))
	return k
}

func (k *sketch) isNode(p int32) bool { return int(p) < len(k.Nodes) }

// path returns the points of a link.
func (k *sketch) path(link int32) []int32 { return k.appendPath(nil, link) }

func (k *sketch) appendPath(to []int32, link int32) []int32 {
	to = append(to, k.Links[link].U)
	if k.bends != nil {
		to = append(to, k.bends[link]...)
	}
	return append(to, k.Links[link].V)
}

// width returns how far the outermost edge of a link strays from its line.
func (k *sketch) width(link int32) float64 {
	return min(float64(lensStep/2*(len(k.Bundles.Edges(link))-1)), lensMost)
}

func (k *sketch) home(link int32) int32 {
	return k.tree.Common(k.Nodes[k.Links[link].U].Cluster, k.Nodes[k.Links[link].V].Cluster)
}

// prepare builds what the search needs.
func (k *sketch) prepare() {
	k.boxes = make([]box, len(k.at)+len(k.tags))
	k.incident, k.carried = make([][]int32, len(k.at)), make([][]int32, len(k.at))
	area := 0.0
	for v, n := range k.Nodes {
		k.boxes[v] = box{kind: nodeBox, cluster: n.Cluster, link: none}
		area += float64((n.Size.W + k.edgeGap) * (n.Size.H + k.edgeGap))
	}
	k.unit = math.Sqrt(area / float64(len(k.Nodes)))
	for link := range int32(len(k.Links)) {
		path := k.path(link)
		for i, p := range path[1:] {
			s := int32(len(k.segments))
			k.segments = append(k.segments, segment{a: path[i], b: p, link: link, width: k.width(link)})
			k.incident[path[i]], k.incident[p] = append(k.incident[path[i]], s), append(k.incident[p], s)
			if !k.isNode(p) {
				k.boxes[p] = box{kind: bendBox, cluster: k.home(link), link: link}
			}
		}
		k.aims = append(k.aims, k.newAim(link))
	}
	for i, t := range k.tags {
		b := box{kind: tagBox, link: none}
		if k.carried[t.a] = append(k.carried[t.a], int32(i)); t.edge == none {
			b.cluster = k.Nodes[t.a].Cluster
		} else {
			b.cluster, k.carried[t.b] = k.home(t.link), append(k.carried[t.b], int32(i))
		}
		k.boxes[len(k.at)+i] = b
	}
	k.refreshAll()
	k.partCrossings()
	k.spread()
}

// put moves a point, with everything that hangs on it except the frames.
func (k *sketch) put(p int32, to geom.Point) {
	k.at[p] = to
	switch b := &k.boxes[p]; b.kind {
	case nodeBox:
		b.Rect = geom.Around(to, k.Nodes[p].Size).Grow(float64(k.Pad(p)))
	case bendBox:
		b.Rect = geom.Rect{Min: to, Max: to}.Grow(bendSize/2 + k.segments[k.incident[p][0]].width)
	}
	for _, i := range k.incident[p] {
		s := &k.segments[i]
		s.span = geom.Rect{Min: k.at[s.a], Max: k.at[s.a]}.With(k.at[s.b])
	}
	for _, i := range k.carried[p] {
		k.boxes[len(k.at)+int(i)].Rect = k.place(&k.tags[i])
	}
}

func (k *sketch) refreshAll() {
	for p, at := range k.at {
		k.put(int32(p), at)
	}
	content := make([]geom.Rect, len(k.frames))
	for c := range content {
		content[c] = geom.Nothing()
	}
	for _, b := range k.boxes {
		if b.kind != noBox && b.cluster != scene.Root {
			content[b.cluster] = content[b.cluster].Union(b.Rect)
		}
	}
	for c := len(content) - 1; c >= 0; c-- {
		k.frames[c] = k.frameAround(int32(c), content[c])
		if parent := k.Clusters[c].Parent; parent != scene.Root {
			content[parent] = content[parent].Union(k.frames[c])
		}
	}
}

// frameAround returns the frame of cluster c round some content. One that its
// label widens stays as near as it can to where it was.
func (k *sketch) frameAround(c int32, content geom.Rect) geom.Rect {
	margin := func(s search.Axis, high bool) float64 {
		if high {
			return float64(k.Margin(c, s.High()))
		}
		return float64(k.Margin(c, s.Low()))
	}
	r := geom.Rect{
		Min: content.Min.Sub(geom.Pt(margin(search.X, false), margin(search.Y, false))),
		Max: content.Max.Add(geom.Pt(margin(search.X, true), margin(search.Y, true))),
	}
	if w := k.Clusters[c].Label.W; r.W() < w {
		r.Min.X = min(max(k.frames[c].Min.X, r.Max.X-w), r.Min.X)
		r.Max.X = r.Min.X + w
	}
	return r
}

// page returns the rectangle round everything.
func (k *sketch) page() geom.Rect {
	all := geom.Nothing()
	for i := range k.boxes {
		if k.boxes[i].kind != noBox {
			all = all.Union(k.boxes[i].Rect)
		}
	}
	for _, r := range k.frames {
		all = all.Union(r)
	}
	return all
}

// scale multiplies all coordinates, which keeps every rectangle empty.
func (k *sketch) scale(x, y float64) {
	stretch := func(p geom.Point) geom.Point { return geom.Pt(math.Round(p.X*x), math.Round(p.Y*y)) }
	for p := range k.at {
		k.at[p] = stretch(k.at[p])
	}
	for c, r := range k.frames {
		k.frames[c] = geom.Rect{Min: stretch(r.Min), Max: stretch(r.Max)}
	}
}

// spread enlarges the sketch until nothing overlaps, or as little as it can.
func (k *sketch) spread() {
	const attempts = 12
	at, frames := slices.Clone(k.at), slices.Clone(k.frames)
	enlarge := func(factor float64) {
		copy(k.at, at)
		copy(k.frames, frames)
		k.scale(factor, factor)
		k.refreshAll()
	}
	best, least := 1.0, k.survey().overlaps
	for i, factor := 0, 1.0; i < attempts && least > 0; i++ {
		factor *= 1 + min(factor-0.95, 0.6)
		enlarge(factor)
		if overlaps := k.survey().overlaps; overlaps < least {
			best, least = factor, overlaps
		}
	}
	enlarge(best)
}

// partCrossings moves apart the two bends that start out on each crossing.
func (k *sketch) partCrossings() {
	first := map[geom.Point]int32{}
	for p := int32(len(k.Nodes)); int(p) < len(k.at); p++ {
		origin := k.at[p]
		other, ok := first[origin]
		if first[origin] = p; !ok {
			continue
		}
		best, least := origin, math.MaxInt
		for _, step := range [...]geom.Point{{X: 7, Y: 3}, {X: -3, Y: 7}, {X: -7, Y: -3}, {X: 3, Y: -7}, {X: 3, Y: 7}, {X: -7, Y: 3}, {X: -3, Y: -7}, {X: 7, Y: -3}} {
			k.put(p, origin.Add(step))
			count := 0
			for _, s := range k.incident[p] {
				for _, t := range k.incident[other] {
					if k.cross(&k.segments[s], &k.segments[t]) {
						count++
					}
				}
			}
			if count < least {
				best, least = k.at[p], count
			}
		}
		k.put(p, best)
	}
}
