//go:build !unix

package smt

import "os/exec"

// tether has no process groups to work with here. The command's context kills the solver itself.
func tether(*exec.Cmd) (sweep func()) { return func() {} }
