package pipeline

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func TestASearchTreeReadsInOrder(t *testing.T) {
	for seed := range uint64(24) {
		head, corners := []string{"", "ordering=out", "splines=ortho", "rankdir=LR"}[seed%4], [2]string{"sw", "se"}
		if head == "rankdir=LR" {
			corners[0] = "ne"
		}
		keys := rand.New(rand.NewPCG(seed, 0)).Perm(3 + 2*int(seed))
		children := map[[2]int]int{}
		for _, key := range keys[1:] {
			for at := keys[0]; at != key; {
				slot := [2]int{at, min(max(key-at, 0), 1)}
				if _, taken := children[slot]; !taken {
					children[slot] = key
				}
				at = children[slot]
			}
		}
		var text strings.Builder
		for _, key := range keys {
			for side, corner := range corners {
				if child, ok := children[[2]int{key, side}]; ok {
					fmt.Fprintf(&text, "%d:%s -> %d\n", key, corner, child)
				}
			}
		}
		p := pictureOf(t, "digraph { node [shape=circle] "+head+"\n"+text.String()+"}", Options{})
		for key := 1; key < len(keys); key++ {
			a, b := strconv.Itoa(key-1), strconv.Itoa(key)
			step := p.x(b) - p.x(a)
			if head == "rankdir=LR" {
				step = p.y(a) - p.y(b)
			}
			if step < 18 {
				t.Errorf("seed %d, %s: %s is only %v beyond %s", seed, head, b, step, a)
			}
		}
	}
}
