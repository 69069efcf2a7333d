package rooms

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/algo/planarity"
	"github.com/dot-canon/dot-canon/internal/frame"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// Refuse returns a refusal whose reason has the nodes' names in place of %s.
func (b *Brief) Refuse(reason string, nodes ...int32) error {
	const most = 8
	r := &scene.Refusal{}
	var quoted []string
	for i, v := range nodes {
		if r.Nodes = append(r.Nodes, b.Name(v)); i < most {
			quoted = append(quoted, fmt.Sprintf("%.40q", r.Nodes[i]))
		} else if i == most {
			quoted = append(quoted, fmt.Sprint(len(nodes)-most, " more"))
		}
	}
	r.Reason = fmt.Sprintf(reason, strings.Join(quoted, ", "))
	return r
}

// Obstacle returns the refusal of a strict request for a plan with a crossing
// or a filled triangle, or nil. The detour is what the layout would add.
func (b *Brief) Obstacle(c *Candidate, detour string) error {
	if !c.Map.Planar {
		k := planarity.Obstacle(len(b.Sizes), b.Links)
		return b.Refuse("the graph is not planar: paths join %s as in "+map[int]string{5: "K5", 6: "K3,3"}[len(k.Branches)], k.Branches...)
	}
	for v, cell := range c.Cells {
		if cell.Kind == frame.Crossing {
			var ends []int32
			for h := range c.Around(int32(v)) {
				if link := c.Links[h/2]; link != none && h&1 == 0 {
					ends = append(ends, b.Links[link].U, b.Links[link].V)
				}
			}
			return b.Refuse("no drawing of the clusters was found that spares the edges between %s a crossing", b.realNodes(ends)...)
		}
	}
	if len(c.Broken) > 0 {
		return b.Refuse("the triangle %s has something inside, which takes "+detour, b.realNodes(c.Broken[0][:])...)
	}
	return nil
}

func (b *Brief) realNodes(vertices []int32) []int32 {
	return slices.DeleteFunc(slices.Sorted(slices.Values(vertices)), func(v int32) bool { return int(v) >= len(b.Nodes) })
}
