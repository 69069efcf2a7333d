package render

import (
	"bytes"
	"encoding/json"
	"fmt"
	"html"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/dot-canon/dot-canon/pipeline/render/internal/engine"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/xdot"
)

// mended returns one of Graphviz's outputs with its known faults put right.
func (j *job) mended(format string) []byte {
	out := j.outputs[format]
	switch format {
	case "svg", pageSVG:
		out = renumberCells(renumberGradients(withStripes(withWholeLines(out), j.graph)), j.graph)
		if xdot.DPI(j.graph.Attrs, xdot.Paper) != xdot.Paper.DPI {
			out = fitViewBox(out)
		}
		return wellFormed(j.withImageNames(out, html.EscapeString))
	case "cmapx", "cmapx_np", "cmap", "imap", "imap_np":
		return j.mendedMap(format)
	case "ps", "ps2", "eps":
		out = withPostScriptFonts(out)
		fallthrough
	case "fig":
		return bytes.ReplaceAll(out, []byte(quoteStandIn), []byte("%22"))
	case "plain", "plain-ext":
		out = bytes.ReplaceAll(out, []byte(engine.Quote), []byte(`\"`))
	case "dot_json", "xdot_json":
		out = withoutBounds(out)
		fallthrough
	case "json", "json0":
		out = bytes.ReplaceAll(out, []byte(hiddenSuffix+`":`), []byte(`":`))
		out = bytes.ReplaceAll(out, []byte(quoteStandIn), []byte(`\"`))
		return escapeControls(j.withImageNames(asUTF8(out), func(name string) string {
			quoted, _ := json.Marshal(name)
			return string(quoted[1 : len(quoted)-1])
		}))
	}
	return j.restoredDOT(asUTF8(out))
}

func (j *job) withImageNames(out []byte, escape func(string) string) []byte {
	for _, p := range j.images {
		out = bytes.ReplaceAll(out, []byte(p.alias), []byte(escape(p.name)))
	}
	return out
}

// restoredDOT takes back, in DOT and its relatives, what prepare has changed.
func (j *job) restoredDOT(out []byte) []byte {
	pairs := []string{quoteStandIn, `\"`, hiddenSuffix + "=", "="}
	for _, p := range j.images {
		quoted := strings.ReplaceAll(p.name, `"`, `\"`)
		pairs = append(pairs,
			`"`+p.alias+`"`, `"`+html.EscapeString(p.name)+`"`, // in an HTML label
			"="+p.alias, `="`+quoted+`"`,
			fmt.Sprint(len(p.alias), " -", p.alias), fmt.Sprint(len(p.name), " -", quoted)) // in a draw operation
	}
	unbroken := strings.NewReplacer(`\\`, `\\`, "\\\n", "").Replace(string(out))
	if restored := strings.NewReplacer(pairs...).Replace(unbroken); restored != unbroken {
		return []byte(restored)
	}
	return out
}

// asUTF8 replaces each stray byte, such as "&#xD800;" leaves, and keeps the
// length, because draw operations count bytes.
func asUTF8(text []byte) []byte {
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRune(text[i:])
		if r == utf8.RuneError && size == 1 {
			text[i] = '?'
		}
		i += size
	}
	return text
}

// fitViewBox makes the view box as large as the picture. With a dpi attribute,
// Graphviz scales the drawing but not the box, and so crops it.
func fitViewBox(svg []byte) []byte {
	var width, height int
	start := bytes.Index(svg, []byte("<svg "))
	before, rest, ok := bytes.Cut(svg, []byte(`viewBox="`))
	if start < 0 || !ok {
		return svg
	}
	if _, err := fmt.Sscanf(string(before[start:]), `<svg width="%dpt" height="%dpt"`, &width, &height); err != nil {
		return svg
	}
	_, after, _ := bytes.Cut(rest, []byte(`"`))
	return fmt.Appendf(nil, `%sviewBox="0.00 0.00 %d.00 %d.00"%s`, before, width, height, after)
}

// wellFormed removes what Graphviz lets through and XML forbids: control
// characters, and anything that merely looks like a reference.
func wellFormed(xml []byte) []byte {
	out := make([]byte, 0, len(xml))
	for len(xml) > 0 {
		r, size := utf8.DecodeRune(xml)
		switch {
		case r == '&' && !startsReference(xml):
			out = append(out, "&amp;"...)
		case isXMLChar(r):
			out = utf8.AppendRune(out, r)
		default:
			out = utf8.AppendRune(out, utf8.RuneError)
		}
		xml = xml[size:]
	}
	return out
}

func startsReference(xml []byte) bool {
	name, _, ok := strings.Cut(string(xml[1:min(len(xml), 12)]), ";")
	switch name {
	case "amp", "lt", "gt", "quot", "apos":
		return ok
	}
	base := 10
	digits, numeric := strings.CutPrefix(name, "#")
	if hex, isHex := strings.CutPrefix(digits, "x"); isHex {
		base, digits = 16, hex
	}
	code, err := strconv.ParseUint(digits, base, 31)
	return ok && numeric && err == nil && isXMLChar(rune(code))
}

func isXMLChar(r rune) bool {
	return r == '\t' || r == '\n' || r == '\r' || r >= ' ' && utf8.ValidRune(r) && r != 0xfffe && r != 0xffff
}

// escapeControls escapes the control characters that Graphviz leaves bare in JSON strings.
func escapeControls(text []byte) []byte {
	out := make([]byte, 0, len(text))
	for _, c := range text {
		if c < ' ' && c != '\n' && c != '\t' {
			out = fmt.Appendf(out, `\u%04x`, c)
		} else {
			out = append(out, c)
		}
	}
	return out
}
