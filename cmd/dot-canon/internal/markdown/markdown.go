// Package markdown finds the graphs in a Markdown document, names their
// pictures, and keeps a line that shows the picture after each graph. It
// changes no other byte of the document, and touches no file.
//
// The image line is the only record of a picture's name. It is known by the
// name's form, DOCUMENT.NAME.canon.FORMAT, which no picture of the author's has.
package markdown

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/utf"
)

// A Parser returns the fenced code blocks of a document that have an info
// string, in their order.
type Parser func(source []byte) []Fence

// A Fence is a fenced code block.
type Fence struct {
	Info string
	Code []byte // without the indentation and quote marks of the blocks around it
	// Open and Close are offsets within the opening and the closing line. Close
	// is 0 if the block is never closed.
	Open, Close int
	// LineFollows tells that a paragraph of just one line comes next.
	LineFollows bool
}

// A Document is a Markdown file and its graphs.
type Document struct {
	Blocks []*Block

	text  []byte
	stem  string // starts the name of each picture
	parse Parser
}

// A Block is a fenced block of DOT.
type Block struct {
	Graph *dotio.Graph // its places are lines of the document; nil if Err is set
	Err   error
	// Picture is the name of its picture in the document's folder, without the
	// format's extension.
	Picture string

	fence Fence
	index int        // among all the fences
	image *imageLine // nil if it has none yet
}

// Read finds the blocks marked dot or graphviz in the document at path, whose
// content is text. Empty blocks are passed over.
func Read(path string, text []byte, parse Parser, defaults dotio.Defaults) (*Document, error) {
	if i := bytes.IndexByte(text, 0); i >= 0 {
		return nil, &dotio.Error{File: path, Msg: "a Markdown document cannot hold zero bytes, as UTF-16 does; save it as UTF-8"}
	}
	d := &Document{text: text, stem: strings.TrimSuffix(filepath.Base(path), ".md"), parse: parse}
	source := forParser(text)
	line, counted := 1, 0
	for i, f := range parse(source) {
		language, _, _ := strings.Cut(strings.ToLower(strings.Fields(f.Info + " ?")[0]), "{")
		if language != "dot" && language != "graphviz" {
			continue
		}
		line, counted = line+bytes.Count(source[counted:f.Open], []byte("\n")), f.Open
		b := &Block{fence: f, index: i}
		if b.Graph, b.Err = readGraph(path, f, line, defaults); b.Graph == nil && b.Err == nil {
			continue
		}
		if f.Close > 0 {
			b.image = findImageLine(text, lineEnd(text, f.Close))
		}
		d.Blocks = append(d.Blocks, b)
	}
	d.namePictures()
	return d, nil
}

// forParser returns a copy of text, of the same length, without what would
// mislead a CommonMark parser: a byte-order mark, front matter, and lines that
// end in a lone carriage return.
func forParser(text []byte) []byte {
	source := bytes.Clone(text)
	for i, c := range source {
		if c == '\r' && !bytes.HasPrefix(source[i:], []byte("\r\n")) {
			source[i] = '\n'
		}
	}
	start := 0
	if bytes.HasPrefix(source, []byte(utf.ByteOrderMark)) {
		start = copy(source, "   ") // as much indentation as a block may have
	}
	isRule := func(at int) bool { return string(bytes.TrimRight(source[at:lineEnd(source, at)], " \r\n")) == "---" }
	if first := lineEnd(source, start); isRule(start) && bytes.Contains(source[first:lineEnd(source, first)], []byte(":")) {
		end := first
		for end < len(source) && !isRule(end) {
			end = lineEnd(source, end)
		}
		for i := start; i < end && end < len(source); i++ {
			if source[i] != '\n' {
				source[i] = ' '
			}
		}
	}
	return source
}

// readGraph reads the graph in a block that opens at that line. It returns
// neither a graph nor an error if the block is empty.
func readGraph(path string, f Fence, line int, defaults dotio.Defaults) (*dotio.Graph, error) {
	if f.Close == 0 {
		return nil, &dotio.Error{File: path, Pos: dotio.Pos{Line: int32(line), Column: 1}, Msg: "this code block is never closed"}
	}
	// With as many empty lines before it, the reader counts the document's lines.
	graphs, err := defaults.Read(path, append(bytes.Repeat([]byte("\n"), line), f.Code...))
	switch {
	case err != nil:
		return nil, fmt.Errorf("%w; if this block is not meant to be drawn, mark it gv", err)
	case len(graphs) > 1:
		return nil, &dotio.Error{File: path, Pos: graphs[1].Pos, Msg: "a code block has one picture, so this second graph needs a block of its own"}
	case len(graphs) == 0:
		return nil, nil
	}
	return graphs[0], nil
}

// lineEnd returns the offset after the line that holds offset at.
func lineEnd(text []byte, at int) int {
	n := bytes.IndexAny(text[at:], "\r\n")
	switch {
	case n < 0:
		return len(text)
	case bytes.HasPrefix(text[at+n:], []byte("\r\n")):
		return at + n + 2
	}
	return at + n + 1
}

// WithImages returns the document with an image line after each of the given
// blocks, which are in the document's order. The extension starts with a dot.
func (d *Document) WithImages(blocks []*Block, extension string) []byte {
	// A new line stands alone where it can, since an empty line would loosen a
	// tight list. The parser tells where it would run into the text after it.
	text := d.edited(blocks, extension, nil)
	if !slices.ContainsFunc(blocks, func(b *Block) bool { return b.image == nil }) {
		return text
	}
	fences := d.parse(forParser(text))
	return d.edited(blocks, extension, func(b *Block) bool { return b.index >= len(fences) || !fences[b.index].LineFollows })
}

// edited is WithImages, given which new lines need an empty one after them.
func (d *Document) edited(blocks []*Block, extension string, needsGap func(*Block) bool) (out []byte) {
	done := 0
	for _, b := range blocks {
		if b.image != nil {
			if b.image.file != b.Picture+extension {
				out = append(append(out, d.text[done:b.image.start]...), escapePath(b.Picture+extension)...)
				done = b.image.end
			}
			continue
		}
		start, end := bytes.LastIndexAny(d.text[:b.fence.Close], "\r\n")+1, lineEnd(d.text, b.fence.Close)
		closing := d.text[start:end]
		margin := closing[:bytes.IndexAny(closing, "`~")] // the indentation and quote marks
		opening := d.text[b.fence.Open:lineEnd(d.text, b.fence.Open)]
		newline := opening[len(bytes.TrimRight(opening, "\r\n")):]
		image := fmt.Sprintf("%s![%s](%s)", margin, altText(b.Graph), escapePath(b.Picture+extension))
		out, done = append(out, d.text[done:end]...), end
		if !bytes.ContainsAny(closing, "\r\n") { // the document has no last line end, and gets none
			return append(append(out, newline...), image...)
		}
		out = append(append(out, image...), newline...)
		if needsGap != nil && needsGap(b) {
			out = append(append(out, bytes.TrimRight(margin, " \t")...), newline...)
		}
	}
	return append(out, d.text[done:]...)
}
