package measure

import (
	"bytes"
	"encoding/xml"
	"image"
	_ "image/gif" // formats whose size DecodeConfig reads
	_ "image/jpeg"
	_ "image/png"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
)

// image returns the size of the image file of that name, or nothing and a
// warning.
func (r *Ruler) image(name string, at dotio.Pos) geom.Size {
	size, known := r.images[name]
	if known {
		return size
	}
	paths := []string{name}
	if r.ImagePath != "" && !filepath.IsAbs(name) {
		paths = nil
		for _, dir := range filepath.SplitList(r.ImagePath) {
			paths = append(paths, filepath.Join(dir, name))
		}
	}
	for _, path := range paths {
		if size = r.imageSize(fileStart(path)); !size.Empty() {
			break
		}
	}
	if size.Empty() {
		r.Warn(at, "image %.200q is missing, or is not a PNG, JPEG, GIF or SVG file with a size", name)
	}
	if r.images == nil {
		r.images = map[string]geom.Size{}
	}
	r.images[name] = size
	return size
}

// fileStart returns as much of a regular file as can precede an image's size.
func fileStart(path string) []byte {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	data, _ := io.ReadAll(io.LimitReader(file, 4<<20)) // what was read may be enough
	return data
}

func (r *Ruler) imageSize(data []byte) geom.Size {
	if config, _, err := image.DecodeConfig(bytes.NewReader(data)); err == nil {
		return Whole(geom.Size{W: float64(config.Width) * 72 / r.DPI, H: float64(config.Height) * 72 / r.DPI})
	}
	decoder := xml.NewDecoder(bytes.NewReader(data))
	decoder.Strict = false
	decoder.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil }
	for {
		token, err := decoder.RawToken()
		if err != nil {
			return geom.Size{}
		}
		if tag, ok := token.(xml.StartElement); ok {
			if tag.Name.Local != "svg" {
				return geom.Size{}
			}
			return svgSize(tag)
		}
	}
}

func svgSize(tag xml.StartElement) geom.Size {
	size := geom.Size{W: svgLength(attrOf(tag, "width")), H: svgLength(attrOf(tag, "height"))}
	box := strings.Fields(strings.ReplaceAll(attrOf(tag, "viewBox"), ",", " "))
	if (size.W == 0 || size.H == 0) && len(box) == 4 {
		size = geom.Size{W: svgLength(box[2]), H: svgLength(box[3])}
	}
	return Whole(size)
}

// svgLength converts a length to points as Graphviz does, to which a bare number is points.
func svgLength(text string) float64 {
	length := Number(text, 0, 0, 1e6)
	switch strings.TrimLeft(text, "0123456789. ") {
	case "", "pt":
		return length
	case "px":
		return length * 72 / 96
	case "pc":
		return length * 12
	case "in":
		return length * 72
	case "cm":
		return length * 72 / 2.54
	case "mm":
		return length * 72 / 25.4
	}
	return 0
}
