package planarize

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
)

// Vary returns a map with the same vertices, edges and crossings, in which the
// seed has chosen anew the outer face and the face that each block hangs in.
// Seed 0 takes the largest faces. The two maps may share their Graph.
func (m *Map) Vary(seed uint64) *Map {
	out := *m
	if m.Edges() == 0 {
		return &out
	}
	b := splitBlocks(m)
	root := b.rate(seed)
	out.Outer = b.faces[root].first
	if len(b.blocks) > 1 {
		out.Graph = b.hang(seed, root)
	}
	return &out
}

// blockMap is a map taken apart at the nodes that are cut vertices.
type blockMap struct {
	*Map
	next      []int32 // along the faces that each block has on its own
	left      []int32 // the face of each half-edge, in that sense
	faces     []blockFace
	blocks    [][]int32 // the faces of each block
	order     []int32   // the blocks, parents first
	cutVertex []int32   // per block: the node at which it hangs
}

type blockFace struct {
	first, length, block int32
	wishes               int32 // nodes wanted outside that it would bring there
	score                float32
}

func (f *blockFace) beats(g *blockFace) bool {
	return f.wishes > g.wishes || f.wishes == g.wishes && f.score > g.score
}

// splitBlocks cuts each face walk into simple cycles, which are the faces of
// the blocks, and groups those that share an edge.
func splitBlocks(m *Map) *blockMap {
	halves := int32(2 * m.Edges())
	b := &blockMap{Map: m, next: make([]int32, halves), left: slices.Repeat([]int32{none}, int(halves))}
	b.faces = make([]blockFace, 0, m.Edges()-m.Vertices()+2)
	place := make([]int32, m.Nodes) // in walk, from 1
	var walk []int32
	cut := false
	closeFrom := func(i int32) {
		cycle := walk[i:]
		for k, h := range cycle {
			b.next[h], b.left[h] = cycle[(k+1)%len(cycle)], int32(len(b.faces))
			if v := m.Tail(h); int(v) < m.Nodes {
				place[v] = 0
			}
		}
		b.faces, walk = append(b.faces, blockFace{first: cycle[0], length: int32(len(cycle))}), walk[:i]
	}
	for start := range halves {
		if b.left[start] != none {
			continue
		}
		for h := range m.Face(start) {
			if v := m.Tail(h); int(v) < m.Nodes {
				if place[v] != 0 {
					closeFrom(place[v] - 1)
					cut = true
				}
				place[v] = int32(len(walk)) + 1
			}
			walk = append(walk, h)
		}
		closeFrom(0)
	}
	if !cut {
		b.blocks = [][]int32{upTo(len(b.faces))}
		return b
	}
	s := sets.New(len(b.faces))
	for h := int32(0); h < halves; h += 2 {
		s.Union(b.left[h], b.left[h+1])
	}
	for f := range int32(len(b.faces)) {
		if first := s.Find(f); first != f {
			b.faces[f].block = b.faces[first].block
		} else {
			b.faces[f].block, b.blocks = int32(len(b.blocks)), append(b.blocks, nil)
		}
		b.blocks[b.faces[f].block] = append(b.blocks[b.faces[f].block], f)
	}
	return b
}

func (b *blockMap) block(h int32) int32 { return b.faces[b.left[h]].block }

// eachCorner visits the half-edges of face f.
func (b *blockMap) eachCorner(f int32, visit func(h int32)) {
	for h, i := b.faces[f].first, b.faces[f].length; i > 0; h, i = b.next[h], i-1 {
		visit(h)
	}
}

// orient roots the tree of blocks.
func (b *blockMap) orient(root int32) {
	b.order, b.cutVertex = []int32{root}, slices.Repeat([]int32{none}, len(b.blocks))
	done := make([]bool, b.Nodes)
	for i := 0; len(b.order) < len(b.blocks); i++ {
		for _, f := range b.blocks[b.order[i]] {
			b.eachCorner(f, func(h int32) {
				v := b.Tail(h)
				if int(v) >= b.Nodes || done[v] {
					return
				}
				done[v] = true
				for k := range b.Around(v) {
					if c := b.block(k); c != b.order[i] && b.cutVertex[c] == none {
						b.cutVertex[c], b.order = v, append(b.order, c)
					}
				}
			})
		}
	}
}

