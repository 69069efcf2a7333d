package measure

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"encoding/xml"
	"errors"
	"fmt"
	"image"
	_ "image/gif" // formats whose size DecodeConfig reads
	_ "image/jpeg"
	_ "image/png"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	_ "golang.org/x/image/bmp"
	_ "golang.org/x/image/webp"
)

// The limits on an image, which has to be in memory to be painted.
const (
	maxImageBytes  = 64 << 20
	maxImagePixels = 50_000_000
)

// Image is an image file that can be drawn.
type Image struct {
	Path   string
	Format string    // "svg", or a name from package image
	Size   geom.Size // in pixels, or if it is SVG in points
}

// FindImage looks for the image of that name along a path. An error says why
// it is left out.
func FindImage(name string, path ImagePath) (Image, error) {
	found := Image{Path: path.Resolve(name)}
	err := found.read()
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		return Image{}, fmt.Errorf("image %.200q is left out: %w", name, err)
	}
	return found, nil
}

func (m *Image) read() error {
	info, err := os.Stat(m.Path)
	switch {
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return errors.New("it is not a file")
	case info.Size() > maxImageBytes:
		return fmt.Errorf("it is larger than the limit of %d MiB", maxImageBytes>>20)
	}
	file, err := os.Open(m.Path)
	if err != nil {
		return err
	}
	defer file.Close()
	config, format, err := image.DecodeConfig(file)
	switch {
	case err != nil, format == "tiff": // which only a program that renders would know
		m.Format, m.Size = "svg", svgSize(io.NewSectionReader(file, 0, info.Size()))
		if m.Size.W == 0 || m.Size.H == 0 {
			return errors.New("it is not PNG, JPEG, GIF, BMP, WebP, or SVG with a size")
		}
	case config.Width < 1 || config.Height < 1 || config.Width > maxImagePixels/config.Height:
		return fmt.Errorf("it has no pixels, or more than the limit of %d million", maxImagePixels/1_000_000)
	case format == "png" && !isWholePNG(file):
		return errors.New("it is cut short")
	default:
		m.Format, m.Size = format, geom.Size{W: float64(config.Width), H: float64(config.Height)}
	}
	return nil
}

// isWholePNG reports whether a PNG file's chunks lead to its last one.
func isWholePNG(file io.ReaderAt) bool {
	const signature, frame = 8, 12 // bytes before the first chunk, and round each one's data
	var head [8]byte               // a chunk's length and type
	for at := int64(signature); string(head[4:]) != "IEND"; at += frame + int64(binary.BigEndian.Uint32(head[:])) {
		if _, err := file.ReadAt(head[:], at); err != nil {
			return false
		}
	}
	return true
}

// image returns the size in points of the image of that name, or nothing and a
// warning.
func (r *Ruler) image(name string, at dotio.Pos) geom.Size {
	size, known := r.images[name]
	if known {
		return size
	}
	found, err := FindImage(name, r.ImagePath)
	if err != nil {
		r.Warn(at, "%v", err)
	}
	if size = found.Size; found.Format != "svg" {
		size = Whole(geom.Size{W: size.W * 72 / r.DPI, H: size.H * 72 / r.DPI})
	}
	if r.images == nil {
		r.images = map[string]geom.Size{}
	}
	r.images[name] = size
	return size
}

// svgSize returns the size of an SVG file, or nothing if it is none.
func svgSize(file io.Reader) geom.Size {
	decoder := xml.NewDecoder(bufio.NewReader(file))
	decoder.Strict = false
	decoder.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil }
	for {
		token, err := decoder.RawToken()
		if err != nil {
			return geom.Size{}
		}
		tag, ok := token.(xml.StartElement)
		if !ok {
			continue
		}
		if tag.Name.Local != "svg" {
			return geom.Size{}
		}
		size := geom.Size{W: svgLength(attrOf(tag.Attr, "width")), H: svgLength(attrOf(tag.Attr, "height"))}
		box := strings.Fields(strings.ReplaceAll(attrOf(tag.Attr, "viewBox"), ",", " "))
		if min(size.W, size.H) == 0 && len(box) == 4 {
			size = geom.Size{W: svgLength(box[2]), H: svgLength(box[3])}
		}
		return Whole(size)
	}
}

// svgLength converts a length to points as Graphviz does, to which a bare number is points.
func svgLength(text string) float64 {
	points := map[string]float64{"pt": 1, "px": 72.0 / 96, "pc": 12, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4}
	return Number(text, 0, 0, 1e6) * points[cmp.Or(strings.TrimLeft(text, "0123456789. "), "pt")]
}
