//go:build unix && !linux

package smt

import "syscall"

// dieWithParent has no means here. If we are killed, the solver stops at its answer or at its own time limit.
func dieWithParent(*syscall.SysProcAttr) {}
