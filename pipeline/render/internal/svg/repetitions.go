package svg

import (
	"errors"
	"fmt"
)

// A load is what it takes to paint an element: so many elements, and so many bytes
// of their attributes and text.
type load struct{ elements, bytes int }

// checkRepetitions refuses an image whose use elements multiply each other far
// beyond the size of its file. It looks at each element once.
func (m *Image) checkRepetitions(file load) error {
	// A plot uses a mark once for each of its points, and a formula a glyph for
	// each letter. The fixed part is for a small file that tiles a page.
	most := load{30_000 + 4*file.elements, 4<<20 + 20*file.bytes}
	type extent struct {
		load
		height int
	}
	known := map[*element]extent{}
	tooDeep := fmt.Errorf("its <use> elements refer to themselves, or are nested deeper than the limit of %d", maxDepth)
	var visit func(e *element, depth int) (extent, error)
	visit = func(e *element, depth int) (extent, error) {
		total, ok := known[e]
		if depth+total.height > maxDepth {
			return total, tooDeep
		} else if ok {
			return total, nil
		}
		parts := e.children
		if target := m.linked(e.attrs["href"]); e.name == "use" && target != nil {
			parts = []*element{target}
		} else if e.name == "defs" {
			parts = nil
		}
		total.load = load{1, e.size}
		for _, part := range parts {
			x, err := visit(part, depth+1)
			if err != nil {
				return total, err
			}
			total = extent{load{total.elements + x.elements, total.bytes + x.bytes}, max(total.height, x.height+1)}
			if total.elements > most.elements || total.bytes > most.bytes {
				return total, errors.New("its <use> elements make repetitions beyond the limit")
			}
		}
		known[e] = total
		return total, nil
	}
	_, err := visit(m.root, 0)
	return err
}