// lengthWithoutFrames returns the length that face f would have without the frames: the nodes
// on it, and those on the faces just behind a frame.
func (b *blockMap) lengthWithoutFrames(f int32) (length int32) {
	if len(b.frames) == 0 {
		return b.faces[f].length
	}
	count := func(h int32) {
		if int(b.Tail(h)) < b.Nodes {
			length++
		}
	}
	b.eachCorner(f, func(h int32) {
		count(h)
		if b.Frame(h) != none {
			for k, i := b.next[h^1], 0; k != h^1 && i < stepsBehindFrame; k, i = b.next[k], i+1 {
				count(k)
			}
		}
	})
	return length
}

// rate scores the faces by what would lie outside if they were their block's
// outer face, and returns the best one of the largest block that may be outer.
func (b *blockMap) rate(seed uint64) (root int32) {
	var region []int32
	if len(b.frames) > 0 {
		region = b.Regions()
	}
	open := func(f int32) bool { return region == nil || region[b.faces[f].first] == scene.Root }
	root = none
	for f := range int32(len(b.faces)) {
		if open(f) && (root == none || len(b.blocks[b.faces[f].block]) > len(b.blocks[b.faces[root].block])) {
			root = f
		}
	}
	b.orient(b.faces[root].block)

	r := newRand(seed)
	wishes, load := make([]int32, b.Vertices()), make([]float32, b.Vertices())
	for _, v := range b.outside {
		wishes[v]++
	}
	for _, c := range slices.Backward(b.order) {
		halves, most := int32(0), int32(0)
		for _, f := range b.blocks[c] {
			halves += b.faces[f].length
		}
		vertices := halves/2 - int32(len(b.blocks[c])) + 2
		for _, f := range b.blocks[c] {
			face := &b.faces[f]
			length := b.lengthWithoutFrames(f)
			face.score = float32(length)
			if len(b.blocks) > 1 || len(b.outside) > 0 {
				b.eachCorner(f, func(h int32) {
					if v := b.Tail(h); v != b.cutVertex[c] {
						face.wishes += wishes[v]
						face.score += load[v]
					}
				})
			}
			if face.length >= vertices {
				face.score *= outerplanarBonus
			} else if length == 3 {
				face.score /= trianglePenalty
			}
			if seed != 0 {
				face.score *= 1 + r.Float32()
			}
			most = max(most, face.wishes)
		}
		if v := b.cutVertex[c]; v != none {
			wishes[v] += most
			load[v] += blockLoad
		}
	}
	for _, f := range b.blocks[b.order[0]] {
		if open(f) && b.faces[f].beats(&b.faces[root]) {
			root = f
		}
	}
	return root
}

// hang puts the blocks together again. Each opens its best face towards its
// cut vertex, and hangs in its parent's outer face or else its best one.
func (b *blockMap) hang(seed uint64, root int32) *plane.Graph {
	ccw := make([]int32, len(b.next))
	for h, next := range b.next {
		ccw[next] = int32(h) ^ 1
	}
	r := newRand(seed)
	outer := slices.Repeat([]int32{none}, len(b.blocks)) // the outer face of each block
	outer[b.order[0]] = root
	corner := slices.Repeat([]int32{none}, len(b.blocks))
	done := make([]bool, b.Nodes)
	var ring, children []int32
	for _, c := range b.order[1:] {
		v := b.cutVertex[c]
		if done[v] {
			continue
		}
		done[v] = true
		ring, children = slices.AppendSeq(ring[:0], b.Around(v)), children[:0]
		if b.ordered {
			first := slices.IndexFunc(ring, func(h int32) bool { return b.cutVertex[b.block(h)] != v })
			ring = slices.Concat(ring[first:], ring[:first])
		} else {
			slices.SortFunc(ring, func(h, k int32) int { return int(b.owner(h) - b.owner(k)) })
		}
		parent := none
		for _, h := range ring {
			d := b.block(h)
			if b.cutVertex[d] != v {
				parent = d
			} else if corner[d] == none {
				children = append(children, d)
			}
			if old := corner[d]; old == none || b.left[h] == outer[d] ||
				b.left[old] != outer[d] && b.faces[b.left[h]].beats(&b.faces[b.left[old]]) {
				corner[d] = h
			}
		}
		if seed != 0 && !b.ordered {
			r.Shuffle(len(children), func(i, k int) { children[i], children[k] = children[k], children[i] })
		}
		after := corner[parent]
		for _, d := range children {
			h := corner[d]
			ccw[after], ccw[h] = ccw[h], ccw[after]
			after, outer[d], corner[d] = h, b.left[h], none
		}
		corner[parent] = none
	}
	return plane.FromRotation(b.Vertices(), b.EdgeList(), func(link func(h, ccw int32)) {
		for h, next := range ccw {
			link(int32(h), next)
		}
	})
}
