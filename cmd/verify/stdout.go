package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"
)

// stdout is what every command prints to. Its writes never fail and never end the process, so that a command
// writes its files and reaches its verdict whatever becomes of the text.
type stdout struct {
	to  io.Writer
	err error // of the first write that failed; later ones are dropped
}

func newStdout() *stdout {
	// Unlike signal.Ignore, this is not passed on to the solvers.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	return &stdout{to: os.Stdout}
}

func (s *stdout) Write(text []byte) (int, error) {
	if s.err == nil {
		_, s.err = s.to.Write(text)
	}
	return len(text), nil
}

// failure says why the text was lost, so that this never exits with 0. A reader that leaves, as head does, is no
// failure: it has all that it wants.
func (s *stdout) failure() error {
	if s.err == nil || errors.Is(s.err, syscall.EPIPE) {
		return nil
	}
	return fmt.Errorf("cannot write the result: %w", s.err)
}

// stdoutIsGone reports whether a long printout may as well stop.
func stdoutIsGone(cmd *cobra.Command) bool {
	out, ok := cmd.OutOrStdout().(*stdout)
	return ok && out.err != nil
}
