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

// layout is a drawing in the making. Its points are the nodes' centres and then
// the bends, all at whole coordinates.
type layout struct {
	*search.Instance
	method      string // that made the first drawing
	nesting     *planarize.Nesting
	at          []geom.Point
	bends       [][]int32 // per link, from U to V; nil if no link has any
	frames      []geom.Rect
	annotations []annotation

	nodeGap, edgeGap float64 // between nodes, and between those that an edge joins

	// For the search only.
	rand        *rand.Rand
	held        bool    // only annotations may move
	unit        float64 // a usual edge's length
	boxes       []box   // one per point, then one per annotation
	segments    []segment
	incident    [][]int32 // the segments at each point
	carried     [][]int32 // the annotations that move with each point
	preferences []preference
}

// annotation is an edge's label, or the loops of a node.
type annotation struct {
	edge, link int32 // none for loops
	a, b       int32 // the points that carry it; the node twice for loops
	share      float64
	side       float64    // of a label: 1 for the left, -1 for the right
	dir        geom.Point // of loops
}

var compass = [8]geom.Point{
	{X: 1}, {X: diagonal, Y: diagonal}, {Y: 1}, {X: -diagonal, Y: diagonal},
	{X: -1}, {X: -diagonal, Y: -diagonal}, {Y: -1}, {X: diagonal, Y: -diagonal},
}

const diagonal = math.Sqrt2 / 2

// box is the room that a point or an annotation takes.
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
	annotationBox
	noBox // a bend that has gone
)

// segment is a straight stretch of a link.
type segment struct {
	a, b, link int32 // a is none if it has gone
	width      float64
	bounds     geom.Rect
}

func newLayout(in *search.Instance, nesting *planarize.Nesting) *layout {
	l := &layout{Instance: in, nesting: nesting, at: make([]geom.Point, len(in.Nodes)), frames: make([]geom.Rect, len(in.Clusters))}
	l.nodeGap = math.Round(min(max(in.NodeSep, leastNodeGap), search.WidestSep))
	l.edgeGap = math.Round(min(max(in.RankSep*rankShare, l.nodeGap, leastEdgeGap), search.WidestSep))
	return l
}

func (l *layout) isNode(p int32) bool { return int(p) < len(l.Nodes) }

// path returns the points of a link.
func (l *layout) path(link int32) []int32 { return l.appendPath(nil, link) }

func (l *layout) appendPath(to []int32, link int32) []int32 {
	to = append(to, l.Links[link].U)
	if l.bends != nil {
		to = append(to, l.bends[link]...)
	}
	return append(to, l.Links[link].V)
}

// width returns how far the outermost edge of a link strays from its line.
func (l *layout) width(link int32) float64 {
	return min(float64(lensStep/2*(len(l.Bundles.Edges(link))-1)), lensMost)
}

func (l *layout) home(link int32) int32 {
	return l.nesting.Common(l.Nodes[l.Links[link].U].Cluster, l.Nodes[l.Links[link].V].Cluster)
}

// prepare builds what the search needs.
func (l *layout) prepare() {
	l.boxes = make([]box, len(l.at)+len(l.annotations))
	l.incident, l.carried = make([][]int32, len(l.at)), make([][]int32, len(l.at))
	area := 0.0
	for v, n := range l.Nodes {
		l.boxes[v] = box{kind: nodeBox, cluster: n.Cluster, link: none}
		area += float64((n.Size.W + l.edgeGap) * (n.Size.H + l.edgeGap))
	}
	l.unit = math.Sqrt(area / float64(len(l.Nodes)))
	for link := range int32(len(l.Links)) {
		path := l.path(link)
		for i, p := range path[1:] {
			s := int32(len(l.segments))
			l.segments = append(l.segments, segment{a: path[i], b: p, link: link, width: l.width(link)})
			l.incident[path[i]], l.incident[p] = append(l.incident[path[i]], s), append(l.incident[p], s)
			if !l.isNode(p) {
				l.boxes[p] = box{kind: bendBox, cluster: l.home(link), link: link}
			}
		}
		l.preferences = append(l.preferences, l.newPreference(link))
	}
	for i, t := range l.annotations {
		b := box{kind: annotationBox, link: none}
		l.carried[t.a] = append(l.carried[t.a], int32(i))
		if t.edge == none {
			b.cluster = l.Nodes[t.a].Cluster
		} else {
			b.cluster, l.carried[t.b] = l.home(t.link), append(l.carried[t.b], int32(i))
		}
		l.boxes[len(l.at)+i] = b
	}
	l.refreshAll()
	l.partCrossings()
	l.spread()
}

