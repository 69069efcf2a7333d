package render

import (
	"cmp"
	"image/color"
	"os"
	"path/filepath"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/contrast"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/embedded"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/viewer"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/web"
)

// pageSVG names the SVG within an HTML page among Graphviz's formats.
const pageSVG = "svg:page"

// embeds reports whether an SVG format is to hold its images and fonts.
func (j *job) embeds(format string) bool {
	return format == pageSVG || measure.Bool(j.graph.Attrs.Get("canon_embed"), false)
}

// svgVariant is [job.variant] for the SVG formats.
func (j *job) svgVariant(format string) *dotio.Graph {
	g := withMarkedLines(withCellAnchors(j.graph))
	if j.embeds(format) {
		g = new(*g)
		g.Attrs = g.Attrs.With(dotio.Attr{Name: "fontnames", Value: "ps"})
	}
	if format == pageSVG {
		return viewer.Marked(copyOf(g))
	}
	return g
}

// backing returns the colour of the page that the graph's theme is for, and how
// readable its colours are to be made there. They stay as they are unless ok.
func (j *job) backing() (page color.NRGBA, standard contrast.Standard, ok bool) {
	switch j.graph.Attrs.Get("canon_theme") {
	case "dark", "blueprint":
		return web.DarkPage, contrast.Dark, true
	case "auto":
		return web.LightPage, contrast.Light, true
	}
	return web.LightPage, standard, false
}

// finishSVG returns the format of that name: svg, svgz before it is compressed,
// svg_inline or html.
func (j *job) finishSVG(name string) []byte {
	format := "svg"
	if name == "html" {
		format = pageSVG
	}
	svg, title := web.Described(string(j.mended(format)), j.graph)
	page, standard, adapts := j.backing()
	if adapts {
		svg = web.Readable(svg, page, standard)
	}
	darkRules := ""
	if name == "html" && page == web.LightPage {
		svg, darkRules = web.WithDarkClasses(svg, viewer.DarkScope)
	} else if j.graph.Attrs.Get("canon_theme") == "auto" {
		svg = web.Adaptive(svg)
	}
	if j.embeds(format) {
		svg = j.withContents(svg)
	}
	if name == "svg_inline" || name == "html" {
		given := plainStrings(j.graph)
		svg = web.Inline(svg, func(id string) bool { return given[id] })
	}
	if name == "html" {
		title = cmp.Or(title, filepath.Base(j.result.Report.File))
		svg = viewer.Page{SVG: svg, Title: title, Directed: j.graph.Directed, DarkRules: darkRules, AlwaysDark: page != web.LightPage}.HTML()
	}
	return []byte(svg)
}

// withContents puts the images and the fonts into an SVG.
func (j *job) withContents(svg string) string {
	images := map[string]embedded.Image{}
	for _, p := range j.images {
		if data, err := os.ReadFile(p.Path); err != nil {
			j.warnf("image %q is not embedded: %v", p.name, err)
		} else {
			images[p.name] = embedded.Image{Format: p.Format, Data: data, Size: p.Size}
		}
	}
	collector := library().NewCollector()
	svg, restricted := embedded.WithFonts(svg, collector)
	if j.warnOfMissing(collector.Missing); restricted {
		j.warnf("the licence of a font does not allow embedding it, so a reader needs it installed")
	}
	return embedded.WithImages(svg, images)
}
