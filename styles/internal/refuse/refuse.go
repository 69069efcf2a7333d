// Package refuse words the refusals of --strict and --method, naming the nodes
// at fault as the file does. It takes vertices or an error of package cut, and
// leaves a scene.Refusal: one sentence of bounded length, and the full list.
package refuse

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/planarity"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// Nodes returns a refusal whose reason is format with a list of the vertices
// in place of its one %s. Vertices that are no nodes of g are left out.
func Nodes(g *scene.Graph, format string, vertices []int32) *scene.Refusal {
	const mostNames, mostRunes = 12, 40
	r := &scene.Refusal{}
	var shown []string
	for _, v := range vertices {
		if int(v) >= len(g.Nodes) {
			continue
		}
		r.Nodes = append(r.Nodes, g.Name(v))
		if len(shown) < mostNames {
			name := []rune(g.Name(v))
			if len(name) > mostRunes {
				name = append(name[:mostRunes], '…')
			}
			shown = append(shown, strconv.Quote(string(name)))
		}
	}
	list := strings.Join(shown, ", ")
	if more := len(r.Nodes) - len(shown); more > 0 {
		list += fmt.Sprintf(" and %d more", more)
	}
	r.Reason = fmt.Sprintf(format, list)
	return r
}

// Crossing explains why the drawing of g, whose simple graph has the given
// edges, has a crossing.
func Crossing(g *scene.Graph, edges []plane.Edge) *scene.Refusal {
	if k := planarity.Obstacle(len(g.Nodes), edges); k != nil {
		kind := "K5"
		if len(k.Branches) == 6 {
			kind = "K3,3"
		}
		return Nodes(g, "the graph is not planar: the paths between %s form a "+kind+"; --derive obstacle draws them", k.Branches)
	}
	var suspects []int32
	seen := make([]bool, len(g.Nodes))
	for _, e := range g.Edges {
		leaves := g.Nodes[e.Tail].Cluster != g.Nodes[e.Head].Cluster
		for i, v := range [...]int32{e.Tail, e.Head} {
			if port := [...]*scene.Port{e.TailPort, e.HeadPort}[i]; (leaves || port != nil) && !seen[v] {
				seen[v], suspects = true, append(suspects, v)
			}
		}
	}
	return Nodes(g, "the graph is planar, but no drawing without a crossing was found that respects the clusters and ports at %s", suspects)
}

// Method turns an error of package cut into a refusal of the named method. Any
// other error is returned as it is.
func Method(g *scene.Graph, method string, err error) error {
	prefix := "method " + method + " does not apply: "
	if e := new(cut.TriangleError); errors.As(err, &e) {
		return Nodes(g, prefix+"the triangle %s has nodes inside and outside", e.Vertices[:])
	}
	if e := new(cut.FaceError); errors.As(err, &e) {
		return Nodes(g, prefix+"the face %s has the wrong number of sides", e.Vertices)
	}
	if e := new(cut.Error); errors.As(err, &e) {
		if len(e.Vertices) == 0 {
			return &scene.Refusal{Reason: prefix + "the graph is not connected"}
		}
		return Nodes(g, prefix+"the graph falls apart without %s", e.Vertices)
	}
	return err
}
