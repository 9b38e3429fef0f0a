package smt

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"time"
)

const (
	maxOutput = 1 << 20
	// pipeDelay is how long a solver's own children may hold its output open.
	pipeDelay = time.Second
	// orphanDelay is how long after our limit a solver stops by itself, should we be gone.
	orphanDelay = 5 * time.Second
	// maxOwnLimit keeps that limit within the 32 bits of milliseconds that z3 has for it.
	maxOwnLimit = 20 * 24 * time.Hour
)

func (s *Solver) arguments() []string {
	limit := min(s.patience, maxOwnLimit) + orphanDelay
	if s.name == CVC5 {
		return []string{"--lang=smt2", fmt.Sprint("--tlimit=", limit.Milliseconds())}
	}
	// The older of z3's two simplex engines is the quicker one on our questions.
	return []string{"-smt2", "-in", "smt.arith.solver=2", fmt.Sprint("-T:", int(limit.Seconds()))}
}

func (s *Solver) command(ctx context.Context, arguments []string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, s.path, arguments...)
	// With large pages, z3 starts in half the time. Only glibc reads this, and a setting of the user's goes before it.
	cmd.Env, cmd.WaitDelay = append([]string{"GLIBC_TUNABLES=glibc.malloc.hugetlb=1"}, os.Environ()...), pipeDelay
	return cmd
}

// run gives a script to a new process. It returns what that printed, after an error too.
func (s *Solver) run(ctx context.Context, script string) (string, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, s.patience, fmt.Errorf("%s %w in %s", s.name, ErrTimeout, s.patience))
	defer cancel()
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)

	flooded := func() { stop(fmt.Errorf("%s printed far more than an answer", s.name)) }
	stdout, stderr := &boundedText{onFull: flooded}, &boundedText{onFull: flooded}
	cmd := s.command(ctx, s.arguments())
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(script), stdout, stderr
	killRest := inOwnGroup(cmd)

	// Linux ties the child to the thread that starts it, so that thread must last.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	err := cmd.Start()
	if err == nil {
		done := make(chan struct{})
		go watchMemory(ctx, cmd.Process.Pid, done)
		err = cmd.Wait()
		close(done)
	}
	killRest()
	switch {
	case ctx.Err() != nil:
		return "", context.Cause(ctx)
	case err != nil:
		said := excerpt(stdout.text.String() + stderr.text.String())
		return stdout.text.String(), fmt.Errorf("%s failed (%w) and printed %s", s.name, err, said)
	default:
		return stdout.text.String(), nil
	}
}

// boundedText keeps up to maxOutput bytes.
type boundedText struct {
	text   strings.Builder
	onFull func()
}

func (b *boundedText) Write(data []byte) (int, error) {
	if b.text.Len()+len(data) > maxOutput {
		b.onFull()
		return len(data), nil
	}
	return b.text.Write(data)
}
