package main

// Package net links the C library where cgo is on, and that reserves 64 MiB of addresses for each thread. Under
// ulimit -v a few threads would take all that the heap needs. Builds without cgo leave this file out.

/*
#include <malloc.h>

__attribute__((constructor)) static void share_one_arena(void) {
#ifdef M_ARENA_MAX
	mallopt(M_ARENA_MAX, 1);
#endif
}
*/
import "C"
