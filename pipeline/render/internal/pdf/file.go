package pdf

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"strconv"
	"strings"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
)

// A file is a list of PDF objects, numbered from 1.
type file struct {
	objects    []object
	compressor *zlib.Writer
}

// An object is text, and if it is a stream the data that follows that.
type object struct {
	text     string
	data     []byte
	isStream bool
}

// A ref is the number of an object.
type ref int

func (r ref) String() string { return strconv.Itoa(int(r)) + " 0 R" }

func (f *file) add(format string, args ...any) ref {
	f.objects = append(f.objects, object{text: fmt.Sprintf(format, args...)})
	return ref(len(f.objects))
}

// next returns the number that the next object will have.
func (f *file) next() ref { return ref(len(f.objects) + 1) }

// stream adds data, with more entries for its dictionary.
func (f *file) stream(entries string, data []byte) ref {
	const worthCompressing = 300
	if len(data) >= worthCompressing {
		var packed bytes.Buffer
		if f.compressor == nil {
			f.compressor = zlib.NewWriter(&packed)
		}
		f.compressor.Reset(&packed)
		f.compressor.Write(data)
		f.compressor.Close()
		entries, data = entries+"/Filter/FlateDecode", packed.Bytes()
	}
	return f.rawStream(entries, data)
}

// rawStream adds data as it is.
func (f *file) rawStream(entries string, data []byte) ref {
	f.objects = append(f.objects, object{fmt.Sprintf("<<%s/Length %d>>", entries, len(data)), data, true})
	return ref(len(f.objects))
}

// bytes returns the whole file.
func (f *file) bytes(catalog ref) []byte {
	const frame = 100 // more than an object takes beside its text and data
	size := frame
	for _, o := range f.objects {
		size += frame + len(o.text) + len(o.data)
	}
	out := append(make([]byte, 0, size), "%PDF-1.4\n%\xe2\xe3\xcf\xd3\n"...)
	index := fmt.Appendf(nil, "xref\n0 %d\n0000000000 65535 f \n", len(f.objects)+1)
	for i, o := range f.objects {
		index = fmt.Appendf(index, "%010d 00000 n \n", len(out))
		if out = append(out, fmt.Sprintf("%d 0 obj\n%s", i+1, o.text)...); o.isStream {
			out = append(append(append(out, "\nstream\n"...), o.data...), "\nendstream"...)
		}
		out = append(out, "\nendobj\n"...)
	}
	return append(out, fmt.Sprintf("%strailer\n<</Size %d/Root %v>>\nstartxref\n%d\n%%%%EOF\n", index, len(f.objects)+1, catalog, len(out))...)
}

// content is a stream of graphics operators.
type content []byte

// op adds an operator after its operands.
func (c *content) op(operator string, operands ...float64) {
	*c = append(append(append(*c, numbers(operands...)...), operator...), '\n')
}

func (c *content) matrix(operator string, m paint.Matrix) {
	c.op(operator, m.X.X, m.X.Y, m.Y.X, m.Y.Y, m.Origin.X, m.Origin.Y)
}

// path adds a path whose coordinates are multiplied by scale.
func (c *content) path(path paint.Path, scale float64) {
	for _, contour := range path {
		at := func(i int) geom.Point { return contour.Points[i].Mul(scale) }
		c.op("m", at(0).X, at(0).Y)
		for i := 1; i < len(contour.Points) && !contour.Curved; i++ {
			c.op("l", at(i).X, at(i).Y)
		}
		for i := 3; i < len(contour.Points) && contour.Curved; i += 3 {
			if a, b, to := at(i-2), at(i-1), at(i); a == at(i-3) && b == to {
				c.op("l", to.X, to.Y)
			} else {
				c.op("c", a.X, a.Y, b.X, b.Y, to.X, to.Y)
			}
		}
		if contour.Closed {
			c.op("h")
		}
	}
}

// numbers writes each value, followed by a space, without the exponent that PDF lacks.
func numbers(values ...float64) string {
	var text strings.Builder
	for _, v := range values {
		decimals := 2
		if -10 < v && v < 10 {
			decimals = 6 // may be a factor
		}
		text.WriteString(strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(v, 'f', decimals, 64), "0"), "."))
		text.WriteByte(' ')
	}
	return text.String()
}
