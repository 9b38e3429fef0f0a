package states

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// preferHugePages spares a large table most misses in the translation of addresses, which cost as much as the rest
// of a lookup. The advice covers the neighbours in the heap too, and the system is free to ignore it.
func preferHugePages(words []uint64) {
	const hugePage, leastWords = 2 << 20, 1 << 15
	if len(words) >= leastWords {
		start := uintptr(unsafe.Pointer(&words[0]))
		first, end := start&^(hugePage-1), (start+8*uintptr(len(words))+hugePage-1)&^(hugePage-1)
		_, _, _ = unix.Syscall(unix.SYS_MADVISE, first, end-first, unix.MADV_HUGEPAGE)
	}
}
