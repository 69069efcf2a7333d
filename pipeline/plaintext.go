package pipeline

import (
	"html"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
)

// linesOf returns the lines that a plain label shows, without escapes and entities.
func linesOf(label string) []string {
	var text []byte
	for i := 0; i < len(label); i++ {
		c := label[i]
		if c == '\\' && i+1 < len(label) {
			if i++; strings.IndexByte("nlr", label[i]) >= 0 {
				c = '\n'
			} else {
				c = label[i]
			}
		}
		text = append(text, c)
	}
	return strings.Split(html.UnescapeString(strings.TrimSuffix(string(text), "\n")), "\n")
}

// markup is made once, since fitting a name to its room converts it for every size that it tries.
var markup = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `\`, "&#92;", "\n", "<BR/>")

// asMarkup returns a plain label as part of an HTML one.
func asMarkup(label string) string {
	return markup.Replace(strings.Join(linesOf(label), "\n"))
}

// asLine returns the words of any label on one line, as a plain label.
func asLine(label dotio.Attr) string {
	text := strings.NewReplacer(`\\`, `\\`, `\n`, " ", `\l`, " ", `\r`, " ").Replace(label.Value)
	if label.HTML {
		pieces := strings.Split(text, "<")
		for i, piece := range pieces[1:] {
			tag, rest, _ := strings.Cut(piece, ">")
			if pieces[i+1] = rest; strings.HasPrefix(strings.ToLower(tag), "br") {
				pieces[i+1] = " " + rest
			}
		}
		text = strings.TrimRight(strings.Join(pieces, ""), `\`)
	}
	return strings.Join(strings.Fields(text), " ")
}