// put moves a point, with everything that hangs on it except the frames.
func (l *layout) put(p int32, to geom.Point) {
	l.at[p] = to
	switch b := &l.boxes[p]; b.kind {
	case nodeBox:
		b.Rect = geom.Around(to, l.Nodes[p].Size).Grow(float64(l.Pad(p)))
	case bendBox:
		b.Rect = geom.Rect{Min: to, Max: to}.Grow(bendSize/2 + l.segments[l.incident[p][0]].width)
	}
	for _, i := range l.incident[p] {
		s := &l.segments[i]
		s.bounds = geom.Rect{Min: l.at[s.a], Max: l.at[s.a]}.With(l.at[s.b])
	}
	for _, i := range l.carried[p] {
		l.boxes[len(l.at)+int(i)].Rect = l.place(&l.annotations[i])
	}
}

func (l *layout) refreshAll() {
	for p, at := range l.at {
		l.put(int32(p), at)
	}
	content := make([]geom.Rect, len(l.frames))
	for c := range content {
		content[c] = geom.Nothing()
	}
	for _, b := range l.boxes {
		if b.kind != noBox && b.cluster != scene.Root {
			content[b.cluster] = content[b.cluster].Union(b.Rect)
		}
	}
	for c := len(content) - 1; c >= 0; c-- {
		l.frames[c] = l.frameAround(int32(c), content[c])
		if parent := l.Clusters[c].Parent; parent != scene.Root {
			content[parent] = content[parent].Union(l.frames[c])
		}
	}
}

// frameAround returns the frame of cluster c round some content. One that its
// label widens stays as near as it can to where it was.
func (l *layout) frameAround(c int32, content geom.Rect) geom.Rect {
	cluster := l.Clusters[c]
	cluster.Label.W = 0
	r := cluster.Around(content)
	if w := l.Clusters[c].Label.W; r.W() < w {
		r.Min.X = min(max(l.frames[c].Min.X, r.Max.X-w), r.Min.X)
		r.Max.X = r.Min.X + w
	}
	return r
}

// page returns the rectangle round everything.
func (l *layout) page() geom.Rect {
	all := geom.Nothing()
	for i := range l.boxes {
		if l.boxes[i].kind != noBox {
			all = all.Union(l.boxes[i].Rect)
		}
	}
	for _, r := range l.frames {
		all = all.Union(r)
	}
	return all
}

// scale multiplies all coordinates, which keeps every rectangle empty.
func (l *layout) scale(x, y float64) {
	stretch := func(p geom.Point) geom.Point { return geom.Pt(math.Round(p.X*x), math.Round(p.Y*y)) }
	for p := range l.at {
		l.at[p] = stretch(l.at[p])
	}
	for c, r := range l.frames {
		l.frames[c] = geom.Rect{Min: stretch(r.Min), Max: stretch(r.Max)}
	}
}

// spread enlarges the layout until nothing overlaps, or as little as it can.
func (l *layout) spread() {
	at, frames := slices.Clone(l.at), slices.Clone(l.frames)
	enlarge := func(factor float64) {
		copy(l.at, at)
		copy(l.frames, frames)
		l.scale(factor, factor)
		l.refreshAll()
	}
	best, least := 1.0, l.violations().overlaps
	for i, factor := 0, 1.0; i < enlargements && least > 0; i++ {
		factor *= 1 + min(factor-0.95, 0.6)
		enlarge(factor)
		if overlaps := l.violations().overlaps; overlaps < least {
			best, least = factor, overlaps
		}
	}
	enlarge(best)
}

// partCrossings moves apart the two bends that start out on each crossing.
func (l *layout) partCrossings() {
	first := map[geom.Point]int32{}
	for p := int32(len(l.Nodes)); int(p) < len(l.at); p++ {
		origin := l.at[p]
		other, ok := first[origin]
		first[origin] = p
		if !ok {
			continue
		}
		best, least := origin, math.MaxInt
		for _, step := range [...]geom.Point{{X: 7, Y: 3}, {X: -3, Y: 7}, {X: -7, Y: -3}, {X: 3, Y: -7}, {X: 3, Y: 7}, {X: -7, Y: 3}, {X: -3, Y: -7}, {X: 7, Y: -3}} {
			l.put(p, origin.Add(step))
			count := 0
			for _, s := range l.incident[p] {
				for _, t := range l.incident[other] {
					if l.cross(&l.segments[s], &l.segments[t]) {
						count++
					}
				}
			}
			if count < least {
				best, least = l.at[p], count
			}
		}
		l.put(p, best)
	}
}
