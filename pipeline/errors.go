package pipeline

import "fmt"

// OptionError says that an option, or the canon_* attribute that stands for it,
// has a value that it cannot have.
type OptionError struct {
	Option string // in lower case: "layout", "method", "gap", ...
	Msg    string // says what would be valid
}

func (e *OptionError) Error() string { return e.Msg }

// RefusalError says that Options.Strict, Method, Show or Derive rules a graph out.
type RefusalError struct {
	Msg   string   // of bounded length; names the place and some of the nodes
	Nodes []string // all the nodes at fault
}

func (e *RefusalError) Error() string { return e.Msg }

// LimitError says that a graph is beyond one of the documented limits.
type LimitError struct{ Msg string }

func (e *LimitError) Error() string { return e.Msg }

// quote returns a name, or the start of a long one, for a message.
func quote(name string) string { return fmt.Sprintf("%.60q", name) }
