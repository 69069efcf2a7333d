// Package hugepages has the heap backed by huge pages, where Linux gives them only
// to programs that ask.
//
// A run touches most of its memory once, so a quarter of its time can go on page
// faults, above all in a virtual machine. One huge page saves 512 of them.
//
// All of it is a hint: if the kernel declines or the runtime changes its ways, runs
// are slower and nothing else. The package imports little, so that it is
// initialised before most others have allocated anything.
package hugepages
