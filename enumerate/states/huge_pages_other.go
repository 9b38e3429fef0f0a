//go:build !linux

package states

func preferHugePages([]uint64) {}
