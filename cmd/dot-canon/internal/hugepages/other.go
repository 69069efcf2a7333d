//go:build !(linux && (amd64 || arm64))

package hugepages

// Cover does nothing on this system.
func Cover(size uint64) {}
