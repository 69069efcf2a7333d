package styles

import (
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/ranked"
	"github.com/dot-canon/dot-canon/styles/internal/springs"
)

func drawPlanar(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	return springs.Draw(g, req, ranked.Layered)
}
