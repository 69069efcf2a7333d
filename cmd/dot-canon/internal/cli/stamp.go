package cli

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/dot-canon/dot-canon/pipeline"
)

// A stamp is a comment after a picture. It starts with this title and the
// picture's number within its file, and then has the guide as JSON, compressed
// with gzip, in Base64.
const stampTitle = " For a steady layout, dot-canon keeps here the guide of picture "

// stamp returns the comment, in SVG or in DOT, for the index-th picture of a file.
func stamp(guide *pipeline.Geometry, index int, svg bool) []byte {
	const lineLength = 120 // Graphviz cannot read a very long line
	nameless := *guide
	nameless.File = ""
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	json.NewEncoder(packer).Encode(nameless) // has no NaN, and a buffer takes all
	packer.Close()

	text := fmt.Appendf(nil, "%s%d\n", stampTitle, index+1)
	for line := range slices.Chunk(base64.StdEncoding.AppendEncode(nil, packed.Bytes()), lineLength) {
		text = append(append(text, line...), '\n')
	}
	return comment(string(text), svg)
}

// comment returns text as a comment in SVG or in DOT, which ends its line.
func comment(text string, svg bool) []byte {
	if svg {
		return []byte("<!--" + text + "-->\n")
	}
	return []byte("/*" + text + "*/\n")
}

// readStamps returns the guides in a file by the indexes of their pictures. A
// damaged stamp counts as none.
func readStamps(file []byte) map[int]*pipeline.Geometry {
	guides := map[int]*pipeline.Geometry{}
	for _, text := range bytes.Split(unzipped(file), []byte(stampTitle))[1:] {
		number, text, _ := bytes.Cut(text, []byte("\n"))
		n, badNumber := strconv.Atoi(string(bytes.TrimSpace(number)))
		packed, badText := base64.StdEncoding.AppendDecode(nil, text[:max(bytes.IndexAny(text, "*-"), 0)])
		guide := new(pipeline.Geometry)
		if badNumber == nil && badText == nil && json.Unmarshal(unzipped(packed), guide) == nil {
			guides[n-1] = guide
		}
	}
	return guides
}

// unzipped returns what gzip has packed into data, or else data itself.
func unzipped(data []byte) []byte {
	r, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return data
	}
	text, _ := io.ReadAll(io.LimitReader(r, longestInput))
	return text
}
