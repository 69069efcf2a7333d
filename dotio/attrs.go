package dotio

import (
	"iter"
	"slices"
)

// Attr is one attribute.
type Attr struct {
	Name string
	// Value has its quotes resolved. Every other backslash stays, because its
	// meaning depends on the attribute.
	Value string
	HTML  bool // the value stood between < and >
	Pos   Pos  // of the value
}

// Attrs is an immutable list of attributes with distinct names. Nil is the
// empty list. Objects that got the same attributes often share one list, so
// the pointer is a good key for caching what is derived from them.
type Attrs struct {
	own      []Attr
	defaults []Attr // shared with other lists; own overrides them
}

func find(list []Attr, name string) int {
	for i := range list {
		if list[i].Name == name {
			return i
		}
	}
	return -1
}

// put sets attr in list, which it may change.
func put(list []Attr, attr Attr) []Attr {
	if i := find(list, attr.Name); i >= 0 {
		list[i] = attr
		return list
	}
	return append(list, attr)
}

// Lookup returns the attribute of that name, if there is one.
func (a *Attrs) Lookup(name string) (Attr, bool) {
	if a != nil {
		if i := find(a.own, name); i >= 0 {
			return a.own[i], true
		}
		if i := find(a.defaults, name); i >= 0 {
			return a.defaults[i], true
		}
	}
	return Attr{}, false
}

// A cursor looks names up in a list, quickly if they come in the list's order.
type cursor struct {
	attrs *Attrs
	next  int
}

func (c *cursor) lookup(name string) (Attr, bool) {
	if a := c.attrs; a != nil && find(a.own, name) < 0 {
		if i := find(a.defaults[c.next:], name); i >= 0 {
			c.next += i + 1
			return a.defaults[c.next-1], true
		}
	}
	return c.attrs.Lookup(name)
}

// Get returns the value of the attribute of that name, or "".
func (a *Attrs) Get(name string) string {
	attr, _ := a.Lookup(name)
	return attr.Value
}

// All yields the attributes, the inherited ones first.
func (a *Attrs) All() iter.Seq[Attr] {
	return func(yield func(Attr) bool) {
		if a == nil {
			return
		}
		for _, attr := range a.defaults {
			if find(a.own, attr.Name) < 0 && !yield(attr) {
				return
			}
		}
		for _, attr := range a.own {
			if !yield(attr) {
				return
			}
		}
	}
}

// With returns a list in which attrs are added or replace those of their names.
func (a *Attrs) With(attrs ...Attr) *Attrs {
	if len(attrs) == 0 {
		return a
	}
	if a == nil {
		a = &Attrs{}
	}
	own := append(make([]Attr, 0, len(a.own)+len(attrs)), a.own...)
	for _, attr := range attrs {
		own = put(own, attr)
	}
	return &Attrs{own, a.defaults}
}

// Without returns a list that lacks the attributes of those names.
func (a *Attrs) Without(names ...string) *Attrs {
	if a == nil {
		return nil
	}
	unwanted := func(attr Attr) bool { return slices.Contains(names, attr.Name) }
	strip := func(list []Attr) []Attr {
		if !slices.ContainsFunc(list, unwanted) {
			return list
		}
		return slices.DeleteFunc(slices.Clone(list), unwanted)
	}
	b := Attrs{strip(a.own), strip(a.defaults)}
	switch b.size() {
	case a.size():
		return a
	case 0:
		return nil
	}
	return &Attrs{b.own, b.defaults}
}

// withDefaults is With for a list that many objects will inherit.
func (a *Attrs) withDefaults(attrs []Attr) *Attrs {
	if len(attrs) == 0 {
		return a
	}
	list := slices.AppendSeq(make([]Attr, 0, a.size()+len(attrs)), a.All())
	for _, attr := range attrs {
		list = put(list, attr)
	}
	return &Attrs{defaults: list}
}

// size returns the number of attributes, overridden defaults included.
func (a *Attrs) size() int {
	if a == nil {
		return 0
	}
	return len(a.own) + len(a.defaults)
}
