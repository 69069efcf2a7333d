package route

import (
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
	pressed    bool // the band that sprang last came too near to another, or ran into something
	looks      int  // at pieces, so far
	labels     map[int32]*besideLabel

	found       []int32 // the last answer of an index
	foundPieces []*piece
}

// block is a node or a text.
type block struct {
	geom.Hull
	kind  blockKind
	owner int32 // the edge of a label
}

type blockKind uint8

const (
	nodeBlock blockKind = iota
	labelBlock
	titleBlock
)

// piece is a few segments of a band, or a side of a frame.
type piece struct {
	points []geom.Point
	owner  int32 // the edge, or ^cluster
	strip        // that holds it
}

func survey(g *scene.Graph, d *scene.Drawing) surroundings {
	s := surroundings{g: g, d: d, bands: make([]band, len(g.Edges)), blockIndex: geom.NewIndex(indexCell), pieceIndex: geom.NewIndex(pieceCell), labels: map[int32]*besideLabel{}}
	for v, box := range d.Nodes {
		s.addBlock(scene.ShapeOf(g, d, int32(v)).Corners(box), nodeBlock, 0)
		if g.Nodes[v].Invisible {
			s.blockIndex.Remove(int32(v))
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
	b := block{geom.HullOf(corners), kind, owner}
	s.blocks = append(s.blocks, b)
	s.blockIndex.Add(b.Box)
}

// refile files all lines anew, which drops those that are out of date.
func (s *surroundings) refile() {
	s.pieces = s.pieces[:0]
	s.pieceIndex.Clear()
	for c, frame := range s.d.Clusters {
		corners := append(geom.Corners(frame), frame.Min)
		for i := 0; i < 4 && !s.g.Clusters[c].Invisible; i++ {
			s.addPiece(corners[i:i+2], ^int32(c))
		}
	}
	for e := range int32(len(s.bands)) {
		s.bands[e].filed = [2]int32{}
		s.file(e)
	}
}

// file files the present line of a band, in place of the one before.
func (s *surroundings) file(e int32) {
	b := &s.bands[e]
	for i := b.filed[0]; i < b.filed[1]; i++ {
		s.pieceIndex.Remove(i)
	}
	b.filed[0] = int32(len(s.pieces))
	for i := 0; i+1 < len(b.line); i += pieceSegments {
		s.addPiece(b.line[i:min(i+pieceSegments+1, len(b.line))], e)
	}
	b.filed[1] = int32(len(s.pieces))
}

func (s *surroundings) addPiece(points []geom.Point, owner int32) {
	s.pieces = append(s.pieces, piece{points, owner, stripAlong(points)})
	s.pieceIndex.Add(geom.BoundsOf(points))
}

// blocksNear returns the blocks in a rectangle. The list holds until the next search.
func (s *surroundings) blocksNear(r geom.Rect) []int32 {
	s.found = s.blockIndex.AllNear(r, s.found)
	return s.found
}

// piecesNear returns the pieces in a rectangle that edge e has to mind: all but its
// own, and those of the frames that it has to cross. The list holds until the next search.
func (s *surroundings) piecesNear(e int32, r geom.Rect) []*piece {
	edge, near := &s.g.Edges[e], s.foundPieces[:0]
	s.found = s.pieceIndex.AllNear(r, s.found)
	s.looks += len(s.found)
	for _, i := range s.found {
		p := &s.pieces[i]
		if p.owner >= 0 && p.owner != e ||
			p.owner < 0 && scene.Within(s.g, s.g.Nodes[edge.Tail].Cluster, ^p.owner) == scene.Within(s.g, s.g.Nodes[edge.Head].Cluster, ^p.owner) {
			near = append(near, p)
		}
	}
	s.foundPieces = near
	return near
}

// strip is the part of the plane between two parallel lines.
type strip struct {
	across    geom.Point
	low, high float64
}

// stripAlong returns the strip along the chord of a polyline that holds it, whatever the rounding.
func stripAlong(line []geom.Point) strip {
	const slack = 1e-6
	across := line[len(line)-1].Sub(line[0]).Unit().Perp()
	low := line[0].Dot(across)
	high := low
	for _, p := range line[1:] {
		low, high = min(low, p.Dot(across)), max(high, p.Dot(across))
	}
	return strip{across, low - slack, high + slack}
}

// crossings returns how often a polyline crosses a piece.
func (p *piece) crossings(line []geom.Point) (count int) {
	from := line[0].Dot(p.across)
	for k := 1; k < len(line); k++ {
		to := line[k].Dot(p.across)
		if (from <= p.high || to <= p.high) && (from >= p.low || to >= p.low) {
			a, way := line[k-1], line[k].Sub(line[k-1])
			before := way.Cross(p.points[0].Sub(a))
			for j := 1; j < len(p.points); j++ {
				after := way.Cross(p.points[j].Sub(a))
				if before*after < 0 && geom.Crosses(p.points[j-1], p.points[j], a, line[k]) {
					count++
				}
				before = after
			}
		}
		from = to
	}
	return count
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
		box := geom.BoundsOf(own)
		for _, p := range s.piecesNear(e, box) {
			for range p.crossings(own) {
				o.crossed = append(o.crossed, p.owner)
			}
		}
		for _, i := range s.blocksNear(box) {
			b, margin := &s.blocks[i], 0.0
			if b.kind == labelBlock && b.owner == e || slices.Contains(o.pierced, i) {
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
