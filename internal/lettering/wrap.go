package lettering

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A word is a piece of a label that stays on one line.
type word struct {
	text         string // with the spaces after it
	width, ended float64
	end          string // the author's line end after it, if any
	just         string // the line end that its paragraph uses
}

// Wraps returns a plain Graphviz label as it is, and then broken into more and more
// lines, each time as narrowly as that many allow. The label's own line ends stay.
func Wraps(label string, width func(string) float64) []string {
	const (
		mostForms = 8
		narrower  = 0.97 // each try is at most this share of the widest line before
	)
	words := wordsOf(label, width)
	forms, count := []string{label}, 0
	for limit := 1e18; ; {
		text, lines, widest := fill(words, limit)
		switch {
		case widest > limit || widest == 0 || lines > count && len(forms) == mostForms:
			return forms
		case count == 0:
		case lines > count:
			forms = append(forms, text)
		case len(forms) > 1:
			forms[len(forms)-1] = text
		}
		count, limit = lines, widest*narrower
	}
}

// fill breaks the words greedily into lines no wider than limit, where it can.
func fill(words []word, limit float64) (text string, lines int, widest float64) {
	var out []byte
	used := 0.0
	for i, w := range words {
		out, widest, used = append(out, w.text...), max(widest, used+w.ended), used+w.width
		end := w.end
		if end == "" && i+1 < len(words) && used+words[i+1].ended > limit {
			end, out = w.just, out[:len(out)-len(w.text)+len(strings.TrimRight(w.text, " "))]
		}
		if end != "" || i+1 == len(words) {
			out, lines, used = append(out, end...), lines+1, 0
		}
	}
	return string(out), lines, widest
}

// wordsOf cuts a label after each run of spaces, hyphen or slash, and between ideographs.
func wordsOf(label string, width func(string) float64) (words []word) {
	start, paragraph := 0, 0
	cut := func(at int, end string) {
		text := label[start:at]
		words = append(words, word{text, width(text), width(strings.TrimRight(text, " ")), end, `\n`})
		if start = at + len(end); end != "" {
			for ; paragraph < len(words); paragraph++ {
				words[paragraph].just = end
			}
		}
	}
	for i := 0; i < len(label); {
		r, size := utf8.DecodeRuneInString(label[i:])
		next, nextSize := utf8.DecodeRuneInString(label[i+size:])
		switch {
		case r == '\n':
			cut(i, "\n")
		case r == '\\':
			if size += nextSize; strings.ContainsRune("nlr", next) {
				cut(i, label[i:i+size])
			}
		case nextSize == 0 || next == ' ' || next == '\n' || i == start && !isIdeograph(r):
		case r == ' ' && !strings.HasPrefix(label[i+size:], `\`), (r == '-' || r == '/' || r == '–') && unicode.IsLetter(next), isIdeograph(r) && isIdeograph(next):
			cut(i+size, "")
		}
		i += size
	}
	if start < len(label) {
		cut(len(label), "")
	}
	return words
}

func isIdeograph(r rune) bool { return unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana) }
