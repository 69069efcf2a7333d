// Package utf reads text in any of Unicode's encodings.
package utf

import (
	"bytes"
	"encoding/binary"
	"errors"
	"unicode/utf16"
	"unicode/utf8"
)

// ByteOrderMark is the mark in UTF-8.
const ByteOrderMark = "\ufeff"

// Decode turns UTF-16 and UTF-32 into UTF-8 and drops a byte-order mark. It
// reports whether the file so declared its encoding, which overrules charset.
// DOT and SVG start with an ASCII character, so zero bytes tell the wide
// encodings even without a mark.
func Decode(data []byte) (text []byte, unicode bool, err error) {
	has := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	zero := func(i int) bool { return i < len(data) && data[i] == 0 }
	switch {
	case has(ByteOrderMark):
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
	return bytes.TrimPrefix(text, []byte(ByteOrderMark)), true, err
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
