package render

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"sync"
)

var setFont = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?m)^([\d.]+ /)(.*)( set_font)$`) })

// withPostScriptFonts makes one PostScript name of each font's name. Graphviz
// writes "Noto Sans" as it is, and an interpreter then stops at the word Sans.
func withPostScriptFonts(ps []byte) []byte {
	return setFont().ReplaceAllFunc(ps, func(line []byte) []byte {
		parts := setFont().FindSubmatch(line)
		return bytes.Join([][]byte{parts[1], []byte(postScriptName(string(parts[2]))), parts[3]}, nil)
	})
}

// postScriptName turns "Noto Sans Bold Italic, serif" into NotoSans-BoldItalic.
func postScriptName(fontname string) string {
	first, _, _ := strings.Cut(fontname, ",")
	words := strings.FieldsFunc(first, func(r rune) bool { return r <= ' ' || strings.ContainsRune(`()<>[]{}/%'`, r) })
	family := len(words)
	for family > 1 && slices.Contains([]string{"bold", "italic", "oblique"}, strings.ToLower(words[family-1])) {
		family--
	}
	if family == len(words) {
		return strings.Join(words, "")
	}
	return strings.Join(words[:family], "") + "-" + strings.Join(words[family:], "")
}
