package scene

import "context"

// Request is what the user asks of a layout.
type Request struct {
	Ctx     context.Context // checked between steps
	Method  string          // empty for the best that applies
	Strict  bool
	Grid    bool
	Fill    bool
	NoDoors bool    // a floor plan is a map: its walls alone show the edges
	Gap     float64 // negative for the default
	Show    string  // the structure to overlay, if any

	// Uncross puts crossings before the file's instructions in a ranked layout.
	Uncross bool
	// Wrap folds a long layered drawing into rows or columns.
	Wrap bool
	// Rectilinear lets a room of a floor plan be made of several boxes.
	Rectilinear bool
	// Seed picks one of several good drawings in a layout that searches. The
	// same seed gives the same drawing, and 0 the usual one.
	Seed uint64

	// Size is the number of nodes and edges in the whole graph, of which a
	// layout may get one component. Searches shrink as it grows.
	Size int
}

// Refusal says why the chosen method, or strictness, rules a graph out.
type Refusal struct {
	Reason string   // a sentence of bounded length that names the nodes
	Nodes  []string // all the nodes at fault
}

func (r *Refusal) Error() string { return r.Reason }

// LimitError says that a graph is beyond one of the documented limits.
type LimitError struct{ Reason string }

func (e *LimitError) Error() string { return e.Reason }
