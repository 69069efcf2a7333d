package ri

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// aim is what a link would like.
type aim struct {
	heading geom.Point
	hinted  bool
	length  float64 // of a stretch, between the boxes at its ends
	visible int
	ports   [2][]port // at U and at V
}

// port lists the exit that a port offers to an edge that heads for each side.
type port [4]finish.Exit

func newPort(p *scene.Port, n *scene.Node) (exits port) {
	for s := range exits {
		exits[s] = finish.ExitOf(p, n.Shape, n.Size, (scene.North + scene.Side(s)).Normal())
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
func (k *sketch) portsAt(s *segment, p int32) []port {
	const most = 3
	if !k.isNode(p) {
		return nil
	}
	ports := k.aims[s.link].ports[0]
	if p == s.b {
		ports = k.aims[s.link].ports[1]
	}
	return ports[:min(len(ports), most)]
}

func (k *sketch) newAim(link int32) aim {
	a := aim{length: k.edgeGap - 6, visible: k.Visible(link)}
	a.heading, a.hinted = k.Heading(link)
	for _, e := range k.Bundles.Edges(link) {
		edge := k.Edges[e]
		ends := max(edge.HeadLabel.H, edge.TailLabel.H)
		a.length = min(max(a.length, float64(0.6*(edge.HeadArrow+edge.TailArrow))+ends+k.edgeGap-6), 2*k.edgeGap)
		for i, p := range [2]*scene.Port{edge.TailPort, edge.HeadPort} {
			v := [2]int32{edge.Tail, edge.Head}[i]
			if end := &a.ports[0]; finish.IsPort(p) {
				if v != k.Links[link].U {
					end = &a.ports[1]
				}
				*end = append(*end, newPort(p, &k.Nodes[v]))
			}
		}
	}
	return a
}

// strain returns the cost of a segment's length and direction.
func (k *sketch) strain(s *segment) float64 {
	d, aim := k.at[s.b].Sub(k.at[s.a]), &k.aims[s.link]
	length := max(d.Len(), 1)
	cost := lengthCost * length / k.unit
	if d.X != 0 && d.Y != 0 {
		cost += slantCost
	}
	if miss := 1 - aim.heading.Dot(d)/length; aim.hinted {
		cost += float64(hintCost * miss)
	} else if aim.heading != (geom.Point{}) {
		cost += float64(sidewaysCost*miss*miss) + float64(backwardCost*min(max(3*(miss-1), 0), 1))
	}
	for end, p := range [2]int32{s.a, s.b} {
		for _, port := range k.portsAt(s, p) {
			_, facing := port.exit(d.Mul(float64(1 - 2*end)))
			cost += float64(portCost * max(0.6-facing, 0))
		}
	}
	return cost
}

// sliver returns the cost of the angles between segment i and the others at p,
// and of their crossings on the way to its ports.
func (k *sketch) sliver(i, p int32) (cost float64) {
	const sharp = 0.87 // the cosine of 30 degrees
	ring := k.incident[p]
	if len(ring) > 24 {
		return 0
	}
	away := func(i int32) geom.Point { return k.at[k.segments[i].a+k.segments[i].b-p].Sub(k.at[p]) }
	d := away(i)
	ports := k.portsAt(&k.segments[i], p)
	for _, other := range ring {
		if theirs := k.portsAt(&k.segments[other], p); other != i && len(ports) > 0 && len(theirs) > 0 {
			from, _ := ports[0].exit(d)
			if start, _ := theirs[0].exit(away(other)); geom.Crosses(from, d, start, away(other)) {
				cost += crossingCost
			}
		}
		if e := away(other); other != i && d.Dot(e) > 0 {
			if over := (d.Dot(e)/math.Sqrt(d.Dot(d)*e.Dot(e)) - sharp) / (1 - sharp); over > 0 {
				cost += float64(sliverCost * over * over * over * (1 + k.segments[i].width/4 + k.segments[other].width/4))
			}
		}
	}
	return cost
}

// cost rates the sketch on the scale of the logarithm of its area.
func (k *sketch) cost() float64 {
	f := k.survey()
	f.flaws, f.overlaps, f.tangles = f.flaws+float64(struckCost*f.overlaps), 0, 0 // polishing mends overlaps
	sum := f.cost()
	for i := range int32(len(k.segments)) {
		if s := &k.segments[i]; s.a != none {
			sum += k.strain(s) + (k.sliver(i, s.a)+k.sliver(i, s.b))/2
			if !k.isNode(s.b) {
				sum += bendCost
			}
		}
	}
	page := k.page()
	return search.Log(k.Span(page.W(), page.H())) + sum/k.Weight() + k.Astray(k.at)
}
