package engine

import (
	"encoding/binary"
	"math"
	"strings"

	"github.com/dot-canon/dot-canon/internal/measure"
)

// The places of fields in Graphviz's textspan_t and textfont_t.
const (
	spanText       = 0
	spanFont       = 4
	spanLayout     = 8 // all from here to spanEnd is the plugin's to set
	spanCenterline = 24
	spanWidth      = 32
	spanHeight     = 40
	spanEnd        = 48

	fontName   = 0
	fontSize   = 16
	fontFlags  = 24
	styleFlags = measure.Bold | measure.Italic // Graphviz has the same bits for them
)

// centerline is how far Graphviz raises a line's baseline, in ems. This much
// centres the letters on their line, as the 1/20 of Graphviz 14 does. That would
// put most baselines halfway between two hundredths of a point, where the last
// bit of a position decides which is printed.
const centerline = 1.0 / 19

// Quote is a noncharacter that is measured as a quotation mark, so that it can
// stand in for one.
const Quote = "\ufdd0"

// installRuler gives Graphviz a text layout plugin that answers from package
// measure. Graphviz then sizes labels, fields and cells just as the layout did.
func (in *instance) installRuler() {
	onTextLayout(func(span *struct{ address uint64 }, _ []string) (uint64, error) {
		// go-graphviz goes on to look for a callback, finds none, and leaves the
		// span's address as the result, which C takes for true.
		in.measure(address(span.address))
		return 0, nil
	})
	const textLayoutAPI = 2
	name, engine := in.newString([]byte("textlayout")), in.newWords(0)
	in.call("wasm_bridge_set_TextLayoutEngine_textlayout", engine)
	installed := in.newWords(0, name, 0, engine, 0) // id, type, quality, engine, features
	pkg := in.newWords(0, 0, name)                  // next, path, name
	in.call("gvplugin_install", in.context, textLayoutAPI, name, 0, pkg, installed)
	in.call("gvtextlayout_select", in.context)
}

// measure fills in the size of a span of text, and the width in its mark.
func (in *instance) measure(span address) {
	font := in.word(span + spanFont)
	points := in.float(font + fontSize)
	at := in.word(span + spanText)
	mark, text, marked := measure.CutMark(strings.ReplaceAll(in.text(at), Quote, `"`))
	size := measure.Span(text, in.text(in.word(font+fontName)), points, measure.Style(in.word(font+fontFlags))&styleFlags)
	if mark.Width = int(size.W); marked {
		copy(in.bytes(at, uint32(len(mark.String()))), mark.String())
	}
	fields := in.bytes(span, spanEnd)
	clear(fields[spanLayout:])
	binary.LittleEndian.PutUint64(fields[spanCenterline:], math.Float64bits(centerline*points))
	binary.LittleEndian.PutUint64(fields[spanWidth:], math.Float64bits(size.W))
	binary.LittleEndian.PutUint64(fields[spanHeight:], math.Float64bits(size.H))
}
