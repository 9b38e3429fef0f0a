package smt

import (
	"os/exec"
	"sync"
	"unsafe"

	"golang.org/x/sys/windows"
)

// inOwnGroup sees to it that Windows kills the solver when we end. Until then the command's context does.
func inOwnGroup(*exec.Cmd) (killRest func()) {
	_ = joinJob() // without a job, an orphan still stops at its own time limit
	return func() {}
}

// jobLimits is passed by its address as an integer, so it must not be on a stack that moves.
var jobLimits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION

// joinJob puts this process, and so its children, into a job that ends with its only handle, which is ours.
var joinJob = sync.OnceValue(func() error {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return err
	}
	jobLimits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	_, err = windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&jobLimits)), uint32(unsafe.Sizeof(jobLimits)))
	if err != nil {
		return err
	}
	return windows.AssignProcessToJobObject(job, windows.CurrentProcess())
})
