package dotio

import "slices"

// Overlay changes attributes while a graph is being written and leaves the
// graph as it is, so values for millions of objects need never be stored.
// Any of its functions may be nil. Node and Edge are called from several
// goroutines at once.
type Overlay struct {
	// Subgraph is called with Root too. What it sets, the subgraphs inside
	// inherit, unless they have a value of their own.
	Subgraph func(index int, edit *Edit)
	Node     func(index int, edit *Edit)
	Edge     func(index int, edit *Edit)
}

// Edit collects an overlay's changes to one object. Of two changes to one
// attribute the first counts.
type Edit struct {
	changed []string
	dropped []string
	text    []byte // the attributes that were set, each after ", "
	scratch []byte
}

// claim reports whether the attribute is still unchanged, and marks it changed.
func (e *Edit) claim(name string) bool {
	if slices.Contains(e.changed, name) {
		return false
	}
	e.changed = append(e.changed, name)
	return true
}

// Set adds or replaces an attribute.
func (e *Edit) Set(a Attr) {
	if e.claim(a.Name) {
		e.text = appendAttr(e.text, a)
	}
}

// SetBytes is like Set for a plain value, and allocates nothing if the value
// was appended to Buffer.
func (e *Edit) SetBytes(name string, value []byte) {
	if e.claim(name) {
		e.text = appendID(appendName(e.text, name), value)
	}
	if cap(value) > cap(e.scratch) {
		e.scratch = make([]byte, 0, cap(value))
	}
}

// Buffer returns an empty slice with spare capacity, for the next SetBytes.
func (e *Edit) Buffer() []byte { return e.scratch }

// Drop removes an attribute.
func (e *Edit) Drop(name string) {
	if e.claim(name) {
		e.dropped = append(e.dropped, name)
	}
}

// run starts afresh with the changes of f, which may be nil.
func (e *Edit) run(f func(int, *Edit), index int) {
	e.changed, e.dropped, e.text = e.changed[:0], e.dropped[:0], e.text[:0]
	if f != nil {
		f(index, e)
	}
}

func appendName(buf []byte, name string) []byte {
	return append(appendID(append(buf, ", "...), name), '=')
}

func appendAttr(buf []byte, a Attr) []byte { return appendValue(appendName(buf, a.Name), a) }

// appendList appends " [...]" with each attribute in which attrs, as edited,
// differ from the inherited ones. If none does, it appends nothing.
func (e *Edit) appendList(buf []byte, attrs, inherited *Attrs, kind token) []byte {
	start := len(buf)
	mine, theirs := cursor{attrs: attrs}, cursor{attrs: inherited}
	if attrs != inherited {
		for a := range attrs.All() {
			if b, ok := theirs.lookup(a.Name); !(ok && sameAttr(a, b)) && !slices.Contains(e.changed, a.Name) {
				buf = appendAttr(buf, a)
			}
		}
	}
	if attrs != inherited || len(e.dropped) > 0 {
		for b := range inherited.All() {
			_, has := mine.lookup(b.Name)
			if slices.Contains(e.changed, b.Name) {
				has = !slices.Contains(e.dropped, b.Name)
			}
			if unset := unsetAttr(b.Name, kind); !has && !sameAttr(unset, b) {
				buf = appendAttr(buf, unset)
			}
		}
	}
	if buf = append(buf, e.text...); len(buf) == start {
		return buf
	}
	copy(buf[start:], " [")
	return append(buf, ']')
}

// unsetAttr returns the attribute that means the same as having none.
func unsetAttr(name string, kind token) Attr {
	if kind == tokenNode && name == "label" {
		return Attr{Name: name, Value: `\N`}
	}
	return Attr{Name: name}
}
