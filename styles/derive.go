package styles

import (
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/overlay"
)

// Derive returns a graph that explains g: its "obstacle", which is empty if
// nothing is in the way, its "dual", or the "augmented" graph that the named
// layout's construction works on.
func Derive(g *scene.Graph, what, layout string, req scene.Request) (*scene.Derived, error) {
	return overlay.Derive(g, what, layout, req)
}
