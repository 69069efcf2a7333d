package gvmodule

import (
	"encoding/binary"
	"fmt"
	"slices"
)

// The sections of a WebAssembly module that speak of functions.
const (
	customSection   = 0
	importSection   = 2
	functionSection = 3
	exportSection   = 7
	startSection    = 8
	elementSection  = 9
	codeSection     = 10
)

const (
	headerSize   = 8 // the magic number and the version
	functionKind = 0 // of an import or export
)

// A reader takes a module apart. It panics at what it does not know.
type reader struct{ rest []byte }

func (r *reader) bytes(n int) []byte {
	taken := r.rest[:n:len(r.rest)]
	r.rest = r.rest[n:]
	return taken
}

func (r *reader) byte() byte { return r.bytes(1)[0] }

// number reads an unsigned LEB128 number, or skips a signed one.
func (r *reader) number() int {
	value := 0
	for shift := 0; ; shift += 7 {
		b := r.byte()
		value |= int(b&0x7f) << shift
		if b < 0x80 {
			return value
		}
	}
}

// sized reads bytes that follow their count.
func (r *reader) sized() []byte { return r.bytes(r.number()) }

func appendNumber(out []byte, n int) []byte { return binary.AppendUvarint(out, uint64(n)) }

func appendSized(out, data []byte) []byte { return append(appendNumber(out, len(data)), data...) }

type section struct {
	id   byte
	data []byte
}

type export struct {
	name  string
	kind  byte
	index int
}

// A function is one that the module defines.
type function struct {
	signature int
	body      []byte
}

// A module is the parts of a WebAssembly module that refer to functions, which
// are numbered from the imported ones on. It follows chapter 5 of the
// WebAssembly Core Specification, as far as a C compiler's output needs.
type module struct {
	header    []byte
	sections  []section
	imported  int
	functions []function
	exports   []export
	tableHead []byte // what precedes the entries in the element section
	table     []int  // the functions whose address is taken
}

func parse(code []byte) *module {
	all := reader{code}
	m := &module{header: all.bytes(headerSize)}
	for len(all.rest) > 0 {
		s := section{all.byte(), all.sized()}
		m.sections = append(m.sections, s)
		switch r := (reader{s.data}); s.id {
		case importSection:
			m.imported = r.number()
			for range m.imported {
				r.sized()
				r.sized()
				expect(r.byte() == functionKind, "an import that is no function")
				r.number()
			}
		case functionSection:
			m.functions = make([]function, r.number())
			for i := range m.functions {
				m.functions[i].signature = r.number()
			}
		case exportSection:
			for range r.number() {
				m.exports = append(m.exports, export{string(r.sized()), r.byte(), r.number()})
			}
		case startSection:
			expect(false, "a start function")
		case elementSection:
			m.tableHead = r.bytes(5)
			expect(string(m.tableHead) == "\x01\x00\x41\x01\x0b", "a table that is not one segment from 1 on")
			for range r.number() {
				m.table = append(m.table, r.number())
			}
		case codeSection:
			for i := range r.number() {
				m.functions[i].body = r.sized()
			}
		}
	}
	return m
}

func expect(known bool, otherwise string) {
	if !known {
		panic("the module has " + otherwise)
	}
}

// encode returns the module's bytes, without its custom sections.
func (m *module) encode() []byte {
	out := slices.Clone(m.header)
	for _, s := range m.sections {
		var data []byte
		switch s.id {
		case customSection:
			continue
		case functionSection:
			data = appendNumber(data, len(m.functions))
			for _, f := range m.functions {
				data = appendNumber(data, f.signature)
			}
		case exportSection:
			data = appendNumber(data, len(m.exports))
			for _, e := range m.exports {
				data = appendNumber(append(appendSized(data, []byte(e.name)), e.kind), e.index)
			}
		case elementSection:
			data = appendNumber(slices.Clone(m.tableHead), len(m.table))
			for _, f := range m.table {
				data = appendNumber(data, f)
			}
		case codeSection:
			data = appendNumber(data, len(m.functions))
			for _, f := range m.functions {
				data = appendSized(data, f.body)
			}
		default:
			data = s.data
		}
		out = appendSized(append(out, s.id), data)
	}
	return out
}

// withCallees returns a function's body with each function that it calls by
// number replaced by what change gives for it.
func withCallees(body []byte, change func(callee int) int) []byte {
	r := reader{body}
	for range r.number() { // the local variables
		r.number()
		r.byte()
	}
	out := make([]byte, 0, len(body))
	for len(r.rest) > 0 {
		const call = 0x10
		if op := r.byte(); op != call {
			r.skipOperands(op)
			continue
		}
		out = append(out, body[:len(body)-len(r.rest)]...)
		out = appendNumber(out, change(r.number()))
		body = r.rest
	}
	return append(out, body...)
}

// skipOperands passes over what follows an instruction's first byte.
func (r *reader) skipOperands(op byte) {
	numbers := 0
	switch {
	case op <= 0x01, op == 0x05, op == 0x0b, op == 0x0f, op == 0x1a, op == 0x1b, 0x45 <= op && op <= 0xc4:
		// unreachable, nop, else, end, return, drop, select, arithmetic
	case op <= 0x04, op == 0x0c, op == 0x0d, 0x20 <= op && op <= 0x24, 0x3f <= op && op <= 0x42:
		numbers = 1 // blocks, branches, variables, the memory's size, integers
	case op == 0x11, 0x28 <= op && op <= 0x3e:
		numbers = 2 // call_indirect, loads and stores
	case op == 0x0e: // br_table
		numbers = r.number() + 1
	case op == 0x43: // f32.const
		r.bytes(4)
	case op == 0x44: // f64.const
		r.bytes(8)
	case op == 0xfc: // saturating conversions; memory.init, data.drop, memory.copy and memory.fill
		numbers = [...]int{8: 2, 9: 1, 10: 2, 11: 1}[r.number()]
	default:
		panic(fmt.Sprintf("the module has the instruction %#x", op))
	}
	for range numbers {
		r.number()
	}
}
