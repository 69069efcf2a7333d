package render

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/xml"
	"errors"
	"fmt"
	"image"
	"os"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/fonts"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/svg"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/xdot"
)

// A picture is an image file that the graph names.
type picture struct {
	measure.Image
	name string // as the graph has it
	// alias is the name that Graphviz is given. It follows from the size, because
	// Graphviz remembers a name's size.
	alias string

	bitmap *paint.Picture // one of these is set when it is first painted
	vector *svg.Image
	broken bool
}

// standIn returns the file that Graphviz is shown. It reads just the size, and
// passes over most formats, so any bitmap becomes the start of a PNG. The scale
// applies to SVG.
func (p *picture) standIn(scale float64) []byte {
	if p.Format == "svg" {
		return fmt.Appendf(nil, "%s<svg width=\"%.0fpt\" height=\"%.0fpt\">\n", xml.Header, p.Size.W*scale, p.Size.H*scale)
	}
	header := binary.BigEndian.AppendUint32([]byte("\x89PNG\r\n\x1a\n\x00\x00\x00\x0dIHDR"), uint32(p.Size.W))
	return binary.BigEndian.AppendUint32(header, uint32(p.Size.H))
}

// aliasAt returns the alias of an SVG image for a bitmap of that resolution.
// Graphviz takes its points for pixels, and so is told a larger size there.
func (p *picture) aliasAt(dpi float64) string { return fmt.Sprintf("%sat%.0f", p.alias, dpi) }

// withBitmapImages returns the graph, or a copy that has its images drawn at
// their right size in a bitmap.
func (j *job) withBitmapImages() *dotio.Graph {
	if len(j.images) == 0 {
		return j.graph
	}
	dpi := xdot.DPI(j.graph.Attrs, xdot.Bitmap)
	var pairs []string
	for _, p := range j.images {
		if p.Format == "svg" {
			pairs = append(pairs, p.alias, p.aliasAt(dpi))
		}
	}
	g, aliases := copyOf(j.graph), strings.NewReplacer(pairs...)
	g.Attrs = g.Attrs.With(dotio.Attr{Name: "dpi", Value: fmt.Sprint(dpi)})
	rewrite(g, func(a dotio.Attr) string { return aliases.Replace(a.Value) })
	return g
}

// imageAliases returns a function that finds an image and gives its alias, or
// warns and gives "".
func (j *job) imageAliases() func(name string) string {
	aliases := map[string]string{"": ""}
	imagePath := measure.ImagePathOf(j.graph.Attrs)
	return func(name string) string {
		if alias, ok := aliases[name]; ok {
			return alias
		}
		found, err := measure.FindImage(name, imagePath)
		if err != nil {
			aliases[name] = ""
			if !slices.ContainsFunc(j.result.Warnings, func(w string) bool { return strings.HasSuffix(w, err.Error()) }) {
				j.warnf("%v", err)
			}
			return ""
		}
		sum := sha256.Sum256(fmt.Append(nil, name, found))
		aliases[name] = fmt.Sprintf("image%x", sum[:12])
		j.images = append(j.images, &picture{Image: found, name: name, alias: aliases[name]})
		return aliases[name]
	}
}

// paintImage paints the image with that alias in a box, or warns.
func (j *job) paintImage(alias string, box geom.Rect, canvas paint.Canvas, setter *fonts.Typesetter) {
	i := slices.IndexFunc(j.images, func(p *picture) bool { return strings.HasPrefix(alias, p.alias) })
	if i < 0 {
		return
	}
	p := j.images[i]
	if p.bitmap == nil && p.vector == nil && !p.broken {
		p.open(func(err error) { j.warnf("image %q is left out: %v", p.name, err) })
	}
	if p.bitmap != nil {
		canvas.Image(box, p.bitmap)
	}
	if p.vector == nil {
		return
	}
	if skipped := p.vector.Paint(canvas, box, setter); skipped != nil {
		j.warnf("image %q is painted without its %s; SVG output shows it whole", p.name, strings.Join(skipped, ", "))
	}
}

// open gets the picture ready to be painted. It calls fail, now or later, if the
// file turns out to be damaged.
func (p *picture) open(fail func(error)) {
	if p.Format == "svg" {
		data, err := os.ReadFile(p.Path)
		if err == nil {
			p.vector, err = svg.Read(data)
		}
		if p.broken = err != nil; p.broken {
			fail(err)
		}
		return
	}
	p.bitmap = &paint.Picture{Decode: func() image.Image {
		pixels, err := p.decode()
		if err != nil {
			fail(err)
		}
		return pixels
	}}
	if p.Format == "jpeg" {
		p.bitmap.JPEG = func() []byte {
			data, _ := os.ReadFile(p.Path) // if this fails, so will Decode
			return data
		}
	}
}

func (p *picture) decode() (image.Image, error) {
	data, err := os.ReadFile(p.Path)
	if err != nil {
		return nil, err
	}
	config, _, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil || p.Size != (geom.Size{W: float64(config.Width), H: float64(config.Height)}) {
		return nil, errors.New("it has changed since it was measured")
	}
	decoded, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return decoded, nil
}
