//go:build unix

package main

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
)

// program is the path of verify.
type program string

// measurement is what one process cost.
type measurement struct {
	wall, cpu time.Duration
	mebibytes float64 // the peak resident memory
	output    []byte
}

func measure(command *exec.Cmd, wantStatus int) (measurement, error) {
	command.Stderr = os.Stderr
	began := time.Now()
	output, err := command.Output()
	wall, state := time.Since(began), command.ProcessState
	if state == nil {
		return measurement{}, err
	}
	if state.ExitCode() != wantStatus {
		return measurement{}, fmt.Errorf("%s: %s, want status %d", command, state, wantStatus)
	}
	peak := float64(state.SysUsage().(*syscall.Rusage).Maxrss) / 1024
	if runtime.GOOS == "darwin" {
		peak /= 1024 // it counts bytes there, not KiB
	}
	return measurement{wall, state.UserTime() + state.SystemTime(), peak, output}, nil
}

// once runs a command, by default on two workers.
func (p program) once(args string, wantStatus int) (measurement, error) {
	command := exec.Command(string(p), strings.Fields(args)...)
	command.Env = append(os.Environ(), "GOMAXPROCS=2")
	return measure(command, wantStatus)
}

// median repeats a short command, up to nine times in about five seconds, and returns the middle run.
func (p program) median(args string, wantStatus int) (measurement, error) {
	var runs []measurement
	for began := time.Now(); len(runs) < 9 && time.Since(began) < 5*time.Second; {
		run, err := p.once(args, wantStatus)
		if err != nil {
			return run, err
		}
		runs = append(runs, run)
	}
	slices.SortFunc(runs, func(a, b measurement) int { return cmp.Compare(a.wall, b.wall) })
	return runs[len(runs)/2], nil
}

func outcome(met bool) string {
	if met {
		return "met"
	}
	return "MISSED"
}
