package axes

import (
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

func TestYFollowsTheArrowsAndXTheReader(t *testing.T) {
	for dir := scene.North; dir <= scene.East; dir++ {
		a, p := Of(dir), geom.Pt(3, 5)
		if x := a.Page(geom.Pt(1, 0)); a.Page(geom.Pt(0, 1)) != dir.Normal() || x != scene.East.Normal() && x != scene.South.Normal() {
			t.Errorf("side %d: the axes are %v", dir, a)
		}
		if a.Local(a.Page(p)) != p || a.Mirrored().Local(a.Page(p)) != geom.Pt(-3, 5) {
			t.Errorf("side %d: %v does not come back", dir, p)
		}
		exit := a.ExitAlong(&scene.Port{Compass: dir.Normal()}, scene.Shape{}, a.Size(geom.Size{W: 40, H: 20}), 1, 1)
		if exit.At != geom.Pt(0, 10) || exit.Normal != geom.Pt(0, 1) {
			t.Errorf("side %d: the port that faces the arrows is at %+v", dir, exit)
		}
	}
}
