package dotio

import (
	"hash/maphash"
	"runtime"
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
	want := t.slotFor(name)
	for i := t.home(want.key); ; i = (i + 1) & (len(t.slots) - 1) {
		s := &t.slots[i]
		if s.node == 0 {
			*nodes = append(doubled(*nodes), Node{Name: t.keep(name)})
			want.node = int32(len(*nodes))
			*s = want
			return s.node - 1, true
		}
		if s.key == want.key && s.long == want.long && (!s.long || (*nodes)[s.node-1].Name == string(name)) {
			return s.node - 1, false
		}
	}
}

// doubled returns list with twice the room if it is full. For a long list, append
// would leave four times its size in garbage.
func doubled[T any](list []T) []T {
	if len(list) < cap(list) {
		return list
	}
	return append(make([]T, 0, max(2*len(list), 8)), list...)
}

// slotFor returns the slot for a name, with its key set and its node left empty.
func (t *nameTable) slotFor(name []byte) slot {
	if len(name) > 8 {
		return slot{key: maphash.Bytes(t.seed, name), long: true}
	}
	key := uint64(0)
	for _, c := range name { // no byte of a name is zero, so names of different lengths get different keys
		key = key<<8 | uint64(c)
	}
	return slot{key: key}
}

// cachedSlots is the size up to which a table stays in a core's own cache: a megabyte.
const cachedSlots = 1 << 16

// prefetch brings the slots of the next few words of a text into the cache, and
// returns how much of the text it has seen. In a large table each look-up
// would wait for memory in turn. These loads are independent, so their waits overlap.
func (t *nameTable) prefetch(text []byte) (seen int) {
	const words = 64           // more loads than a core can wait for at once
	const longest = 16 * words // bytes; text with fewer names than that gains nothing
	var space [words]int
	homes, word := space[:0], 0
	for ; seen < min(len(text), longest) && len(homes) < len(space); seen++ {
		if c := text[seen]; !isLetter(c) && !isDigit(c) {
			if word < seen {
				homes = append(homes, t.home(t.slotFor(text[word:seen]).key))
			}
			word = seen + 1
		}
	}
	var sum int32
	for _, i := range homes {
		sum += t.slots[i].node
	}
	runtime.KeepAlive(sum)
	return seen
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
