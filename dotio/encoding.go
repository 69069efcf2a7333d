package dotio

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

const byteOrderMark = "\ufeff"

// decode turns UTF-16 and UTF-32 into UTF-8 and drops a byte-order mark. It
// reports whether the file so declared its encoding, which overrules charset.
// DOT starts with an ASCII character, so zero bytes tell the wide encodings
// even without a mark.
func decode(data []byte) (text []byte, unicode bool, err error) {
	has := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	zero := func(i int) bool { return i < len(data) && data[i] == 0 }
	switch {
	case has(byteOrderMark):
		text = data
	case has("\xff\xfe\x00\x00"), !zero(0) && zero(1) && zero(2) && zero(3):
		text, err = decodeWide(data, 4, binary.LittleEndian)
	case has("\x00\x00\xfe\xff"), zero(0) && zero(1) && zero(2) && !zero(3):
		text, err = decodeWide(data, 4, binary.BigEndian)
	case has("\xff\xfe"), !zero(0) && zero(1):
		text, err = decodeWide(data, 2, binary.LittleEndian)
	case has("\xfe\xff"), zero(0) && !zero(1):
		text, err = decodeWide(data, 2, binary.BigEndian)
	default:
		return data, false, nil
	}
	return bytes.TrimPrefix(text, []byte(byteOrderMark)), true, err
}

func decodeWide(data []byte, width int, order binary.ByteOrder) ([]byte, error) {
	damaged := errors.New("the file starts like UTF-16 or UTF-32 but is cut short or damaged; save it as UTF-8")
	if len(data)%width != 0 {
		return nil, damaged
	}
	text := make([]byte, 0, len(data)/width)
	for i := 0; i < len(data); i += width {
		r := rune(order.Uint16(data[i:]))
		if width == 4 {
			r = rune(order.Uint32(data[i:]))
		} else if utf16.IsSurrogate(r) && i+2 < len(data) {
			if pair := utf16.DecodeRune(r, rune(order.Uint16(data[i+2:]))); pair != utf8.RuneError {
				r, i = pair, i+2
			}
		}
		if !utf8.ValidRune(r) {
			return nil, damaged
		}
		text = utf8.AppendRune(text, r)
	}
	return text, nil
}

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
