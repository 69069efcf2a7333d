package measure

import (
	"encoding/xml"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/dot-canon/dot-canon/dotio"
)

// Graphviz's grammar for HTML-like labels is narrower than it looks, and a label
// that misses it is replaced by a name or left out. The functions here turn a
// label whose meaning is plain into one that fits, and refuse any other.

// A Checker mends HTML labels, and warns of what Graphviz would ignore in them.
type Checker struct {
	Warn func(at dotio.Pos, format string, args ...any)
	// Color returns what is wrong with a colour or a list of them, or "".
	Color func(value string) string
}

// Mend returns an HTML label as every Graphviz can read it: for most, the label
// itself. One that is beyond mending is left for a [Ruler] to refuse. In a
// record each field is a label of its own.
func (c Checker) Mend(label dotio.Attr, record bool) dotio.Attr {
	var mended []byte
	for from := 0; from <= len(label.Value); {
		to := len(label.Value)
		if record {
			to = from + fieldLength(label.Value[from:])
		}
		m := mender{Checker: c, label: label, base: from}
		root, err := m.read(label.Value[from:to])
		if err != nil {
			return label
		}
		mended = append(root.appendTo(mended), label.Value[to:min(to+1, len(label.Value))]...)
		from = to + 1
	}
	label.Value, label.HTML = string(mended), len(mended) > 0
	return label
}

func fieldLength(text string) int {
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '{', '|', '}':
			return i
		}
	}
	return len(text)
}

// A mender mends one label, or one field of it. Without a Checker it is silent.
type mender struct {
	Checker
	label  dotio.Attr
	base   int // the field's offset in the label
	copied int // bytes of tags that have been handed down to cells
}

func (m *mender) warnf(e *element, format string, args ...any) {
	if m.Warn != nil {
		m.Warn(placeIn(m.label, m.base+e.offset), format, args...)
	}
}

// placeIn returns the place of a byte of a label, or on its first line the label's.
func placeIn(label dotio.Attr, offset int) dotio.Pos {
	before := label.Value[:offset]
	lines := strings.Count(before, "\n")
	if lines == 0 || label.Pos.Line == 0 {
		return label.Pos
	}
	return dotio.Pos{Line: label.Pos.Line + int32(lines), Column: int32(offset - strings.LastIndexByte(before, '\n'))}
}

// read parses and mends. An error is a *markupError.
func (m *mender) read(text string) (*element, error) {
	root, err := parseMarkup(text)
	if err != nil {
		return nil, err
	}
	root.each(m.spelling)
	if err := m.content(root); err != nil {
		return nil, err
	}
	if images := root.named("IMG"); images != nil { // which must be in a cell
		row := newElement("TR", newElement("TD", images[0]))
		root.children = []*element{newElement("TABLE", row, "BORDER", "0", "CELLSPACING", "0", "CELLPADDING", "0")}
	}
	if !slices.ContainsFunc(root.children, isToken) {
		root.children = nil
	}
	return root, nil
}

// isToken reports whether Graphviz's parser gets to see e in a label or a cell.
func isToken(e *element) bool { return e.name != "" || e.text != "" }

// spelling rewrites what is XML to package xml but not to Graphviz.
func (m *mender) spelling(e *element) {
	if e.name == "" {
		if !isPlainlySpelt(e.start) {
			e.start = escape(e.text)
		}
		return
	}
	m.checkAttrs(e)
	given := e.attrs
	e.attrs = nil
	for i, a := range given {
		repeated := slices.ContainsFunc(given[i+1:], func(b xml.Attr) bool { return b.Name == a.Name })
		known := slices.Contains(htmlAttrs[e.name], strings.ToLower(a.Name.Local))
		switch {
		case repeated, a.Name.Space != "", !known && !isASCII(a.Name.Local):
		case a.Value == "" && strings.EqualFold(a.Name.Local, "face"):
		default:
			e.attrs = append(e.attrs, a)
		}
	}
	if len(e.attrs) < len(given) || e.end == "" && !isVoid(e.name) || !isPlainTag(e.start) {
		e.respell()
	}
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
}

// isPlainlySpelt reports whether Graphviz reads the spelling of a text or a
// comment. It takes neither CDATA nor declarations, nor references to surrogates.
func isPlainlySpelt(spelling string) bool {
	if comment, ok := strings.CutPrefix(spelling, "<!--"); ok {
		return strings.IndexAny(comment, "<>") == len(comment)-1 && isASCII(comment) && !strings.ContainsFunc(comment, isUnprintable)
	}
	lower := strings.ToLower(spelling)
	return !strings.HasPrefix(spelling, "<") && !strings.Contains(lower, "&#xd") && !strings.Contains(lower, "&#5") && !strings.Contains(lower, "&#0") && !strings.Contains(lower, "&#x0")
}

func isUnprintable(r rune) bool { return r < ' ' && !unicode.IsSpace(r) || r == '\v' || r == '\f' }

// isPlainTag reports whether a tag has a space after each value, and within its
// values neither > nor an entity that XML lacks.
func isPlainTag(tag string) bool {
	for {
		i := strings.IndexAny(tag, `"'`)
		if i < 0 {
			return true
		}
		value, rest, _ := strings.Cut(tag[i+1:], tag[i:i+1])
		if strings.Contains(value, ">") || strings.IndexByte(" \t\r\n/>", rest[0]) < 0 || strings.Count(value, "&") > strings.Count(value, "&amp;") {
			return false
		}
		tag = rest
	}
}

func isStyle(name string) bool {
	return slices.Contains([]string{"FONT", "B", "I", "U", "O", "S", "SUB", "SUP"}, name)
}

