package ri

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// preference is what a link would like.
type preference struct {
	heading geom.Point
	hinted  bool
	length  float64 // of a stretch, between the boxes at its ends
	visible int
	ports   [2][]port // at U and at V
}

// port lists the exit that a port offers to an edge that heads for each side.
type port [4]route.Exit

func newPort(p *scene.Port, n *scene.Node) (exits port) {
	for s := range exits {
		exits[s] = route.ExitOf(p, n.Shape, n.Size, (scene.North + scene.Side(s)).Normal())
	}
	return exits
}

// exit returns where an edge to the given place leaves the port, both relative
// to the node's centre, and the cosine of its angle with the way out.
func (p *port) exit(toward geom.Point) (at geom.Point, facing float64) {
	facing = -2
	for _, out := range p {
		if cos := toward.Sub(out.At).Unit().Dot(out.Side.Normal()); cos > facing {
			at, facing = out.At, cos
		}
	}
	return at, facing
}

// portsAt returns some of the ports that a segment has at its end p.
func (l *layout) portsAt(s *segment, p int32) []port {
	if !l.isNode(p) {
		return nil
	}
	ports := l.preferences[s.link].ports[0]
	if p == s.b {
		ports = l.preferences[s.link].ports[1]
	}
	return ports[:min(len(ports), mostPorts)]
}

func (l *layout) newPreference(link int32) preference {
	a := preference{length: l.edgeGap - 6, visible: l.Visible(link)}
	a.heading, a.hinted = l.Heading(link)
	for _, e := range l.Bundles.Edges(link) {
		edge := l.Edges[e]
		ends := max(edge.HeadLabel.H, edge.TailLabel.H)
		a.length = min(max(a.length, float64(arrowShare*(edge.HeadArrow+edge.TailArrow))+ends+l.edgeGap-6), 2*l.edgeGap)
		for i, p := range [2]*scene.Port{edge.TailPort, edge.HeadPort} {
			v := [2]int32{edge.Tail, edge.Head}[i]
			if end := &a.ports[0]; scene.IsPort(p) {
				if v != l.Links[link].U {
					end = &a.ports[1]
				}
				*end = append(*end, newPort(p, &l.Nodes[v]))
			}
		}
	}
	return a
}

// edgeEnergy returns the cost of a segment's length and direction.
func (l *layout) edgeEnergy(s *segment) float64 {
	d, preference := l.at[s.b].Sub(l.at[s.a]), &l.preferences[s.link]
	length := max(d.Len(), 1)
	cost := lengthCost * length / l.unit
	if d.X != 0 && d.Y != 0 {
		cost += slantCost
	}
	if miss := 1 - preference.heading.Dot(d)/length; preference.hinted {
		cost += float64(hintCost * miss)
	} else if preference.heading != (geom.Point{}) {
		cost += float64(sidewaysCost*miss*miss) + float64(backwardCost*min(max(3*(miss-1), 0), 1))
	}
	for end, p := range [2]int32{s.a, s.b} {
		for _, port := range l.portsAt(s, p) {
			_, facing := port.exit(d.Mul(float64(1 - 2*end)))
			cost += float64(portCost * max(squareEnough-facing, 0))
		}
	}
	return cost
}

// angleEnergy returns the cost of the angles between segment i and the others at p,
// of their crossings on the way to its ports, and of a chain's turn there.
func (l *layout) angleEnergy(i, p int32) (cost float64) {
	ring := l.incident[p]
	if len(ring) > mostAngles {
		return 0
	}
	away := func(i int32) geom.Point { return l.at[l.segments[i].a+l.segments[i].b-p].Sub(l.at[p]) }
	d := away(i)
	ports := l.portsAt(&l.segments[i], p)
	for _, other := range ring {
		if theirs := l.portsAt(&l.segments[other], p); other != i && len(ports) > 0 && len(theirs) > 0 {
			from, _ := ports[0].exit(d)
			if start, _ := theirs[0].exit(away(other)); geom.Crosses(from, d, start, away(other)) {
				cost += crossingCost
			}
		}
		if other != i && len(ring) == 2 && l.isNode(p) && l.runsThrough(i, other, p) {
			if cos := -d.Unit().Dot(away(other).Unit()); cos < straightOn {
				cost += float64(turnCost * (2 - cos))
			}
		}
		if e := away(other); other != i && d.Dot(e) > 0 {
			if over := (d.Dot(e)/math.Sqrt(d.Dot(d)*e.Dot(e)) - sharp) / (1 - sharp); over > 0 {
				cost += float64(sharpAngleCost * over * over * over * (1 + l.segments[i].width/4 + l.segments[other].width/4))
			}
		}
	}
	return cost
}

// runsThrough reports whether two segments at node p read as one chain: they
// follow no positions, and their arrows, if any, do not both enter or both leave p.
func (l *layout) runsThrough(i, j, p int32) bool {
	s, t := &l.segments[i], &l.segments[j]
	a, b := &l.preferences[s.link], &l.preferences[t.link]
	flow := a.heading.Dot(b.heading)
	if (s.a == p) == (t.a == p) {
		flow = -flow
	}
	return !a.hinted && !b.hinted && flow >= 0
}

// cost rates the layout on the scale of the logarithm of its area.
func (l *layout) cost() float64 {
	f := l.violations()
	f.soft, f.overlaps, f.linkCrossings = f.soft+float64(throughCost*f.overlaps), 0, 0 // polishing mends overlaps
	sum := f.cost()
	for i := range int32(len(l.segments)) {
		if s := &l.segments[i]; s.a != none {
			sum += l.edgeEnergy(s) + (l.angleEnergy(i, s.a)+l.angleEnergy(i, s.b))/2
			if !l.isNode(s.b) {
				sum += bendCost
			}
		}
	}
	page := l.page()
	return search.Log(l.PageArea(page.W(), page.H())) + sum/l.Weight() + l.HintDistance(l.at)
}
