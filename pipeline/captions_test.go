package pipeline

import (
	"math"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
)

func TestCaptionsOfIconsGetRoom(t *testing.T) {
	const body = `node [shape=none fixedsize=true width=1 height=1.5 labelloc=b image="missing.png" label="the long caption of the service called \N"]
		subgraph cluster_a { b c d } a -> {b c d} -> e; b -> f }`
	caption := statedSize(t, `digraph { a [shape=box margin=0 label="the long caption of the service called a"] }`, Options{}).W - 4
	for _, head := range []string{"", "splines=ortho", "rankdir=LR", "rankdir=LR splines=ortho", "rankdir=BT", "canon_layout=planar"} {
		p := pictureOf(t, "digraph { "+head+"\n"+body, Options{})
		written := graphOf(t, p.result)
		icons, rooms := map[string]geom.Rect{}, map[string]geom.Rect{}
		for _, n := range written.Nodes {
			icon := boxOf(n.Attrs)
			if math.Abs(icon.W()-72) > 0.1 || math.Abs(icon.H()-108) > 0.1 {
				t.Errorf("%s: %s has the size %v", head, n.Name, icon.Size())
			}
			room := geom.Around(icon.Center(), geom.Size{W: caption, H: icon.H()})
			for name, other := range rooms {
				if other.Overlaps(room) {
					t.Errorf("%s: the captions of %s and %s overlap", head, name, n.Name)
				}
			}
			frame := p.result.page.drawing.Clusters[0]
			if inside := strings.Contains("bcd", n.Name); inside && frame.Union(room) != frame || !inside && frame.Overlaps(room) {
				t.Errorf("%s: the caption of %s meets the frame", head, n.Name)
			}
			icons[n.Name], rooms[n.Name] = icon, room
		}
		for e, edge := range written.Edges {
			line := p.result.page.drawing.Route(p.result.page.edgeAt.of(e)).Points
			for name, tip := range map[string]geom.Point{written.Nodes[edge.Tail].Name: line[0], written.Nodes[edge.Head].Name: line[len(line)-1]} {
				if !icons[name].Grow(2).Has(tip) || icons[name].Grow(-2).Has(tip) {
					t.Errorf("%s: an edge ends at %v, off the outline of %s at %v", head, tip, name, icons[name])
				}
			}
		}
	}
}
