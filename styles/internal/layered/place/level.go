package place

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
	"github.com/dot-canon/dot-canon/styles/internal/route"
	"github.com/dot-canon/dot-canon/styles/internal/route/ortho"
)

// levelPair is the edges that run straight along a row between two nodes.
type levelPair struct {
	nodes [2]int32 // the left one first
	gap   int32    // the item before which their labels and bends have room
	lines []levelLine
}

// levelLine is one of those edges. From the top down, they are in the order of
// their left ends.
type levelLine struct {
	edge  int32
	at    [2]geom.Point // its ends, relative to the two nodes
	label float64       // the y of its label's centre
}

// findLevelEdges plans the edges between neighbours in a row, and the room for them.
func (l *layout) findLevelEdges() {
	for i, pair := range l.bundles.Pairs {
		if l.rowOf(pair.U) != l.rowOf(pair.V) {
			continue
		}
		p := levelPair{nodes: [2]int32{pair.U, pair.V}}
		if l.Node[pair.U] > l.Node[pair.V] {
			p.nodes = [2]int32{pair.V, pair.U}
		}
		for _, e := range l.bundles.Edges(int32(i)) {
			if l.isLevel(e) {
				p.lines = append(p.lines, levelLine{edge: e})
			}
		}
		if len(p.lines) == 0 {
			continue
		}
		p.gap = l.Node[p.nodes[0]] + 1
		for p.gap < l.Node[p.nodes[1]] && l.Items[p.gap].Kind == normalize.RightWall {
			p.gap++
		}
		l.planLevel(&p)
		l.level = append(l.level, p)
	}
}

// levelEnd returns the end of edge e at the left (0) or right (1) node of its pair.
func (l *layout) levelEnd(p *levelPair, e int32, i int) int32 {
	if l.g.Edges[e].Tail == p.nodes[i] {
		return 2 * e
	}
	return 2*e + 1
}

func (l *layout) planLevel(p *levelPair) {
	height := float64(gateShare * min(l.size(p.nodes[0]).H, l.size(p.nodes[1]).H))
	slack := make(map[[2]geom.Point]float64, len(p.lines)) // that the lines with the same ends have
	for k := range p.lines {
		line, play := &p.lines[k], height/2
		var ported [2]bool
		for i, v := range p.nodes {
			if port := l.portAt(l.levelEnd(p, line.edge, i)); scene.IsPort(port) {
				exit := l.Axes.Exit(port, scene.ShapeOf(l.g, l.d, v), l.pageSize(v), geom.Pt(sign(i), 0))
				line.at[i], ported[i], play = exit.At, true, min(play, max(exit.Slack, route.LeastCompassRoom))
			}
		}
		for i, v := range p.nodes { // an end without a port faces the other, if it can
			if reach := gateShare * l.size(v).H / 2; !ported[i] {
				line.at[i].Y = min(max(line.at[1-i].Y, -reach), reach)
			}
		}
		slack[line.at] = play
	}
	l.sortLevelLines(p)
	var length float64
	for k := 0; k < len(p.lines); {
		at, n := p.lines[k].at, 1
		for k+n < len(p.lines) && p.lines[k+n].at == at {
			n++
		}
		shown := slices.DeleteFunc(slices.Clone(p.lines[k:k+n]), func(line levelLine) bool { return l.g.Edges[line.edge].Invisible })
		pitch, place := min(2*slack[at]/float64(max(len(shown), 1)), lineSep), -float64(max(len(shown)-1, 0))/2
		for j := range p.lines[k : k+n] {
			line := &p.lines[k+j]
			length = max(length, l.fixLevelLine(p, line, pitch*place))
			if !l.g.Edges[line.edge].Invisible && place < float64(len(shown)-1)/2 {
				place++
			}
		}
		k += n
	}
	l.stackLevelLabels(p)
	if l.levelGap == nil {
		l.levelGap = map[int32]float64{}
	}
	l.levelGap[p.gap] = max(l.levelGap[p.gap], length+float64(trackSep*(len(p.lines)-1))-l.framedLength(p))
}

// framedLength returns how far the edges of a pair run inside the frames around their
// nodes, if that counts as room: they are straight and bare, and stop at no frame.
func (l *layout) framedLength(p *levelPair) (length float64) {
	for _, line := range p.lines {
		if e := l.g.Edges[line.edge]; !e.Label.Empty() || e.TailClip != e.HeadClip || math.Abs(line.at[0].Y-line.at[1].Y) >= 1 {
			return 0
		}
	}
	for _, it := range l.Items[l.Node[p.nodes[0]]:l.Node[p.nodes[1]]] {
		if it.Kind >= normalize.LeftWall {
			length += max(l.g.Clusters[it.Of].Margin, leastMargin)
		}
	}
	return length
}

// sortLevelLines orders the lines by their ends. Of those with the same ends,
// one with a label goes first and one last, where there is room beside them.
func (l *layout) sortLevelLines(p *levelPair) {
	tier := map[int32]int{}
	for _, line := range p.lines {
		if !l.g.Edges[line.edge].Label.Empty() {
			tier[line.edge] = min(2*len(tier)-1, 1)
		}
	}
	slices.SortStableFunc(p.lines, func(a, b levelLine) int {
		return cmp.Or(cmp.Compare(a.at[0].Y, b.at[0].Y), cmp.Compare(a.at[1].Y, b.at[1].Y), cmp.Compare(tier[a.edge], tier[b.edge]))
	})
}

