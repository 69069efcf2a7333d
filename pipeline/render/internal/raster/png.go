package raster

import (
	"bytes"
	"context"
	"encoding/binary"
	"hash/adler32"
	"hash/crc32"
	"io"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
	"github.com/klauspost/compress/flate"
)

const (
	packLevel   = 5 // of DEFLATE; higher ones take longer than they are worth on a diagram
	mostWorkers = 4 // each holds a band
)

// A strip is the rows of a band, compressed.
type strip struct {
	packed []byte
	size   int    // before that
	sum    uint32 // their Adler-32
	fault  any    // what painting them has panicked with
}

// WritePNG writes the canvas as PNG. Package png would need the whole image, and
// spends most of its time choosing filters, which do nothing for a diagram. Here
// each band is painted and compressed by itself, on whichever core is free.
func (c *Canvas) WritePNG(ctx context.Context, w io.Writer) error {
	size := c.bounds().Size()
	strips := make([]strip, (size.Y+c.bandRows()-1)/c.bandRows())
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(len(strips), runtime.GOMAXPROCS(0), mostWorkers) {
		workers.Go(func() {
			b := c.newBand()
			packer, _ := flate.NewWriter(nil, packLevel)
			for i := int(next.Add(1)) - 1; i < len(strips) && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
				strips[i] = c.pack(b, i*c.bandRows(), packer)
			}
		})
	}
	if workers.Wait(); ctx.Err() != nil {
		return ctx.Err()
	}

	file := []byte("\x89PNG\r\n\x1a\n")
	number := binary.BigEndian.AppendUint32
	chunk := func(name string, data []byte) {
		file = number(file, uint32(len(data)))
		start := len(file)
		file = append(append(file, name...), data...)
		file = number(file, crc32.ChecksumIEEE(file[start:]))
	}
	const bits, rgba = 8, 6
	chunk("IHDR", append(number(number(nil, uint32(size.X)), uint32(size.Y)), bits, rgba, 0, 0, 0))
	const zlibHeader, lastBlock = "\x78\x01", "\x03\x00"
	head, sum := []byte(zlibHeader), adler32.Checksum(nil)
	for _, s := range strips {
		if s.fault != nil {
			panic(s.fault) // where the caller can recover it
		}
		chunk("IDAT", append(head, s.packed...))
		head, sum = nil, joinSums(sum, s.sum, s.size)
	}
	chunk("IDAT", number([]byte(lastBlock), sum))
	chunk("IEND", nil)
	_, err := w.Write(file)
	return err
}

// pack paints and compresses the band that starts at a row. Its blocks end on a
// byte and refer to nothing before them, so that strips can follow each other.
func (c *Canvas) pack(b *band, top int, packer *flate.Writer) (s strip) {
	defer func() { s.fault = recover() }()
	var packed bytes.Buffer
	packer.Reset(&packed)
	sum, noFilter := adler32.New(), []byte{0}
	out := io.MultiWriter(packer, sum)
	c.paintBand(b, top, func(_ int, row []byte) {
		paint.Straighten(row)
		out.Write(noFilter)
		out.Write(row)
		s.size += 1 + len(row)
	})
	packer.Flush()
	s.packed, s.sum = packed.Bytes(), sum.Sum32()
	return s
}

// joinSums returns the Adler-32 of two texts in a row, from theirs and the length
// of the second. By RFC 1950 the low half is 1 plus the sum of the bytes, and the
// high half is the sum of the low half after each byte.
func joinSums(first, second uint32, length int) uint32 {
	const modulus = 65521
	bytesOfFirst := uint64(first&0xffff) + modulus - 1
	low := (bytesOfFirst + uint64(second&0xffff)) % modulus
	high := (uint64(first>>16) + uint64(second>>16) + bytesOfFirst*uint64(length%modulus)) % modulus
	return uint32(high<<16 | low)
}
