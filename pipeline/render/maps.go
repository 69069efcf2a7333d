package render

import (
	"bytes"
	"math"
	"strconv"
	"strings"

	"github.com/dot-canon/dot-canon/pipeline/render/internal/xdot"
)

// mendedMap returns an image map that suits the PNG, and the tools that read it.
func (j *job) mendedMap(format string) []byte {
	out := j.outputs[format]
	isHTML := strings.HasPrefix(format, "cmap")
	if scale := bitmapScale(xdot.Page(j.graph, j.bounds, xdot.Bitmap), "png"); scale < 1 {
		out = scaledMap(out, isHTML, scale)
	}
	if !isHTML {
		return bytes.ReplaceAll(out, []byte(quoteStandIn), []byte("%22"))
	}
	if j.graph.Name == "" { // Sphinx gives a map a name of its own only if it has this one
		out = bytes.Replace(out, []byte(`<map id="%1" name="%1">`), []byte(`<map id="%3" name="%3">`), 1)
	}
	return wellFormed(renumberCells(out, j.graph))
}

// scaledMap multiplies the coordinates in a map. They end each line of a
// server's map, and are the last attribute of each area in HTML.
func scaledMap(in []byte, isHTML bool, scale float64) (out []byte) {
	for line := range strings.Lines(string(in)) {
		from := strings.LastIndex(line, ` coords="`)
		if shape, _, _ := strings.Cut(line, " "); !isHTML && (shape == "rect" || shape == "circle" || shape == "poly") {
			link := len(shape) + 1
			from = max(len(strings.TrimRight(line, "0123456789,- \n")), link+strings.IndexByte(line[link:], ' '))
		}
		if from < 0 {
			from = len(line)
		}
		out = append(out, line[:from]...)
		for rest := line[from:]; rest != ""; {
			digits := len(rest) - len(strings.TrimLeft(rest, "0123456789"))
			if n, err := strconv.Atoi(rest[:digits]); err == nil {
				out, rest = strconv.AppendInt(out, int64(math.Round(float64(n)*scale)), 10), rest[digits:]
			} else {
				out, rest = append(out, rest[0]), rest[1:]
			}
		}
	}
	return out
}
