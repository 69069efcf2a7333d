package measure

import (
	"cmp"
	"slices"
	"strings"
)

// Graphviz draws each piece of an HTML label from its left end. In a font that is
// narrower than the measured one, lines would slip off centre and come apart. A
// mark in front of each piece lets a renderer put them right. Marks are made of
// Unicode's noncharacters, and have no width.

// A Mark tells where a piece of text belongs.
type Mark struct {
	Continues bool    // it follows the piece before
	Align     float64 // else it starts a line that is set left (0), centred (0.5) or right (1)
	Width     int     // as measured, once the embedded Graphviz has asked for that
}

const (
	firstKind  = '\ufdd1' // left, centred, right, continuing
	continuing = 3
	firstDigit = '\ufde0' // of sixteen
	markDigits = 6
)

func (m Mark) String() string {
	runes := []rune{firstKind + rune(2*m.Align)}
	if m.Continues {
		runes[0] = firstKind + continuing
	}
	for i := range markDigits {
		runes = append(runes, firstDigit+rune(m.Width>>(4*i)&15))
	}
	return string(runes)
}

// CutMark returns the mark at the start of text, and text without any.
func CutMark(text string) (m Mark, bare string, found bool) {
	length := len(Mark{}.String())
	if len(text) < length || text[0] < 0xef {
		return m, text, false
	}
	runes := []rune(text[:length])
	kind := runes[0] - firstKind
	if kind < 0 || kind > continuing {
		return m, text, false
	}
	if m.Continues = kind == continuing; !m.Continues {
		m.Align = float64(kind) / 2
	}
	for i, digit := range runes[1:] {
		m.Width |= int(digit&15) << (4 * i)
	}
	return m, WithoutMarks(text), true
}

// WithoutMarks removes all marks from text.
func WithoutMarks(text string) string {
	return strings.Map(func(r rune) rune {
		if firstKind <= r && r < firstDigit+16 {
			return -1
		}
		return r
	}, text)
}

// WithMarks returns a mended HTML label with a mark on each piece of its text.
func WithMarks(label string) string {
	root, err := parseMarkup(label)
	if err != nil {
		return label
	}
	root.each(func(e *element) {
		if e == root || e.name == "TD" {
			markLines(e)
		}
	})
	return root.String()
}

// markLines marks what a label or a cell holds, if that is text.
func markLines(holder *element) {
	type line struct {
		pieces []*element
		align  string
	}
	lines := []line{{}}
	var visit func(e *element) (isText bool)
	visit = func(e *element) bool {
		last := &lines[len(lines)-1]
		switch {
		case e.name == "TABLE" || e.name == "IMG":
			return false
		case e.name == "BR":
			last.align = e.attr("align")
			lines = append(lines, line{})
		case e.text != "":
			last.pieces = append(last.pieces, e)
		}
		return !slices.ContainsFunc(e.children, func(child *element) bool { return !visit(child) })
	}
	if !visit(holder) {
		return
	}
	if lines[len(lines)-1].pieces == nil {
		lines = lines[:len(lines)-1]
	}
	for _, l := range lines {
		align := cmp.Or(l.align, holder.attr("balign"))
		if block := holder.attr("align"); len(lines) == 1 && !strings.EqualFold(block, "text") {
			align = block // a line alone is as wide as its block
		}
		mark := Mark{Align: 0.5}
		if strings.EqualFold(align, "left") {
			mark.Align = 0
		} else if strings.EqualFold(align, "right") {
			mark.Align = 1
		}
		for _, piece := range l.pieces {
			piece.start, mark.Continues = mark.String()+piece.start, true
		}
	}
}
