package dotio

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// windows1252 lists what that code page puts at 0x80 to 0x9f, where Latin-1
// has control codes that no label holds.
var windows1252 = [32]rune{
	'€', 0x81, '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', 0x8d, 'Ž', 0x8f,
	0x90, '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', 0x9d, 'ž', 'Ÿ',
}

// fromLatin1 converts Latin-1 or Windows-1252 text to UTF-8.
func fromLatin1(text []byte) []byte {
	out := make([]byte, 0, len(text)+8)
	for _, c := range text {
		r := rune(c)
		if 0x80 <= c && c < 0xa0 {
			r = windows1252[c-0x80]
		}
		out = utf8.AppendRune(out, r)
	}
	return out
}

func isLatin1(charset string) bool {
	switch strings.ToLower(charset) {
	case "latin1", "latin-1", "l1", "iso-8859-1", "iso_8859-1", "iso8859-1", "iso-ir-100":
		return true
	}
	return false
}

func isWindows1252(charset string) bool {
	return strings.EqualFold(charset, "windows-1252") || strings.EqualFold(charset, "cp1252")
}

// toLatin1 converts UTF-8 to Latin-1. Other characters become entities, which
// Graphviz resolves in labels.
func toLatin1(text []byte) []byte {
	out := make([]byte, 0, len(text))
	for _, r := range string(text) {
		if r <= 0xff {
			out = append(out, byte(r))
		} else {
			out = fmt.Appendf(out, "&#%d;", r)
		}
	}
	return out
}

func isUTF8(charset string) bool {
	return charset == "" || strings.EqualFold(charset, "utf-8") || strings.EqualFold(charset, "utf8")
}
