//go:build linux && (amd64 || arm64)

package hugepages

import (
	"sync"
	"syscall"
	"unsafe"
)

const (
	pageSize  = 2 << 20   // of a huge page, where a small one has 4 KB
	chunkSize = 4 << 20   // the runtime maps its heap in these
	stackSize = 128 << 20 // large, since a stack leaves small pages at two places

	madvCollapse = 25 // since Linux 6.1
)

var (
	mutex      sync.Mutex
	start, end uintptr // of the part of the heap that is advised; 0 if none is to be
)

func init() {
	if syscall.Getpagesize() == 4<<10 && onRequest() {
		start = uintptr(unsafe.Pointer(fresh())) &^ (pageSize - 1)
		adviseTo(start)
		// Advice alone does nothing for the page that is partly in use.
		syscall.RawSyscall(syscall.SYS_MADVISE, start, pageSize, madvCollapse)
	}
}

// onRequest reports whether the system gives huge pages on request, and not always
// or never.
func onRequest() bool {
	fd, err := syscall.Open("/sys/kernel/mm/transparent_hugepage/enabled", syscall.O_RDONLY|syscall.O_CLOEXEC, 0)
	if err != nil {
		return false
	}
	defer syscall.Close(fd)
	var modes [64]byte
	n, err := syscall.Read(fd, modes[:])
	return err == nil && string(modes[:n]) == "always [madvise] never\n"
}

// fresh returns an object of a size that has no span yet, which therefore lies
// where the heap is being filled.
//
//go:noinline
func fresh() *[20 << 10]byte { return new([20 << 10]byte) }

// adviseTo asks for huge pages up to the end of the chunk that an address is in.
func adviseTo(at uintptr) {
	end = max(end, at&^(chunkSize-1)+chunkSize)
	syscall.RawSyscall(syscall.SYS_MADVISE, start, end-start, syscall.MADV_HUGEPAGE)
}

// Cover asks for huge pages for the heap up to that size. They take no memory until
// they are used.
//
// Advice holds only for what is mapped, and the runtime maps the heap as it fills.
// So the heap is made to grow beforehand, by goroutines with large stacks. Those
// come from the heap and, unlike objects, go back to it without a collection.
func Cover(size uint64) {
	mutex.Lock()
	defer mutex.Unlock()
	var holders sync.WaitGroup
	tops, release := make(chan uintptr), make(chan struct{})
	for held := uint64(0); start != 0 && held < size && uint64(end-start) < size && hasRoom(); held += stackSize {
		holders.Go(func() { holdStack(nil, new(byte), tops, release) })
		adviseTo(<-tops)
	}
	close(release)
	holders.Wait()
}

// hasRoom reports whether the process may map a stack and as much again. The
// runtime would end the program at a refusal.
func hasRoom() bool {
	probe, err := syscall.Mmap(-1, 0, 2*stackSize, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	return err == nil && syscall.Munmap(probe) == nil
}

// holdStack grows the stack, sends where a variable of its caller's is then, and
// waits. Its frame has room for passing the ballast on. That is nil, so the room is
// never touched.
//
//go:noinline
func holdStack(b *ballast, mark *byte, top chan<- uintptr, release <-chan struct{}) {
	if b != nil {
		take(*b)
	}
	top <- uintptr(unsafe.Pointer(mark))
	<-release
}

// A call takes two copies of ballast, which are just too much for the next smaller
// stack. Only as an argument does so large a value stay out of the heap.
type ballast [stackSize / 4]byte

//go:noinline
func take(ballast) {}
