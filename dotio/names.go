package dotio

import (
	"hash/maphash"
	"strings"
)

// nameTable finds nodes by name. A short name is its own key, so that a
// look-up touches one cache line, where a map of strings touches three.
type nameTable struct {
	slots []slot // a power of two of them, at most half in use
	seed  maphash.Seed
	block strings.Builder // holds the newest names
}

type slot struct {
	key  uint64
	node int32 // the index plus one; 0 for an empty slot
	long bool  // the key is a hash
}

// index returns the index in *nodes of the node of that name. It appends the
// node if there is none, and says so.
func (t *nameTable) index(nodes *[]Node, name []byte) (node int32, added bool) {
	if 2*len(*nodes) >= len(t.slots) {
		t.grow()
	}
	want := slot{long: len(name) > 8}
	if want.long {
		want.key = maphash.Bytes(t.seed, name)
	} else {
		for _, c := range name { // none is zero
			want.key = want.key<<8 | uint64(c)
		}
	}
	for i := t.home(want.key); ; i = (i + 1) & (len(t.slots) - 1) {
		s := &t.slots[i]
		if s.node == 0 {
			*nodes = append(*nodes, Node{Name: t.keep(name)})
			want.node = int32(len(*nodes))
			*s = want
			return s.node - 1, true
		}
		if s.key == want.key && s.long == want.long && (!s.long || (*nodes)[s.node-1].Name == string(name)) {
			return s.node - 1, false
		}
	}
}

func (t *nameTable) home(key uint64) int {
	return int(maphash.Comparable(t.seed, key) & uint64(len(t.slots)-1))
}

func (t *nameTable) grow() {
	old := t.slots
	if old == nil {
		t.seed = maphash.MakeSeed()
	}
	t.slots = make([]slot, max(64, 2*len(old)))
	for _, s := range old {
		if s.node != 0 {
			i := t.home(s.key)
			for t.slots[i].node != 0 {
				i = (i + 1) & (len(t.slots) - 1)
			}
			t.slots[i] = s
		}
	}
}

// keep returns a copy of text that shares its allocation with its neighbours.
func (t *nameTable) keep(text []byte) string {
	if t.block.Cap()-t.block.Len() < len(text) {
		size := max(len(text), min(2*t.block.Cap(), 1<<16), 256)
		t.block = strings.Builder{}
		t.block.Grow(size)
	}
	start := t.block.Len()
	t.block.Write(text)
	return t.block.String()[start:]
}
