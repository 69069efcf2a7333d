package engine

import (
	"bytes"
	"context"
	"encoding/binary"
	"io/fs"
	"math"
	"reflect"
	_ "unsafe" // for go:linkname

	"github.com/dot-canon/dot-canon/internal/gvmodule"
	"github.com/goccy/go-graphviz"
	"github.com/goccy/go-graphviz/gvc"
	"github.com/tetratelabs/wazero/api"
)

// go-graphviz has no call that measures text for Graphviz, frees an output, or
// replaces its one instance after a fault. Two of its private names, and
// [gvmodule.Load], give all that. Another version may link all the same, so [Usable] checks it.

//go:linkname active github.com/goccy/go-graphviz/internal/wasm.mod
var active *module // the instance that go-graphviz's calls and callbacks use

//go:linkname onTextLayout github.com/goccy/go-graphviz/internal/wasm.Register_TextLayoutEngine_TextLayout
func onTextLayout(func(span *struct{ address uint64 }, fontPaths []string) (uint64, error))

// module is the start of go-graphviz's WasmModule.
type module struct {
	api.Module
	files *struct{ fs.FS } // what graphviz.SetFileSystem has set
}

// An address is a place in an instance's memory, or any other C int.
type address = uint32

const wordSize = 4

// An instance is a running Graphviz. Its methods panic if Graphviz fails.
type instance struct {
	*module
	context   address // its GVC_t
	functions map[string]api.Function
	abridged  bool // it can draw, but not lay out
}

// adopted tells that the instance which go-graphviz starts with has been used.
var adopted bool

// newInstance returns an instance that is not abridged if whole is set.
func newInstance(whole bool) *instance {
	in := &instance{module: active, functions: map[string]api.Function{}}
	defer in.enter()()
	if adopted || whole && gvmodule.IsAbridged() {
		done := gvmodule.Prepare(whole || !gvmodule.IsAbridged())
		gvmodule.Load() // which sets active
		done()
		in.module = active
	}
	adopted, in.abridged = true, gvmodule.IsAbridged()
	c, err := gvc.NewWithPlugins(context.Background())
	if err != nil {
		panic(err)
	}
	in.context = address(reflect.ValueOf(c).Elem().Field(0).Elem().Field(0).Uint())
	in.installRuler()
	in.endStyles()
	return in
}

// enter makes go-graphviz use the instance until leave is called. A program that
// calls go-graphviz itself thus keeps the instance that its objects live in.
func (in *instance) enter() (leave func()) {
	outer := active
	active = in.module
	return func() { active = outer }
}

// call calls a C function, and returns its result if it has one.
func (in *instance) call(name string, args ...address) address {
	f := in.functions[name]
	if f == nil {
		f = in.ExportedFunction(name)
		in.functions[name] = f
	}
	stack := make([]uint64, len(args)+1)
	for i, a := range args {
		stack[i] = uint64(a)
	}
	if err := f.CallWithStack(context.Background(), stack); err != nil {
		panic(err)
	}
	return address(stack[0])
}

// bytes returns a part of the memory, which holds until the next call.
func (in *instance) bytes(at address, size uint32) []byte {
	data, ok := in.Memory().Read(at, size)
	if !ok {
		panic("an address is outside its memory")
	}
	return data
}

func (in *instance) word(at address) uint32 {
	return binary.LittleEndian.Uint32(in.bytes(at, wordSize))
}

func (in *instance) float(at address) float64 {
	return math.Float64frombits(binary.LittleEndian.Uint64(in.bytes(at, 8)))
}

// text returns the C string at an address.
func (in *instance) text(at address) string {
	text, _, _ := bytes.Cut(in.bytes(at, in.Memory().Size()-at), []byte{0})
	return string(text)
}

// newString copies data into memory that is to be freed, and ends it with a zero.
func (in *instance) newString(data []byte) address {
	size := uint32(len(data)) + 1
	at := in.call("malloc", size)
	if at == 0 {
		panic("it is out of memory")
	}
	to := in.bytes(at, size)
	to[copy(to, data)] = 0
	return at
}

// newWords makes a C struct of those fields.
func (in *instance) newWords(words ...uint32) address {
	data, _ := binary.Append(nil, binary.LittleEndian, words)
	return in.newString(data)
}

// endStyles lets the borders of HTML tables be dashed and dotted in draw
// operations. Graphviz takes a style for a list that an empty string ends, but
// for these two it has plain strings, and would write out all the constants that
// follow them. The next constant is in each case a message that nobody sees.
func (in *instance) endStyles() {
	constants := in.constants()
	for _, c := range []struct{ style, next string }{{"dashed", "limit on input"}, {"dotted", "memory exhausted"}} {
		if i := bytes.Index(constants, []byte(c.style+"\x00"+c.next)); i >= 0 {
			constants[i+len(c.style)+1] = 0
		}
	}
}

// useFiles lets Graphviz read only these files, until restore gives it back
// those that the program may have set for its own use of go-graphviz.
func (in *instance) useFiles(files fs.FS) (restore func()) {
	outer := in.files.FS
	graphviz.SetFileSystem(files)
	return func() { graphviz.SetFileSystem(outer) }
}

// escapeFig has the fig format write a byte beyond ASCII with its backslash,
// until restore is called. Its pattern "%03o" is the end of another constant,
// and such a byte has three octal digits without the zero.
func (in *instance) escapeFig() (restore func()) {
	const shipped, mended = "\\%03o\x00", "\\\\%3o\x00"
	at := bytes.Index(in.constants(), []byte(shipped))
	copy(in.constants()[at:], mended)
	return func() { copy(in.constants()[at:], shipped) }
}

// constants returns the part of the memory that holds Graphviz's strings.
func (in *instance) constants() []byte {
	return in.bytes(0, address(in.ExportedGlobal("__data_end").Get()))
}
