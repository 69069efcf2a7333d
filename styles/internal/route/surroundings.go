package route

import (
	"iter"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/label"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// surroundings holds the bands, and all that they keep clear of.
type surroundings struct {
	g     *scene.Graph
	d     *scene.Drawing
	bands []band

	blocks     []block // the nodes first, by their numbers
	blockIndex *geom.Index
	pieces     []piece
	pieceIndex *geom.Index
	pressed    bool // a band that was confined came too near to another
	looks      int  // at pieces, so far
	labels     map[int32]*besideLabel
}

// block is a node or a text.
type block struct {
	geom.Hull
	kind  blockKind
	owner int32 // the edge of a label
}

type blockKind uint8

const (
	goneBlock blockKind = iota // an invisible node, or where a label was
	nodeBlock
	labelBlock
	titleBlock
)

// piece is a few segments of a band, or a side of a frame.
type piece struct {
	points  []geom.Point
	owner   int32 // the edge, or ^cluster
	version int32
}

func survey(g *scene.Graph, d *scene.Drawing) surroundings {
	s := surroundings{g: g, d: d, bands: make([]band, len(g.Edges)), blockIndex: geom.NewIndex(indexCell), labels: map[int32]*besideLabel{}}
	for v, box := range d.Nodes {
		if g.Nodes[v].Invisible {
			s.addBlock(nil, goneBlock, 0)
		} else {
			s.addBlock(scene.ShapeOf(g, d, int32(v)).Corners(box), nodeBlock, 0)
		}
	}
	for c, cluster := range g.Clusters {
		if !cluster.Label.Empty() {
			s.addBlock(geom.Corners(label.Title(g, d, int32(c))), titleBlock, 0)
		}
	}
	bundles, stiff := scene.Bundles(g), mergedWays(g, d)
	for pair := range int32(len(bundles.Pairs)) {
		edges := slices.DeleteFunc(slices.Clone(bundles.Edges(pair)), func(e int32) bool { return g.Edges[e].Invisible })
		for _, e := range edges {
			s.bands[e].twinned = len(edges) > 1
			if len(edges) > throng {
				stiff[e] = true
			}
		}
	}
	degrees := scene.Degrees(g)
	for _, ends := range scene.SameEnds(g) {
		v, _ := scene.EndOf(g, ends[0])
		for _, end := range ends {
			s.bands[end/2].ends[end&1].joined = scene.TipOf(d, end) != d.Nodes[v].Center()
		}
	}
	for e, edge := range g.Edges {
		e := int32(e)
		switch {
		case edge.Invisible:
			continue
		case d.Way(e).Kind == scene.Loose:
			s.stretch(e)
			s.bands[e].loose = !stiff[e]
			s.bands[e].crowded = max(degrees[edge.Tail], degrees[edge.Head]) > throng
		default:
			s.bands[e].line = geom.Flatten(nil, d.Route(e))
		}
		if !edge.Label.Empty() && d.Labels != nil {
			s.addLabel(e)
		}
	}
	return s
}

// mergedWays finds the ways that share a corner, as concentrate makes them do.
// Easing would part them.
func mergedWays(g *scene.Graph, d *scene.Drawing) map[int32]bool {
	merged, first := map[int32]bool{}, map[geom.Point]int32{}
	for e := int32(0); int(e) < len(g.Edges) && g.Concentrate; e++ {
		way := d.Way(e).Points
		for i := 1; i+1 < len(way) && !g.Edges[e].Invisible; i++ {
			if other, taken := first[way[i]]; taken && other != e {
				merged[e], merged[other] = true, true
			}
			first[way[i]] = e
		}
	}
	return merged
}

// stretch makes a band of a loose way.
func (s *surroundings) stretch(e int32) {
	b, way := &s.bands[e], s.d.Way(e).Points
	b.line = clipped(s.g, s.d, e, slices.Clone(way))
	spare := max(geom.Length(b.line)/3, 1) // for each stub
	for i := range int32(2) {
		end, start := &b.ends[i], way[int(i)*(len(way)-1)]
		switch v, port := scene.EndOf(s.g, 2*e+i); {
		case scene.FrameOf(s.g, 2*e+i) != scene.Root:
		case scene.IsPort(port) && len(b.line) > 1:
			tip := b.line[0]
			end.out = sideLeft(s.g, s.d, 2*e+i, tip, b.line[1].Sub(tip).Unit())
			buried := max(geom.Rim(s.d.Nodes[v], end.out).Sub(tip).Dot(end.out), 0)
			if port.Cell == nil {
				buried = 0
			}
			stub := max(min(scene.ArrowOf(s.g, 2*e+i), spare), min(buried, geom.Length(b.line)/2), 1)
			rest := slices.IndexFunc(b.line[:len(b.line)-1], func(p geom.Point) bool { return p.Dist(tip) > stub+1 })
			if rest < 0 {
				rest = len(b.line) - 1 - int(i)*min(len(b.line)-2, int(b.ends[0].out.Len()))
			}
			b.line = append([]geom.Point{tip, tip.Add(end.out.Mul(stub))}, b.line[rest:]...)
		default:
			end.aim, end.free = start, start != b.line[0]
		}
		slices.Reverse(b.line)
	}
}

// sideLeft returns the direction in which a line that starts at tip leaves its
// port. Where the port has several exits there, it takes that which the line heads for.
func sideLeft(g *scene.Graph, d *scene.Drawing, end int32, tip, heading geom.Point) (out geom.Point) {
	v, _ := scene.EndOf(g, end)
	least := math.Inf(1)
	for side := scene.North; side <= scene.East; side++ {
		x := exitToward(g, d, end, geom.Rim(d.Nodes[v].Grow(firstLoop), side.Normal()))
		off, n := tip.Sub(x.At), x.Side.Normal()
		if miss := math.Abs(off.Dot(n)) + max(math.Abs(off.Cross(n))-max(x.Slack, LeastCompassRoom), 0) - float64(NextLane*heading.Dot(n)); miss < least {
			out, least = n, miss
		}
	}
	return out
}

func (s *surroundings) addBlock(corners []geom.Point, kind blockKind, owner int32) {
	b := block{kind: kind, owner: owner}
	if corners != nil {
		b.Hull = geom.HullOf(corners)
	}
	s.blocks = append(s.blocks, b)
	s.blockIndex.Add(b.Box)
}

// refile files all lines anew, which drops those that are out of date.
func (s *surroundings) refile() {
	s.pieces, s.pieceIndex = s.pieces[:0], geom.NewIndex(indexCell)
	for c, frame := range s.d.Clusters {
		corners := append(geom.Corners(frame), frame.Min)
		for i := 0; i < 4 && !s.g.Clusters[c].Invisible; i++ {
			s.addPiece(piece{points: corners[i : i+2], owner: ^int32(c)})
		}
	}
	for e := range int32(len(s.bands)) {
		s.file(e)
	}
}

// file files the present line of a band.
func (s *surroundings) file(e int32) {
	b := &s.bands[e]
	b.version++
	for i := 0; i+1 < len(b.line); i += pieceSegments {
		s.addPiece(piece{b.line[i:min(i+pieceSegments+1, len(b.line))], e, b.version})
	}
}

func (s *surroundings) addPiece(p piece) {
	s.pieces = append(s.pieces, p)
	s.pieceIndex.Add(geom.BoundsOf(p.points))
}

// piecesNear yields the pieces in a rectangle that edge e has to mind: all but its
// own, and those of the frames that it has to cross.
func (s *surroundings) piecesNear(e int32, r geom.Rect) iter.Seq[*piece] {
	edge := s.g.Edges[e]
	return func(yield func(*piece) bool) {
		for i := range s.pieceIndex.Near(r) {
			p := &s.pieces[i]
			s.looks++
			if p.owner >= 0 && (p.owner == e || p.version != s.bands[p.owner].version) ||
				p.owner < 0 && scene.Within(s.g, s.g.Nodes[edge.Tail].Cluster, ^p.owner) != scene.Within(s.g, s.g.Nodes[edge.Head].Cluster, ^p.owner) {
				continue
			}
			if !yield(p) {
				return
			}
		}
	}
}

// strip is the part of the plane between two parallel lines.
type strip struct {
	across    geom.Point
	low, high float64
}

// stripAlong returns the strip along the chord of a polyline that holds it with a margin.
func stripAlong(line []geom.Point, margin float64) strip {
	s := strip{line[len(line)-1].Sub(line[0]).Unit().Perp(), math.Inf(1), math.Inf(-1)}
	for _, p := range line {
		s.low, s.high = min(s.low, p.Dot(s.across)-margin), max(s.high, p.Dot(s.across)+margin)
	}
	return s
}

// meets reports whether a polyline reaches into the strip.
func (s *strip) meets(line []geom.Point) bool {
	above, below := true, true
	for _, p := range line {
		at := p.Dot(s.across)
		if above, below = above && at > s.high, below && at < s.low; !above && !below {
			return true
		}
	}
	return false
}

// obstructions is what a line runs into.
type obstructions struct {
	crossed []int32 // the owner of a piece, for each crossing
	pierced []int32 // blocks
}

func (o obstructions) worse(than obstructions) bool {
	frames := func(o obstructions) (n int) {
		for _, owner := range o.crossed {
			if owner < 0 {
				n++
			}
		}
		return n
	}
	return frames(o) > frames(than) || len(o.crossed)-frames(o) > len(than.crossed)-frames(than) || slices.ContainsFunc(o.pierced, func(i int32) bool { return !slices.Contains(than.pierced, i) })
}

// obstructions returns what edge e would run into along a line. Its own label
// is left out, since that follows it.
func (s *surroundings) obstructions(e int32, line []geom.Point) (o obstructions) {
	edge := s.g.Edges[e]
	for from := 0; from+1 < len(line); from += pieceSegments {
		own := line[from:min(from+pieceSegments+1, len(line))]
		box, strip := geom.BoundsOf(own).Grow(1), stripAlong(own, 0)
		for p := range s.piecesNear(e, box) {
			if !strip.meets(p.points) {
				continue
			}
			for j := 1; j < len(p.points); j++ {
				for k := 1; k < len(own) && (k > 1 || strip.meets(p.points[j-1:j+1])); k++ {
					if geom.Crosses(p.points[j-1], p.points[j], own[k-1], own[k]) {
						o.crossed = append(o.crossed, p.owner)
					}
				}
			}
		}
		for i := range s.blockIndex.Near(box) {
			b, margin := &s.blocks[i], 0.0
			if b.kind == goneBlock || b.kind == labelBlock && b.owner == e || slices.Contains(o.pierced, i) {
				continue
			}
			if b.kind != nodeBlock {
				margin = -sheet.TextSlack
			}
			for k := 1; k < len(own); k++ {
				if i == edge.Tail || i == edge.Head {
					margin = -1.5
					if i == edge.Tail && from+k == 1 && s.bands[e].ends[0].out != (geom.Point{}) ||
						i == edge.Head && from+k == len(line)-1 && s.bands[e].ends[1].out != (geom.Point{}) {
						continue
					}
				}
				if b.Meets(own[k-1], own[k], margin) {
					o.pierced = append(o.pierced, i)
					break
				}
			}
		}
	}
	return o
}

// grazes reports whether a straight line for edge e passes too near to a node.
func (s *surroundings) grazes(e int32, chord []geom.Point) bool {
	for i := range s.blockIndex.Near(geom.BoundsOf(chord).Grow(nodeGap)) {
		if b := &s.blocks[i]; b.kind == nodeBlock && i != s.g.Edges[e].Tail && i != s.g.Edges[e].Head && b.Meets(chord[0], chord[1], leastNodeGap) {
			return true
		}
	}
	return false
}
