// Package cut tests the preconditions of the drawing theorems. Each test
// returns nil, or an error that carries the vertices in the way.
//
// All tests take linear time. Those that need an outer face take a half-edge
// that has it on its left.
package cut

import (
	"fmt"

	"github.com/dot-canon/dot-canon/algo/plane"
)

// Error names vertices without which a graph falls apart, or only one vertex
// is left. There are none if the graph is not connected.
type Error struct{ Vertices []int32 }

func (e *Error) Error() string {
	if len(e.Vertices) == 0 {
		return "the graph is not connected"
	}
	return fmt.Sprintf("the vertices %v separate the graph", e.Vertices)
}

// TriangleError names a filled triangle: a 3-cycle with a vertex inside that
// does not bound the outer face.
type TriangleError struct{ Vertices [3]int32 }

func (e *TriangleError) Error() string {
	return fmt.Sprintf("the triangle %v is not empty", e.Vertices)
}

// FaceError names a face that has the wrong number of sides.
type FaceError struct{ Vertices []int32 }

// NewFaceError returns the error for the face on the left of h.
func NewFaceError(g *plane.Graph, h int32) *FaceError {
	e := &FaceError{}
	for f := range g.Face(h) {
		e.Vertices = append(e.Vertices, g.Tail(f))
	}
	return e
}

func (e *FaceError) Error() string {
	return fmt.Sprintf("the face at %v has %d sides", e.Vertices[:min(len(e.Vertices), 4)], len(e.Vertices))
}

// EdgeError names a loop or a pair of parallel edges.
type EdgeError struct{ plane.Edge }

func (e *EdgeError) Error() string {
	if e.U == e.V {
		return fmt.Sprintf("vertex %d has a loop", e.U)
	}
	return fmt.Sprintf("the vertices %d and %d are joined twice", e.U, e.V)
}
