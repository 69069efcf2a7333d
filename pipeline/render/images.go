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

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
)

// A picture is an image file that the graph names.
type picture struct {
	measure.Image
	name string // as the graph has it
	// alias is the name that Graphviz is given. It follows from the size, because
	// Graphviz remembers a name's size.
	alias   string
	decoded image.Image
}

// standIn returns the file that Graphviz is shown. It reads just the size, and
// passes over most formats, so any bitmap becomes the start of a PNG.
func (p *picture) standIn() []byte {
	if p.Vector {
		return fmt.Appendf(nil, "%s<svg width=\"%.0fpt\" height=\"%.0fpt\">\n", xml.Header, p.Size.W, p.Size.H)
	}
	header := binary.BigEndian.AppendUint32([]byte("\x89PNG\r\n\x1a\n\x00\x00\x00\x0dIHDR"), uint32(p.Size.W))
	return binary.BigEndian.AppendUint32(header, uint32(p.Size.H))
}

// imageAliases returns a function that finds an image and gives its alias, or
// warns and gives "".
func (j *job) imageAliases() func(name string) string {
	aliases := map[string]string{"": ""}
	imagePath := j.graph.Attrs.Get("imagepath")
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

// decodedImage returns the pixels of the image with that alias, or warns and returns nil.
func (j *job) decodedImage(alias string) image.Image {
	for _, p := range j.images {
		if p.alias != alias {
			continue
		}
		if p.decoded == nil {
			var err error
			if p.decoded, err = p.decode(); err != nil {
				j.warnf("image %q is left out: %v", p.name, err)
			}
		}
		return p.decoded
	}
	return nil
}

func (p *picture) decode() (image.Image, error) {
	data, err := os.ReadFile(p.Path)
	if err != nil {
		return nil, err
	}
	if p.Vector {
		return nil, errors.New("an SVG image shows only in SVG output")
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
