package diff

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
)

// A longer note would swell its node.
const (
	longestPiece = 30 // letters of a label's line or field
	mostItems    = 4
)

// note says what has changed in an object, whose old and new attributes are
// given. It is the text of a plain label, and empty if nothing has.
func note(differ []string, old, new *dotio.Attrs) string {
	var items []string
	for _, name := range differ {
		if name != "label" {
			items = append(items, name)
		}
	}
	if slices.Contains(differ, "label") {
		items = append(labelChanges(old, new), items...)
	}
	if len(items) == 0 {
		return ""
	}
	if len(items) > mostItems {
		items = append(items[:mostItems], "...")
	}
	if text := strings.Join(items, ", "); len(text) <= longestPiece {
		return "(" + text + ")"
	}
	return "(" + strings.Join(items, `,\n`) + ")"
}

// labelChanges gives a label of one piece as it was. Of a longer one, such as a
// table, it gives the pieces that have come and gone.
func labelChanges(old, new *dotio.Attrs) (items []string) {
	was, is := pieces(old), pieces(new)
	if len(was) == 1 && len(is) <= 1 && !slices.Equal(was, is) {
		return []string{"was: " + shortened(was[0])}
	}
	for _, s := range []status{added, removed} {
		left := map[string]int{}
		for _, piece := range was {
			left[piece]++
		}
		for _, piece := range is {
			if left[piece]--; left[piece] < 0 {
				items = append(items, signs[s]+" "+shortened(piece))
			}
		}
		was, is = is, was
	}
	if items == nil { // only its markup or its order has changed
		return []string{"label"}
	}
	return items
}

// shortened cuts a piece down, but not within an entity such as &amp;.
func shortened(piece string) string {
	short := fmt.Sprintf("%.*s", longestPiece, piece)
	if short == piece {
		return piece
	}
	if i := strings.LastIndexAny(short, "&;"); i >= 0 && short[i] == '&' {
		short = short[:i]
	}
	return short + "..."
}

// pieces returns the texts of the lines of a plain label, the fields of a
// record, or the rows of an HTML table.
func pieces(attrs *dotio.Attrs) (list []string) {
	label, _ := attrs.Lookup("label")
	record := strings.HasSuffix(attrs.Get("shape"), "record")
	var piece []byte
	end := func() {
		if words := strings.Fields(string(piece)); len(words) > 0 {
			list = append(list, strings.Join(words, " "))
		}
		piece = piece[:0]
	}
	for text := label.Value; text != ""; {
		length := 1
		switch c := text[0]; {
		case c == '<' && (label.HTML || record): // a tag or a port
			tag, _, _ := strings.Cut(text, ">")
			length, tag = min(len(tag)+1, len(text)), strings.ToUpper(tag)
			if label.HTML && (strings.HasPrefix(tag, "<BR") || strings.HasPrefix(tag, "</TR")) {
				end()
			} else if strings.HasPrefix(tag, "</TD") {
				piece = append(piece, ' ')
			}
		case c == '\\' && len(text) > 1 && strings.IndexByte("nlr", text[1]) >= 0 && !label.HTML:
			length = 2
			end()
		case c == '\\':
			if len(text) > 1 && strings.IndexByte(`|{}<>\`, text[1]) >= 0 {
				length, piece = 2, append(piece, text[:2]...)
			}
		case c == '\n' && !label.HTML, record && strings.IndexByte("|{}", c) >= 0:
			end()
		default:
			piece = append(piece, c)
		}
		text = text[length:]
	}
	end()
	return list
}
