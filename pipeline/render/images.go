package render

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/xml"
	"errors"
	"fmt"
	"image"
	_ "image/gif" // the decoders register themselves
	_ "image/jpeg"
	_ "image/png"
	"io/fs"
	"os"
	"path/filepath"

	_ "golang.org/x/image/bmp"
	_ "golang.org/x/image/webp"
)

// A picture is an image file that the graph names.
type picture struct {
	name string // as the graph has it
	// alias is the name that Graphviz is given. It follows from the content,
	// because Graphviz remembers a name's size for as long as the process lives.
	alias   string
	data    []byte
	decoded image.Image
}

// standIn returns the file that Graphviz is shown. It reads just the size, and
// passes over most formats, so any bitmap becomes the start of a PNG.
func (p *picture) standIn() []byte {
	config, _, err := image.DecodeConfig(bytes.NewReader(p.data))
	if err != nil {
		return append([]byte(xml.Header), p.data...) // how it knows SVG
	}
	header := binary.BigEndian.AppendUint32([]byte("\x89PNG\r\n\x1a\n\x00\x00\x00\x0dIHDR"), uint32(config.Width))
	return binary.BigEndian.AppendUint32(header, uint32(config.Height))
}

// imageAliases returns a function that loads an image and gives its alias, or
// warns and gives "".
func (j *job) imageAliases() func(name string) string {
	aliases := map[string]string{"": ""}
	dirs := filepath.SplitList(j.graph.Attrs.Get("imagepath"))
	return func(name string) string {
		if alias, ok := aliases[name]; ok {
			return alias
		}
		data, err := readImage(name, dirs)
		if err != nil {
			j.warnf("image %q is left out: %v", name, err)
			aliases[name] = ""
			return ""
		}
		sum := sha256.Sum256(append([]byte(name+"\x00"), data...))
		aliases[name] = fmt.Sprintf("image%x", sum[:12])
		j.images = append(j.images, &picture{name: name, alias: aliases[name], data: data})
		return aliases[name]
	}
}

// readImage reads the file of that name in one of dirs or the working directory.
func readImage(name string, dirs []string) ([]byte, error) {
	path := name
	for _, dir := range dirs {
		if _, err := os.Stat(filepath.Join(dir, name)); err == nil && !filepath.IsAbs(name) {
			path = filepath.Join(dir, name)
			break
		}
	}
	var data []byte
	info, err := os.Stat(path)
	switch {
	case err != nil:
	case !info.Mode().IsRegular():
		err = errors.New("it is not a file")
	case info.Size() > maxImageBytes:
		err = fmt.Errorf("it is larger than the limit of %d MiB", maxImageBytes>>20)
	default:
		data, err = os.ReadFile(path)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		return nil, err
	}
	if _, _, err := image.DecodeConfig(bytes.NewReader(data)); err != nil && !bytes.Contains(data, []byte("<svg")) {
		return nil, errors.New("it is not PNG, JPEG, GIF, BMP, WebP or SVG")
	}
	return data, nil
}

// decodedImage returns the pixels of the image with that alias, or warns and returns nil.
func (j *job) decodedImage(alias string) image.Image {
	for _, p := range j.images {
		if p.alias != alias {
			continue
		}
		if p.decoded == nil {
			var err error
			if p.decoded, err = decode(p.data); err != nil {
				j.warnf("image %q is left out: %v", p.name, err)
			}
		}
		return p.decoded
	}
	return nil
}

func decode(data []byte) (image.Image, error) {
	config, _, err := image.DecodeConfig(bytes.NewReader(data))
	switch {
	case err != nil:
		return nil, errors.New("an SVG image shows only in SVG output")
	case config.Width < 1 || config.Height < 1 || config.Width > maxImagePixels/config.Height:
		return nil, fmt.Errorf("it has no pixels, or more than the limit of %d million", maxImagePixels/1_000_000)
	}
	decoded, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return decoded, nil
}
