package authored

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/measure"
)

// The value of WasAttr is a list of notes, with spaces between them:
//
//	name=         the attribute was not set
//	name=value    it had this value
//	name%=value   likewise, with %XX for some bytes; the value may be empty
//	name<=value   the same for an HTML value
//
// Of two notes on one attribute, the first tells what the author wrote.

// Change returns attrs with some changes, and with notes in WasAttr that undo them.
func Change(attrs *dotio.Attrs, changes ...dotio.Attr) *dotio.Attrs {
	was := []byte(attrs.Get(WasAttr))
	var made []dotio.Attr
	for _, change := range changes {
		if old, set := attrs.Lookup(change.Name); !set || old.Value != change.Value || old.HTML != change.HTML {
			was, made = AppendNote(was, attrs, change.Name), append(made, change)
		}
	}
	if made == nil {
		return attrs
	}
	return attrs.With(append(made, dotio.Attr{Name: WasAttr, Value: string(bytes.TrimSpace(was))})...)
}

// AppendNote appends a space and the note that gives an attribute its value in attrs.
func AppendNote(was []byte, attrs *dotio.Attrs, name string) []byte {
	old, set := attrs.Lookup(name)
	was = append(append(was, ' '), name...)
	escaped := func(c rune) bool { return c <= ' ' || c == '%' || c == '\\' || c == '"' }
	switch {
	case old.HTML:
		was = append(was, '<')
	case strings.ContainsFunc(old.Value, escaped), set && old.Value == "" && name == "label": // elsewhere empty means unset
		was = append(was, '%')
	default:
		return append(append(was, '='), old.Value...)
	}
	was = append(was, '=')
	for _, c := range []byte(old.Value) {
		if escaped(rune(c)) {
			was = fmt.Appendf(was, "%%%02X", c)
		} else {
			was = append(was, c)
		}
	}
	return was
}

// restore undoes the changes that WasAttr lists.
func restore(attrs *dotio.Attrs) *dotio.Attrs {
	was, _ := attrs.Lookup(WasAttr)
	attrs = attrs.Without(WasAttr)
	if was.Value == "" {
		return attrs
	}
	for _, note := range slices.Backward(strings.FieldsFunc(was.Value, func(r rune) bool { return r <= ' ' })) {
		name, value, _ := strings.Cut(note, "=")
		switch bare := strings.TrimRight(name, "%<"); {
		case name == TableKey:
			if table, _ := attrs.Lookup("label"); table.HTML {
				table.Value, _ = measure.ResizeTable(table.Value, parseTableSizes(value))
				attrs = attrs.With(table)
			}
		case bare != name:
			attrs = attrs.With(dotio.Attr{Name: bare, Value: unescape(value), HTML: strings.HasSuffix(name, "<"), Pos: was.Pos})
		case value == "":
			attrs = attrs.Without(name)
		default:
			attrs = attrs.With(dotio.Attr{Name: name, Value: value, Pos: was.Pos})
		}
	}
	return attrs
}

// unescape resolves each %XX that stands for an ASCII character.
func unescape(text string) string {
	parts := strings.Split(text, "%")
	for i, part := range parts[1:] {
		parts[i+1] = "%" + part
		if c, err := strconv.ParseUint(part[:min(len(part), 2)], 16, 7); err == nil && len(part) >= 2 {
			parts[i+1] = string(rune(c)) + part[2:]
		}
	}
	return strings.Join(parts, "")
}