// fixLevelLine moves a line down by offset, puts its ends on the outlines, and
// returns the room that it needs along the row.
func (l *layout) fixLevelLine(p *levelPair, line *levelLine, offset float64) float64 {
	for i, v := range p.nodes {
		line.at[i].Y += offset
		if !scene.IsPort(l.portAt(l.levelEnd(p, line.edge, i))) {
			line.at[i] = l.outline(v, line.at[i], geom.Pt(sign(i), 0))
		}
	}
	e := l.g.Edges[line.edge]
	if e.Invisible {
		return 0
	}
	bend := min(math.Abs(line.at[0].Y-line.at[1].Y), portBand)
	return max(l.labelSize(line.edge).W+2*labelPad, bareEdge+bend) + e.TailArrow + e.HeadArrow +
		l.Axes.Size(e.TailLabel).W + l.Axes.Size(e.HeadLabel).W
}

// stackLevelLabels puts the labels of the upper half of the lines above them
// all, and the others below.
func (l *layout) stackLevelLabels(p *levelPair) {
	reach := [2]float64{math.Inf(-1), math.Inf(-1)}
	var labelled []*levelLine
	for k := range p.lines {
		line := &p.lines[k]
		for side := range reach {
			reach[side] = max(reach[side], sign(side)*line.at[0].Y, sign(side)*line.at[1].Y)
		}
		if !l.g.Edges[line.edge].Label.Empty() {
			labelled = append(labelled, line)
		}
	}
	half := (len(labelled) + 1) / 2
	slices.Reverse(labelled[:half])
	for k, line := range labelled {
		side, height := above, l.labelSize(line.edge).H
		if k >= half {
			side = below
		}
		line.label, reach[side] = sign(side)*(reach[side]+1+height/2), reach[side]+1+height
	}
}

func (l *layout) drawLevelEdges() {
	for i := range l.level {
		p := &l.level[i]
		centres := [2]geom.Point{l.centre(p.nodes[0]), l.centre(p.nodes[1])}
		from, to := l.levelRoom(p)
		jogs := make([]ortho.Jog, len(p.lines))
		for k, line := range p.lines {
			jogs[k] = ortho.Jog{Top: line.at[0].Y, Bottom: line.at[1].Y}
		}
		tracks := ortho.Assign(jogs, trackSep)
		for k, line := range p.lines {
			ends := [2]geom.Point{centres[0].Add(line.at[0]), centres[1].Add(line.at[1])}
			arrows := [2]float64{l.arrowAt(l.levelEnd(p, line.edge, 0)), l.arrowAt(l.levelEnd(p, line.edge, 1))}
			open := [2]float64{max(from, ends[0].X+arrows[0]), min(to, ends[1].X-arrows[1])}
			if l.g.Edges[line.edge].TailClip != scene.Root || l.g.Edges[line.edge].HeadClip != scene.Root {
				open = [2]float64{from + arrows[0], to - arrows[1]}
			}
			step := func(track int32) float64 {
				return math.Round((from+to)/2) + float64(trackSep*(float64(track)-float64(tracks-1)/2))
			}
			l.drawLevelLine(p, line.edge, ends, open, jogs[k], step)
			if !l.g.Edges[line.edge].Label.Empty() {
				l.d.Labels[line.edge] = l.Axes.Page(geom.Pt((open[0]+open[1])/2, centres[0].Y+line.label))
			}
		}
	}
}

// levelRoom returns the stretch of its row that a pair has to itself.
func (l *layout) levelRoom(p *levelPair) (from, to float64) {
	left := p.nodes[0]
	from = l.centre(left).X + l.size(left).W/2 + l.flank(left, 1)
	if it := l.Items[p.gap-1]; it.Kind == normalize.RightWall {
		from = l.walls[it.Of][1]
	}
	switch it := l.Items[p.gap]; it.Kind {
	case normalize.Node:
		return from, l.centre(it.Of).X - l.size(it.Of).W/2 - l.flank(it.Of, 0)
	case normalize.LeftWall:
		return from, l.walls[it.Of][0]
	}
	return from, from + l.levelGap[p.gap]
}

// drawLevelLine draws an edge between its left and right ends. If they are not
// level, it steps or curves from one to the other within the open stretch.
func (l *layout) drawLevelLine(p *levelPair, e int32, ends [2]geom.Point, open [2]float64, jog ortho.Jog, track func(int32) float64) {
	a, b := ends[0], ends[1]
	line := []geom.Point{a, geom.Pt(open[0], a.Y), geom.Pt(open[1], b.Y), b}
	switch {
	case math.Abs(a.Y-b.Y) < 1:
		line = []geom.Point{a, geom.Pt(b.X, a.Y)}
	case l.square && jog.Dogleg:
		y := a.Y - ortho.DoglegStep
		line = []geom.Point{a, {X: track(0), Y: a.Y}, {X: track(0), Y: y}, {X: track(jog.Track), Y: y}, {X: track(jog.Track), Y: b.Y}, b}
	case l.square:
		line[1].X, line[2].X = track(jog.Track), track(jog.Track)
	}
	line = slices.Compact(line)
	if l.g.Edges[e].Tail != p.nodes[0] {
		slices.Reverse(line)
	}
	l.setWay(e, line)
}
