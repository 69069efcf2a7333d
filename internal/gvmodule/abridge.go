package gvmodule

import (
	"fmt"
	"hash/crc32"
	"slices"
	"strings"
)

// starters are the exports that go-graphviz uses as it starts, with those of [isConstant].
const starters = `_start malloc free wasm_bridge_new_GraphDescriptor wasm_bridge_set_GraphDescriptor_directed
	wasm_bridge_set_GraphDescriptor_strict wasm_bridge_set_GraphDescriptor_maingraph`

// entries are the exports that package engine uses.
const entries = `memory __data_end Y_invert
	agmemread agclose gvLayout gvFreeLayout gvRenderData gvplugin_install gvtextlayout_select
	wasm_bridge_set_TextLayoutEngine_textlayout wasm_bridge_setError wasm_bridge_SymList_default
	wasm_bridge_getContextWithPlugins`

// omitted are the functions that place nodes, route edges or run gvpr's programs.
// With them goes all that only they call.
const omitted = `dot_layout fdp_layout sfdp_layout twopi_layout circo_layout osage_layout patchwork_layout
	dot_cleanup fdp_cleanup sfdp_cleanup twopi_cleanup circo_cleanup osage_cleanup patchwork_cleanup
	stress_majorization_kD_mkernel stress_majorization_with_hierarchy sgd solve_model shortest_path circuit_model
	checkStart diffeq_model initial_positions removeOverlapWith adjustNodes packGraphs pccomps
	spline_edges spline_edges0 orthoEdges makeSpline makeSelfArcs makeStraightEdge
	getPath Pobsopen Plegal_arrangement makeObstacle placeLabels exeval`

// trap is the body of a function that must not be called: no locals, unreachable, end.
var trap = []byte{0, 0x00, 0x0b}

// isConstant reports whether an export returns one of Graphviz's constants.
func isConstant(name string) bool {
	constant, isGetter := strings.CutPrefix(name, "wasm_bridge_get_")
	return isGetter && (constant == strings.ToUpper(constant) || strings.HasPrefix(constant, "API_"))
}

// resultSum is the checksum of the results of Abridge and Outline, which a test keeps
// true. An outline must never meet the machine code of another abridgement.
const resultSum = 0x836a963d

// Version is a name for the results of Abridge and Outline, which changes when they do.
func Version() string {
	// The data at the module's end moves with any change to it.
	sample := shipped[max(len(shipped)-4096, 0):]
	return fmt.Sprintf("%x-%08x", len(shipped), crc32.Update(resultSum, crc32.IEEETable, sample))
}

// Abridge returns go-graphviz's module with only what draws a graph that has its
// positions. A call of anything else traps. It returns nil if the module is not
// as it expects.
func Abridge() (abridged []byte) {
	defer func() {
		if recover() != nil {
			abridged = nil
		}
	}()
	m := parse(shipped)
	omit, keep := strings.Fields(omitted), strings.Fields(starters+" "+entries)
	for _, e := range m.exports {
		if e.kind == functionKind && slices.Contains(omit, e.name) {
			m.functions[e.index-m.imported].body = trap
		}
	}
	m.exports = slices.DeleteFunc(m.exports, func(e export) bool { return !isConstant(e.name) && !slices.Contains(keep, e.name) })
	m.prune()
	return m.encode()
}

// Outline returns the abridged module without the bodies of its functions, but for
// those that go-graphviz calls as it starts. It is quick to validate, and fits the
// machine code of the abridged module. It returns nil if Abridge does.
func Outline() []byte {
	abridged := Abridge()
	if abridged == nil {
		return nil
	}
	m := parse(abridged)
	var reached []int
	reach := func(f int) int {
		if f >= m.imported && !slices.Contains(reached, f-m.imported) {
			reached = append(reached, f-m.imported)
		}
		return f
	}
	for _, e := range m.exports {
		if isConstant(e.name) || slices.Contains(strings.Fields(starters), e.name) {
			reach(e.index)
		}
	}
	for i := 0; i < len(reached); i++ {
		withCallees(m.functions[reached[i]].body, reach)
	}
	for i := range m.functions {
		if !slices.Contains(reached, i) {
			m.functions[i].body = trap
		}
	}
	return m.encode()
}

// prune removes the functions that nothing exported and nothing in the table
// leads to. It numbers the others in the order of a breadth-first search.
func (m *module) prune() {
	var kept []function
	numbers := map[int]int{}
	renumber := func(old int) int {
		if old < m.imported {
			return old
		}
		if _, seen := numbers[old]; !seen {
			numbers[old], kept = m.imported+len(kept), append(kept, m.functions[old-m.imported])
		}
		return numbers[old]
	}
	for i, e := range m.exports {
		if e.kind == functionKind {
			m.exports[i].index = renumber(e.index)
		}
	}
	for i, f := range m.table {
		m.table[i] = renumber(f)
	}
	for i := 0; i < len(kept); i++ {
		body := withCallees(kept[i].body, renumber) // which adds to kept
		kept[i].body = body
	}
	m.functions = kept
}
