package markdown

import (
	"bytes"
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/dot-canon/dot-canon/dotio"
)

// ownMark stands before the extension in the name of each picture.
const ownMark = ".canon"

// An imageLine is a line that shows one of our pictures.
type imageLine struct {
	start, end int    // of the picture's path within the document
	file       string // that path, unescaped
	name       string // the part of it that tells the picture from the document's others
}

// findImageLine returns the first line with text from that offset on, if it
// shows one of our pictures. The author may have changed its text, or added a title.
func findImageLine(text []byte, at int) *imageLine {
	at = len(text) - len(bytes.TrimLeft(text[at:], "> \t\r\n"))
	line := string(text[at:lineEnd(text, at)])
	mark := strings.Index(line, ownMark+".")
	for mark >= 0 && !strings.Contains(line[:mark], "](") { // the text may repeat the file's name
		next := strings.Index(line[mark+1:], ownMark+".")
		if mark += 1 + next; next < 0 {
			return nil
		}
	}
	if mark < 0 || !strings.HasPrefix(strings.TrimPrefix(line, "["), "![") {
		return nil
	}
	start, length := strings.LastIndex(line[:mark], "](")+2, strings.IndexAny(line[mark:], " )")
	if length < 0 {
		return nil
	}
	file := strings.TrimPrefix(unescapePath(line[start:mark+length]), "./")
	stem, ok := strings.CutSuffix(file[:strings.LastIndexByte(file, '.')], ownMark)
	name := stem[strings.LastIndexByte(stem, '.')+1:]
	if !ok || strings.ContainsAny(file, `/\`) || name == "" || name != slug(name, len(name)) {
		return nil
	}
	return &imageLine{at + start, at + mark + length, file, name}
}

// namePictures lets each block keep the name in its image line, and gives the
// others a free one.
func (d *Document) namePictures() {
	const longest = 40 // letters of a new name
	taken := map[string]bool{}
	give := func(b *Block, name string) {
		taken[name], b.Picture = true, d.stem+"."+name+ownMark
	}
	for _, b := range d.Blocks {
		if b.image != nil && !taken[b.image.name] {
			give(b, b.image.name)
		}
	}
	for _, b := range d.Blocks {
		if b.Picture != "" || b.Graph == nil {
			continue
		}
		// A name from the content, unlike a number, seldom clashes with one from another branch.
		base := slug(ownName(b.Graph), longest)
		if base == "" && len(b.Graph.Nodes) > 0 {
			base = slug(b.Graph.Nodes[0].Name, longest)
		}
		base = cmp.Or(base, "graph")
		name := base
		for n := 2; taken[name]; n++ {
			name = fmt.Sprint(base, "-", n)
		}
		give(b, name)
	}
}

// ownName returns a graph's name, unless it is the G that says nothing.
func ownName(g *dotio.Graph) string {
	if strings.EqualFold(g.Name, "G") {
		return ""
	}
	return g.Name
}

// slug returns the first letters and digits of a name, in lower case, with
// hyphens between the words. So it cannot lead out of a folder, nor differ
// from another only in case.
func slug(name string, longest int) string {
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return strings.TrimRight(fmt.Sprintf("%.*s", longest, strings.Join(words, "-")), "-")
}

// altText returns the words that stand for a graph's picture, as Markdown.
func altText(g *dotio.Graph) string {
	label, _ := g.Attrs.Lookup("label")
	text := strings.NewReplacer(`\n`, " ", `\l`, " ", `\r`, " ", `\G`, g.Name).Replace(label.Value)
	if label.HTML || strings.TrimSpace(text) == "" {
		text = cmp.Or(strings.TrimSpace(ownName(g)), "Diagram")
	}
	var escaped strings.Builder
	for _, r := range fmt.Sprintf("%.100s", strings.Join(strings.Fields(text), " ")) {
		if strings.ContainsRune("\\[]()<>`*_&!|", r) {
			escaped.WriteByte('\\')
		}
		if !unicode.IsControl(r) {
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

// escapePath spells a file's name as the destination of a link.
func escapePath(name string) string {
	var out []byte
	for _, c := range []byte(name) {
		if c <= ' ' || strings.IndexByte("\"#%&'():<>?[\\]`", c) >= 0 {
			out = fmt.Appendf(out, "%%%02X", c)
		} else {
			out = append(out, c)
		}
	}
	return string(out)
}

// unescapePath undoes escapePath. Package net/url would slow every start down;
// see package early.
func unescapePath(text string) string {
	var out []byte
	for i := 0; i < len(text); i++ {
		c := text[i]
		if c == '%' && i+2 < len(text) {
			if code, err := strconv.ParseUint(text[i+1:i+3], 16, 8); err == nil {
				c, i = byte(code), i+2
			}
		}
		out = append(out, c)
	}
	return string(out)
}
