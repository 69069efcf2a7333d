// Package gvmodule decides what go-graphviz loads as its WebAssembly module.
//
// Loading takes time in proportion to the module's code: it is decoded, validated
// and hashed, and its machine code is read and checked. Half of that code lays
// graphs out, which a graph with all its positions has no need of. A program that
// runs before go-graphviz is initialised can have it load an abridged module. Once
// the machine code of that is in the cache, an outline of the module is enough.
//
// The package does not import go-graphviz, whose initialisation is that loading.
package gvmodule

import (
	_ "unsafe" // for go:linkname
)

//go:linkname code github.com/goccy/go-graphviz/internal/wasm.wasmFile
var code []byte // what go-graphviz loads

// shipped is the module that go-graphviz embeds. The linker has filled that in.
var shipped = code

// Load has go-graphviz make a new instance of the module in use, for all its further
// calls. It must not be called before go-graphviz is initialised.
//
//go:linkname Load github.com/goccy/go-graphviz/internal/wasm.init.0
func Load()

// Prepare is called before each loading but the first, and done after it, which
// may load again. With
// whole set, it must not leave an abridged module in use. The command replaces it.
var Prepare = func(whole bool) (done func()) { return func() {} }

// Use has go-graphviz load a module from [Abridge] or [Outline], or if that is nil its own.
func Use(abridged []byte) {
	if code = abridged; abridged == nil {
		code = shipped
	}
}

// IsAbridged reports whether the module in use is an abridged one.
func IsAbridged() bool { return len(code) != len(shipped) }

// IsKnown reports whether go-graphviz embeds the module that this project was
// written for, as far as its length tells.
func IsKnown() bool { return len(shipped) == 1_507_296 }
