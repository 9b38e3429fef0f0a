package smt

import "syscall"

// dieWithParent has the kernel kill the child if we are killed.
func dieWithParent(attributes *syscall.SysProcAttr) { attributes.Pdeathsig = syscall.SIGKILL }
