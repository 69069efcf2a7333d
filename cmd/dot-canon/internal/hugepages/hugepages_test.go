//go:build linux && (amd64 || arm64)

package hugepages

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"testing"
	"unsafe"
)

// isAdvised asks the kernel whether it would give a huge page at an address.
func isAdvised(t *testing.T, p *byte) bool {
	maps, err := os.ReadFile("/proc/self/smaps")
	if err != nil {
		t.Fatal(err)
	}
	at, inside := uintptr(unsafe.Pointer(p)), false
	for line := range strings.Lines(string(maps)) {
		var from, to uintptr
		if n, _ := fmt.Sscanf(line, "%x-%x", &from, &to); n == 2 {
			inside = from <= at && at < to
		} else if inside && strings.HasPrefix(line, "VmFlags:") {
			return slices.Contains(strings.Fields(line), "hg")
		}
	}
	t.Fatalf("%#x is not mapped", at)
	return false
}

func TestCoverAdvisesWhatIsAllocatedLaterAndTakesNoMemory(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	var before, after syscall.Rusage
	syscall.Getrusage(syscall.RUSAGE_SELF, &before)
	const size, block = 300 << 20, 20 << 20
	Cover(size / 3)
	Cover(size)
	syscall.Getrusage(syscall.RUSAGE_SELF, &after)
	if grown := (after.Maxrss - before.Maxrss) << 10; grown > size/10 {
		t.Errorf("covering took %d bytes", grown)
	}
	var blocks [][]byte
	for i := range size/block - 1 {
		blocks = append(blocks, make([]byte, block))
		if got, want := isAdvised(t, &blocks[i][block-1]), start != 0; got != want {
			t.Fatalf("block %d: advised is %v, want %v", i, got, want)
		}
	}
	runtime.KeepAlive(blocks)
}

func TestCoverKeepsWithinALimitOnMemory(t *testing.T) {
	const inChild = "HUGEPAGES_LIMITED"
	if os.Getenv(inChild) == "" {
		child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), inChild+"=1")
		if out, err := child.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
		return
	}
	var pages [6]uint64 // the last is data and stack
	statm, _ := os.ReadFile("/proc/self/statm")
	if _, err := fmt.Sscan(string(statm), &pages[0], &pages[1], &pages[2], &pages[3], &pages[4], &pages[5]); err != nil {
		t.Fatal(err)
	}
	limit := pages[5]*uint64(os.Getpagesize()) + 3*stackSize
	if err := syscall.Setrlimit(syscall.RLIMIT_DATA, &syscall.Rlimit{Cur: limit, Max: limit}); err != nil {
		t.Fatal(err)
	}
	Cover(8 * stackSize) // the runtime dies if this asks for too much
}
