package pipeline

import (
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/measure"
)

// pin notes the nodes that source holds in place, by pos="x,y!" or pin=true. As
// in neato, their positions are in inches unless inputscale gives another
// number of units to the inch; in a file that is already laid out they are points.
func (m *measurer) pin(source *dotio.Graph) {
	const farthest = 1e7 // points; Graphviz keeps a page's size in 32 bits
	perInch := measure.Number(source.Attrs.Get("inputscale"), 1, 0, 1e9)
	if perInch == 0 || source.Attrs.Get("bb") != "" {
		perInch = 72
	}
	for i, n := range source.Nodes {
		pos, _ := n.Attrs.Lookup("pos")
		at, ok := parsePoint(pos.Value)
		if !ok || !strings.HasSuffix(strings.TrimSpace(pos.Value), "!") && !measure.Bool(n.Attrs.Get("pin"), false) {
			continue
		}
		at = at.Mul(72 / perInch)
		if !(at.Len() < farthest) {
			m.warn(pos.Pos, "node %s is not pinned: %.40q is too far out; pos is in inches, unless inputscale=72", quote(n.Name), pos.Value)
			continue
		}
		node := &m.scene.Nodes[i]
		node.NodeLook = new(*node.NodeLook)
		node.Pin = new(at)
	}
}
