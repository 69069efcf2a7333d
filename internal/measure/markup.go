package measure

import (
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// An element is a part of an HTML-like label: a tag with all that it holds, a
// piece of text, or a comment.
type element struct {
	name     string // in upper case; empty for text and comments
	attrs    []xml.Attr
	children []*element
	text     string // without control characters, which Graphviz drops
	offset   int    // in the label

	// The spelling in the label, which is kept as long as it is right. Text and
	// comments have only a start, and so has a tag such as <BR/>.
	start, end string
}

// A markupError is a fault at some byte of a label.
type markupError struct {
	offset int
	msg    string
}

func (e *markupError) Error() string { return e.msg }

func (e *element) errorf(format string, args ...any) error {
	return &markupError{e.offset, fmt.Sprintf(format, args...)}
}

// parseMarkup reads a label into a nameless element. It asks no more than that
// the label be XML. An error is a *markupError.
func parseMarkup(label string) (*element, error) {
	const wrapper = "<html>"
	source := wrapper + label + "</html>"
	d := xml.NewDecoder(strings.NewReader(source))
	d.Entity = xml.HTMLEntity
	d.Token()
	root := new(element)
	for open := []*element{root}; len(open) > 0; {
		from := int(d.InputOffset())
		token, err := d.Token()
		if err != nil {
			return nil, &markupError{min(int(d.InputOffset())-len(wrapper), len(label)), syntaxMessage(err)}
		}
		parent, e := open[len(open)-1], &element{offset: from - len(wrapper), start: source[from:d.InputOffset()]}
		switch token := token.(type) {
		case xml.EndElement:
			if parent == root && e.offset < len(label) {
				return nil, e.errorf("</html> closes nothing")
			}
			parent.end, open = e.start, open[:len(open)-1]
			continue
		case xml.CharData:
			e.text = strings.Map(dropControls, string(token))
		case xml.StartElement:
			if len(open) > maxNesting {
				return nil, e.errorf("elements are nested deeper than the limit of %d", maxNesting)
			}
			e.name, e.attrs = strings.ToUpper(strings.TrimRight(strings.Fields(e.start[1:])[0], "/>")), token.Attr
			open = append(open, e)
		}
		parent.children = append(parent.children, e)
	}
	root.end = ""
	return root, nil
}

func syntaxMessage(err error) string {
	syntax, ok := errors.AsType[*xml.SyntaxError](err)
	if !ok {
		return err.Error()
	}
	msg := strings.Replace(syntax.Msg, "closed by </html>", "is never closed", 1)
	msg = strings.Replace(msg, "element <html> closed by", "nothing is open for", 1)
	if strings.Contains(msg, "entity") {
		msg += "; write &amp; for an ampersand"
	}
	return msg
}

func dropControls(r rune) rune {
	if r < ' ' {
		return -1
	}
	return r
}

// newElement returns a tag with attributes, given as names and values in turn.
func newElement(name string, child *element, attrs ...string) *element {
	e := &element{name: name, children: []*element{child}, start: "<" + name + ">"}
	for pair := range slices.Chunk(attrs, 2) {
		e.set(pair[0], pair[1])
	}
	e.respell()
	return e
}

// attr returns the value of an attribute. Of several the last counts.
func (e *element) attr(name string) string { return attrOf(e.attrs, name) }

func attrOf(attrs []xml.Attr, name string) string {
	for _, a := range slices.Backward(attrs) {
		if a.Name.Space == "" && strings.EqualFold(a.Name.Local, name) {
			return a.Value
		}
	}
	return ""
}

// set replaces an attribute, or removes it if the value is empty. The tag must
// then be respelt.
func (e *element) set(name, value string) {
	e.attrs = slices.DeleteFunc(slices.Clone(e.attrs), func(a xml.Attr) bool { return strings.EqualFold(a.Name.Local, name) })
	if value != "" {
		e.attrs = append(e.attrs, xml.Attr{Name: xml.Name{Local: name}, Value: value})
	}
}

// integer reads an attribute as Graphviz does, which ignores one out of range.
func (e *element) integer(name string, unset float64) float64 {
	if n, ok := integerRanges[name].read(e.attr(name)); ok {
		return float64(n)
	}
	return unset
}

// respell writes a tag anew from its attributes.
func (e *element) respell() {
	name := e.start[1:][:strings.IndexAny(e.start[1:], " \t\r\n/>")]
	e.start = "<" + name
	for _, a := range e.attrs {
		e.start += " " + a.Name.Local + `="` + escape(a.Value) + `"`
	}
	if isVoid(e.name) && len(e.children) == 0 {
		e.start, e.end = e.start+"/>", ""
	} else {
		e.start, e.end = e.start+">", "</"+name+">"
	}
}

// isVoid reports whether elements of that name hold nothing.
func isVoid(name string) bool { return name == "BR" || name == "HR" || name == "VR" || name == "IMG" }

var escape = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;").Replace

func (e *element) appendTo(out []byte) []byte {
	out = append(out, e.start...)
	for _, child := range e.children {
		out = child.appendTo(out)
	}
	return append(out, e.end...)
}

func (e *element) String() string { return string(e.appendTo(nil)) }

// each calls visit for e and all within it, in the order of the label.
func (e *element) each(visit func(*element)) {
	visit(e)
	for _, child := range e.children {
		child.each(visit)
	}
}

// named returns the children that have one of the names.
func (e *element) named(names ...string) (found []*element) {
	for _, child := range e.children {
		if slices.Contains(names, child.name) {
			found = append(found, child)
		}
	}
	return found
}

func (e *element) rows() []*element { return e.named("TR", "TH") }

func (e *element) cells() []*element { return e.named("TD") }

// isInk reports whether e is text other than spaces.
func (e *element) isInk() bool { return strings.Trim(e.text, " ") != "" }
