package styles

import (
	"fmt"
	"testing"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/audit"
)

func TestLoopsPassLevelEdgesWhereEverySideIsTaken(t *testing.T) {
	for dir := scene.North; dir <= scene.East; dir++ {
		for _, splines := range []scene.Splines{0, scene.SplinesOrtho} {
			for i := range 8 {
				ellipse, loops, size := i&1 == 0, 1+i>>1&1, [...]geom.Size{{W: 54, H: 36}, {W: 136, H: 50}}[i>>2]
				t.Run(fmt.Sprint(dir, splines, ellipse, loops, size), func(t *testing.T) {
					s := newSample(5, []plane.Edge{{U: 1, V: 0}, {U: 0, V: 2}, {U: 3, V: 0}, {U: 0, V: 4}}, 0)
					s.RankDir, s.Splines = dir, splines
					s.Ranks = []scene.RankSet{{Kind: scene.RankSame, Nodes: []int32{1, 0, 2}}}
					s.Nodes[0].NodeLook = &scene.NodeLook{Shape: scene.Shape{Ellipse: ellipse}}
					s.Nodes[0].Size, s.Nodes[0].BoxSize = size, size
					for range loops {
						s.join(0, 0)
					}
					for _, fault := range audit.Check(&s.Graph, s.drawWith(t, "layered", scene.Request{})) {
						t.Error(fault)
					}
				})
			}
		}
	}
}
