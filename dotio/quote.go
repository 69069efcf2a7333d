package dotio

import (
	"bytes"
	"unicode/utf8"
)

// appendID appends text as a DOT ID, in quotes if it needs them.
func appendID[T string | []byte](buf []byte, text T) []byte {
	start := len(buf)
	if buf = append(buf, text...); isBare(buf[start:]) {
		return buf
	}
	if id := buf[start:]; len(id) > longestRun || bytes.IndexByte(id, '"') >= 0 || bytes.IndexByte(id, '\\') >= 0 {
		return appendQuoted(buf[:start], text)
	}
	return append(append(append(buf[:start], '"'), text...), '"')
}

// longestRun bounds the bytes between two line breaks in a string: Graphviz
// 2.43 cannot read a run of more than 16,384.
const longestRun = 4000

// isBare reports whether text is a number, or an ASCII name but no keyword.
func isBare(text []byte) bool {
	if len(text) == 0 || len(text) > longestRun {
		return false
	}
	if !isLetter(text[0]) {
		return numberLength(text) == len(text)
	}
	for _, c := range text {
		if c >= utf8.RuneSelf || !isLetter(c) && !isDigit(c) {
			return false
		}
	}
	return keyword(text) == tokenName
}

// appendQuoted appends text in quotes. DOT has no spelling for a lone backslash
// before a quote, a line break or the end. The reader never yields one; from
// elsewhere it is doubled, which in a label means the same.
func appendQuoted[T string | []byte](buf []byte, text T) []byte {
	buf = append(buf, '"')
	copied, run := 0, 0
	for i := 0; i < len(text); i++ {
		c := text[i]
		if i-run >= longestRun && utf8.RuneStart(c) && c != '\n' && text[i-1] != '\n' {
			buf = append(append(buf, text[copied:i]...), '\\', '\n')
			copied, run = i, i
		}
		if c != '"' && c != '\\' {
			continue
		}
		if c == '\\' && i+1 < len(text) && text[i+1] != '"' && text[i+1] != '\n' {
			i++
			continue
		}
		buf = append(append(buf, text[copied:i]...), '\\')
		copied = i
	}
	return append(append(buf, text[copied:]...), '"')
}

func appendValue(buf []byte, a Attr) []byte {
	if a.HTML && balanced(a.Value) {
		return append(append(append(buf, '<'), a.Value...), '>')
	}
	return appendID(buf, a.Value)
}

// balanced reports whether text can stand between < and >.
func balanced(text string) bool {
	depth := 0
	for i := 0; i < len(text) && depth >= 0; i++ {
		if c := text[i]; c == '<' {
			depth++
		} else if c == '>' {
			depth--
		}
	}
	return depth == 0
}
