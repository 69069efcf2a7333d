package pipeline

import (
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestWholeNumbersAreWrittenAsByStrconv(t *testing.T) {
	check := func(n uint64) {
		if got, want := string(appendWhole([]byte("x"), n)), "x"+strconv.FormatUint(n, 10); got != want {
			t.Fatalf("got %q, want %q", got, want)
		}
	}
	for group := range uint64(10_000) { // every group of four digits, in either half
		check(group)
		check(group * 10_000)
		check(group*10_000 + 9999)
	}
	r := rand.New(rand.NewPCG(1, 2))
	for range 10_000 {
		check(r.Uint64() >> r.IntN(64))
	}
	check(1e8)
}
