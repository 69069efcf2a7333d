// Package door keeps a diagram beside the code that it describes.
//
//	go generate ./examples/go/generate
//
// draws door.svg, and fails if the diagram has stopped being planar.
package door

//go:generate go run github.com/dot-canon/dot-canon/cmd/dot-canon --strict --sorted -Tsvg -o door.svg door.gv
