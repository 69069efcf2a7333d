package xdot

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
)

// Stripes cuts the box of a node or cluster with style=striped into one box for
// each colour that gets any width. The embedded Graphviz fails to: it gives the
// last stripe the whole box, and the others no width.
func Stripes(attrs *dotio.Attrs, box geom.Rect) []geom.Rect {
	var shares []float64 // negative where none is given
	left, open := 1.0, 0.0
	for color := range strings.SplitSeq(cmp.Or(attrs.Get("fillcolor"), attrs.Get("color"), attrs.Get("bgcolor")), ":") {
		share := -1.0
		if _, text, _ := strings.Cut(color, ";"); len(numbers(text)) > 0 && numbers(text)[0] > 0 {
			share = min(numbers(text)[0], left)
			left -= share
		} else {
			open++
		}
		shares = append(shares, share)
	}
	for i := range shares {
		if shares[i] < 0 {
			shares[i] = left / open
		}
	}
	shares = slices.DeleteFunc(shares, func(share float64) bool { return share < 1e-5 })
	stripes := slices.Repeat([]geom.Rect{box}, len(shares))
	for i := 1; i < len(stripes); i++ {
		border := stripes[i-1].Min.X + float64(shares[i-1]*box.W())
		stripes[i-1].Max.X, stripes[i].Min.X = border, border
	}
	return stripes
}
