package gvmodule

import (
	"fmt"
	"hash/crc32"
	"slices"
	"strings"
)

// entries are the exports that package engine uses, and go-graphviz as it starts.
const entries = `memory __data_end Y_invert _start malloc free
	agmemread agclose gvLayout gvFreeLayout gvRenderData gvplugin_install gvtextlayout_select
	wasm_bridge_set_TextLayoutEngine_textlayout wasm_bridge_setError wasm_bridge_SymList_default
	wasm_bridge_getContextWithPlugins wasm_bridge_new_GraphDescriptor wasm_bridge_set_GraphDescriptor_directed
	wasm_bridge_set_GraphDescriptor_strict wasm_bridge_set_GraphDescriptor_maingraph`

// omitted are the functions that place nodes, route edges or run gvpr's programs.
// With them goes all that only they call.
const omitted = `dot_layout fdp_layout sfdp_layout twopi_layout circo_layout osage_layout patchwork_layout
	dot_cleanup fdp_cleanup sfdp_cleanup twopi_cleanup circo_cleanup osage_cleanup patchwork_cleanup
	stress_majorization_kD_mkernel stress_majorization_with_hierarchy sgd solve_model shortest_path circuit_model
	checkStart diffeq_model initial_positions removeOverlapWith adjustNodes packGraphs pccomps
	spline_edges spline_edges0 orthoEdges makeSpline makeSelfArcs makeStraightEdge
	getPath Pobsopen Plegal_arrangement makeObstacle placeLabels exeval`

func isEntry(name string) bool {
	constant, isGetter := strings.CutPrefix(name, "wasm_bridge_get_")
	return isGetter && (constant == strings.ToUpper(constant) || strings.HasPrefix(constant, "API_"))
}

// Version is a name for the result of Abridge, which changes when that does.
func Version() string {
	// The data at the module's end moves with any change to it.
	sample := shipped[max(len(shipped)-4096, 0):]
	return fmt.Sprintf("%x-%08x", len(shipped), crc32.ChecksumIEEE(slices.Concat(sample, []byte(entries+omitted))))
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
	omit, keep := strings.Fields(omitted), strings.Fields(entries)
	for _, e := range m.exports {
		if e.kind == functionKind && slices.Contains(omit, e.name) {
			m.functions[e.index-m.imported].body = []byte{0, 0x00, 0x0b} // no locals, unreachable, end
		}
	}
	m.exports = slices.DeleteFunc(m.exports, func(e export) bool { return !isEntry(e.name) && !slices.Contains(keep, e.name) })
	m.prune()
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