// content mends what a label or a cell holds: text, a table or an image.
func (m *mender) content(e *element) error {
	var found contents
	if err := m.inline(e, nil, &found); err != nil {
		return err
	}
	block, styles := found.block, found.styles
	switch {
	case block == nil:
		return nil
	case block.name == "IMG":
		e.children = []*element{block}
		return nil
	case len(styles) == 1 && slices.Contains([]string{"FONT", "B", "I", "U", "O"}, styles[0].name):
		styles[0].children = slices.DeleteFunc(styles[0].children, func(c *element) bool { return c != block && c.name != "" })
		e.children = slices.DeleteFunc(e.children, func(c *element) bool { return c != styles[0] && isToken(c) })
	case len(styles) > 0: // Graphviz takes no more round a table, so its cells get them
		e.children = []*element{block}
		if err := m.handDown(styles, block); err != nil {
			return err
		}
	default:
		e.children = slices.DeleteFunc(e.children, func(c *element) bool { return c != block && c.name != "" })
	}
	return m.table(block)
}

// contents is what has been found in a label or a cell.
type contents struct {
	text   bool       // other than spaces
	block  *element   // a table or an image
	styles []*element // round the block, from the outside in
}

// inline looks through the children of e, which lie within styles, and removes
// those that show nothing.
func (m *mender) inline(e *element, styles []*element, found *contents) error {
	var kept []*element
	for _, child := range e.children {
		var err error
		switch {
		case child.name == "":
			found.text = found.text || child.isInk()
		case child.name == "BR":
			found.text, err = true, void(child)
		case child.name == "IMG" && child.attr("src") == "":
			m.warnf(child, "an <IMG> without SRC is left out")
			continue
		case child.name == "IMG" || child.name == "TABLE":
			found.text = found.text || found.block != nil
			if found.block, found.styles = child, slices.Clone(styles); child.name == "IMG" {
				err = void(child)
			}
		case isStyle(child.name):
			err = m.inline(child, append(styles, child), found)
			if err == nil && !slices.ContainsFunc(child.children, isToken) {
				continue
			}
		default:
			err = child.errorf("<%s> is not allowed here; text takes FONT, B, I, U, O, S, SUB, SUP and BR", child.name)
		}
		if err == nil && found.text && found.block != nil {
			err = child.errorf("a table or an image must stand alone in its label or cell")
		}
		if err != nil {
			return err
		}
		kept = append(kept, child)
	}
	e.children = kept
	return nil
}

// void empties an element such as BR, which may hold spaces by mistake.
func void(e *element) error {
	for _, child := range e.children {
		if child.name != "" {
			return child.errorf("<%s> cannot hold <%s>", e.name, child.name)
		}
		if child.isInk() {
			return child.errorf("<%s> cannot hold the text %.40q", e.name, child.text)
		}
	}
	if e.children != nil {
		e.children = nil
		e.respell()
	}
	return nil
}

// handDown puts what each cell of a table holds within the styles.
func (m *mender) handDown(styles []*element, table *element) error {
	for _, row := range table.rows() {
		for _, cell := range row.cells() {
			for _, style := range slices.Backward(styles) {
				inner := *style
				inner.children, cell.children = cell.children, []*element{&inner}
				m.copied += len(style.start) + len(style.end)
			}
			if m.copied > longestLabel {
				return table.errorf("the tags round a table are too many to repeat in its cells; keep one <FONT>")
			}
		}
	}
	return nil
}

// table mends '<TABLE>' row (['<HR/>'] row)* '</TABLE>', where a row is
// '<TR>' cell (['<VR/>'] cell)* '</TR>'.
func (m *mender) table(table *element) error {
	rows := table.rows()
	full := make([]int, len(rows)+1) // for each row, how many before it have cells
	for i, row := range rows {
		if err := m.list(row, "TD", "VR", row.cells()); err != nil {
			return err
		}
		full[i+1] = full[i] + min(len(row.cells()), 1)
	}
	for i, row := range rows {
		for _, cell := range row.cells() {
			// An empty row goes, and no longer counts in a span.
			span := int(cell.integer("rowspan", 1))
			end := min(i+span, len(rows))
			if empty := end - i - (full[end] - full[i]); empty > 0 {
				cell.set("ROWSPAN", strconv.Itoa(span-empty))
				cell.respell()
			}
			if err := m.content(cell); err != nil {
				return err
			}
		}
	}
	rows = slices.DeleteFunc(rows, func(row *element) bool { return row.cells() == nil })
	if err := m.list(table, "TR", "HR", rows); err != nil {
		return err
	}
	if len(rows) == 0 {
		return table.errorf("a <TABLE> needs a <TR> with a <TD>")
	}
	return brace(table)
}

// list leaves in a table or a row only the wanted items, a rule at most between
// two of them, and white space.
func (m *mender) list(e *element, item, rule string, wanted []*element) error {
	var kept []*element
	mayRule := false
	for _, child := range e.children {
		switch child.name {
		case "":
			if strings.ContainsFunc(child.text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }) {
				m.warnf(child, "the text %.40q is in no <TD>, and is left out", strings.TrimSpace(child.text))
			}
			if child.isInk() {
				continue
			}
		case rule:
			if err := void(child); err != nil {
				return err
			}
			if !mayRule || len(wanted) == 0 {
				continue
			}
			mayRule = false
		case item, map[string]string{"TR": "TH"}[item]:
			if len(wanted) == 0 || child != wanted[0] {
				continue
			}
			wanted, mayRule = wanted[1:], true
		default:
			return child.errorf("<%s> holds <%s>, not <%s>", e.name, item, child.name)
		}
		kept = append(kept, child)
	}
	e.children = kept
	return nil
}
