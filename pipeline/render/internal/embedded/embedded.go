// Package embedded puts into an SVG the images and the fonts that it refers to.
// A browser loads nothing else for an SVG that it shows through <img>.
package embedded

import (
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"strings"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/fonts"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/svgtext"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/woff"
)

// An Image is the content of a file.
type Image struct {
	Format string // as in package image, or "svg"
	Data   []byte
	Size   geom.Size
}

func dataURL(mediaType string, data []byte) string {
	return "data:" + mediaType + ";base64," + base64.StdEncoding.EncodeToString(data)
}

func (m Image) url() string {
	if m.Format == "svg" {
		return dataURL("image/svg+xml", m.Data)
	}
	return dataURL("image/"+m.Format, m.Data)
}

// WithImages replaces the names of images by their content. One that is shown
// several times is stored once.
func WithImages(svg string, images map[string]Image) string {
	uses := map[string]int{}
	for t := range svgtext.Tokens(svg) {
		if t.Name() == "image" {
			uses[t.Get("xlink:href")]++
		}
	}
	symbols := map[string]string{}
	var definitions strings.Builder
	svg = svgtext.Edit(svg, func(t svgtext.Token) svgtext.Token {
		if t.Name() != "image" {
			return t
		}
		name := t.Get("xlink:href")
		m, known := images[name]
		if !known {
			return t
		} else if uses[name] == 1 {
			return t.With("xlink:href", m.url())
		}
		if symbols[name] == "" {
			symbols[name] = fmt.Sprint("canon_image", len(symbols)+1)
			fmt.Fprintf(&definitions, "\n"+`<defs><symbol id=%q viewBox="0 0 %g %g" preserveAspectRatio=%q><image width="%[2]g" height="%[3]g" xlink:href="%[5]s"/></symbol></defs>`,
				symbols[name], m.Size.W, m.Size.H, t.Get("preserveAspectRatio"), m.url())
		}
		use := "<use" + t[len("<image"):]
		return use.Without("preserveAspectRatio").With("xlink:href", "#"+symbols[name])
	})
	return svgtext.EditRoot(svg, func(root svgtext.Token) svgtext.Token { return root + svgtext.Token(definitions.String()) })
}

// WithFonts adds the used glyphs of the fonts that bitmaps are painted with, and
// names those first in each text. The SVG must name its fonts as Graphviz does with
// fontnames=ps. It also returns whether the licence of a font has kept that out.
func WithFonts(svg string, collector *fonts.Collector) (with string, restricted bool) {
	var used [][]*fonts.Excerpt // by each tag that names a font
	var open svgtext.Token
	for t := range svgtext.Tokens(svg) {
		if namesFont(t) {
			open, used = t, append(used, nil)
		} else if t.Name() != "" {
			open = ""
		} else if open != "" {
			used[len(used)-1] = collector.Add(t.Text(), fontName(open), styleOf(open))
		}
	}
	collector.Finish()

	families := map[*fonts.Excerpt]string{}
	var css strings.Builder
	svg = svgtext.Edit(svg, func(t svgtext.Token) svgtext.Token {
		if !namesFont(t) {
			return t
		}
		var list string
		for _, e := range used[0] {
			if restricted = restricted || e.Restricted; e.Restricted {
				continue
			}
			if families[e] == "" { // named after its content, since fonts are shared by a whole page
				file := woff.Encode(e)
				sum := sha256.Sum256(file)
				families[e] = fmt.Sprintf("font%x", sum[:4])
				fmt.Fprintf(&css, "@font-face { font-family: %s; src: url(%s) }\n", families[e], dataURL("font/woff", file))
			}
			list += families[e] + ","
		}
		used = used[1:]
		// The name is quoted, lest one that CSS cannot parse spoil the whole list.
		for name := range strings.SplitSeq(t.Get("font-family"), ",") {
			if name = strings.Trim(name, ` '"`); strings.Trim(strings.ToLower(name), "abcdefghijklmnopqrstuvwxyz-") != "" {
				name = "'" + strings.ReplaceAll(name, "'", "") + "'"
			}
			if name != "" {
				list += name + ","
			}
		}
		return t.With("font-family", strings.TrimSuffix(list, ","))
	})
	if css.Len() == 0 {
		return svg, restricted
	}
	// Each excerpt is bold or italic by itself, and its advances are not to be rounded.
	svg = svgtext.EditRoot(svg, func(root svgtext.Token) svgtext.Token {
		return root.With("style", "font-synthesis:none").With("text-rendering", "geometricPrecision")
	})
	return svgtext.WithStyle(svg, css.String()), restricted
}

func namesFont(t svgtext.Token) bool {
	return (t.Name() == "text" || t.Name() == "tspan") && t.Get("font-family") != ""
}

// fontName returns the name that the graph gave. Graphviz adds a generic family
// to a PostScript name, and a list that ends in one means the same without it.
func fontName(t svgtext.Token) string {
	name := t.Get("font-family")
	for _, generic := range []string{",serif", ",sans-Serif", ",monospace", ",fantasy"} {
		name = strings.TrimSuffix(name, generic)
	}
	return name
}

func styleOf(t svgtext.Token) fonts.Style {

	return fonts.Style{Bold: t.Get("font-weight") == "bold", Italic: t.Get("font-style") != ""}
}
