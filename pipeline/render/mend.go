package render

import (
	"bytes"
	"encoding/json"
	"fmt"
	"html"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/dot-canon/dot-canon/pipeline/render/internal/xdot"
)

// mended returns one of Graphviz's outputs with its known faults put right.
func (j *job) mended(format string) []byte {
	out := j.outputs[format]
	switch format {
	case "svg":
		if xdot.DPI(j.graph.Attrs, xdot.Paper) != xdot.Paper.DPI {
			out = fitViewBox(out)
		}
		return wellFormed(j.withImageNames(out, html.EscapeString))
	case "cmapx", "cmapx_np", "cmap":
		return wellFormed(out)
	case "json", "json0":
		return escapeControls(j.withImageNames(out, func(name string) string {
			quoted, _ := json.Marshal(name)
			return string(quoted[1 : len(quoted)-1])
		}))
	}
	return j.withImageNamesInDOT(out)
}

func (j *job) withImageNames(out []byte, escape func(string) string) []byte {
	for _, p := range j.images {
		out = bytes.ReplaceAll(out, []byte(p.alias), []byte(escape(p.name)))
	}
	return out
}

// withImageNamesInDOT replaces aliases in each place where DOT can have them.
func (j *job) withImageNamesInDOT(out []byte) []byte {
	var pairs []string
	for _, p := range j.images {
		quoted := strings.ReplaceAll(p.name, `"`, `\"`)
		pairs = append(pairs,
			`"`+p.alias+`"`, `"`+html.EscapeString(p.name)+`"`, // in an HTML label
			"="+p.alias, `="`+quoted+`"`)
		for _, gap := range []string{" ", " \\\n"} { // in a draw operation, whose line may be broken
			for _, dash := range []string{"-", "-\\\n"} {
				pairs = append(pairs, fmt.Sprint(len(p.alias), gap, dash, p.alias), fmt.Sprint(len(p.name), gap, dash, quoted))
			}
		}
	}
	if pairs == nil {
		return out
	}
	return []byte(strings.NewReplacer(pairs...).Replace(string(out)))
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
