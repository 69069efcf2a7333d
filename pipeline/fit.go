package pipeline

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/authored"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// The bounds on the shape and size that a file may ask of its page. They keep
// a slip from stretching a drawing beyond what can be rendered.
const (
	extremeRatio = 100
	largestPage  = 1000 // inches
)

// pageOf reads ratio, size, pack and packmode. It also returns the height over
// the width that the author wants, or 0.
func pageOf(attrs *dotio.Attrs) (page scene.Page, ratio float64) {
	page.Pack = packOf(attrs)
	width, height, twoNumbers := strings.Cut(attrs.Get("size"), ",")
	if !twoNumbers {
		height = width
	}
	page.Size = geom.Size{W: 72 * measure.Number(width, 0, 0, largestPage), H: 72 * measure.Number(height, 0, 0, largestPage)}

	text := cmp.Or(attrs.Get("ratio"), attrs.Get(authored.RatioAttr))
	named := map[string]scene.Fit{"fill": scene.FitFill, "expand": scene.FitExpand, "compress": scene.FitCompress}[text]
	ratio = measure.Number(text, 0, 0, extremeRatio)
	switch {
	case named != scene.FitNatural && page.Size.W > 0 && page.Size.H > 0:
		page.Fit, ratio = named, page.Size.H/page.Size.W
	case ratio > 0:
		page.Fit = scene.FitRatio
	default:
		return page, 0
	}
	return page, min(max(ratio, 1.0/extremeRatio), extremeRatio)
}

// packOf reads pack, which is a truth value or a margin, and packmode, such as array_ct3.
func packOf(attrs *dotio.Attrs) (pack scene.Pack) {
	const largestMargin = 10_000
	text, mode := attrs.Get("pack"), attrs.Get("packmode")
	margin, err := strconv.Atoi(text)
	if err == nil && margin >= 0 {
		pack.Apart, pack.Margin = true, float64(min(max(margin, 1), largestMargin))
	}
	pack.Apart = pack.Apart || mode != "" || err != nil && measure.Bool(text, false)
	flags, isArray := strings.CutPrefix(mode, "array")
	if !isArray {
		return pack
	}
	has := func(letter string) float64 { return float64(min(strings.Count(flags, letter), 1)) }
	pack.Array, pack.ByColumn, pack.InOrder = true, has("c") > 0, has("i")+has("u") > 0
	pack.Align = geom.Pt(has("r")-has("l"), has("t")-has("b"))
	count, _ := strconv.Atoi(strings.TrimLeft(flags, "_cuitblr"))
	pack.Count = max(count, 0)
	return pack
}
