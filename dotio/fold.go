package dotio

import (
	"strconv"
	"strings"
)

// lineLength returns the length at which the graph's linelength attribute has
// quoted strings go on in the next line, or 0. Like Graphviz, it takes none below 60.
func lineLength(attrs *Attrs) int {
	const shortest = 60
	length, err := strconv.Atoi(strings.TrimSpace(attrs.Get("linelength")))
	if err != nil || length < shortest {
		return 0
	}
	return length
}

// folded returns whole statements with their quoted strings continued on a new
// line, after the first space or comma that makes a piece as long as length.
// DOT has no way to continue an HTML string.
func folded(text []byte, length int) []byte {
	out := make([]byte, 0, len(text)+2*len(text)/length)
	quoted, depth, piece := false, 0, 0 // piece is where the string's current line starts
	for i := 0; i < len(text); i++ {
		c := text[i]
		out = append(out, c)
		switch {
		case !quoted && c == '<':
			depth++
		case depth > 0 && c == '>':
			depth--
		case depth > 0:
		case c == '"':
			quoted, piece = !quoted, i+1
		case !quoted:
		case c == '\\':
			i++
			if out = append(out, text[i]); text[i] == '\n' {
				piece = i + 1
			}
		case c == '\n':
			piece = i + 1
		case (c == ' ' || c == ',') && i+1-piece >= length && text[i+1] != '"' && text[i+1] != '\n':
			out, piece = append(out, '\\', '\n'), i+1
		}
	}
	return out
}
