// Package smttest finds real solvers for tests.
package smttest

import (
	"fmt"
	"os"
	"testing"
	"time"

	"binstretch/internal/smt"
)

// Solver returns the named solver, or any if the name is empty. Without one it skips the test with a notice.
func Solver(t testing.TB, name smt.Name) *smt.Solver {
	t.Helper()
	solver, err := smt.Find(name, 5*time.Minute)
	if err != nil {
		notify(fmt.Sprintf("skipping %s: %v\n", t.Name(), err))
		t.Skip(err)
	}
	return solver
}

// notify writes to the terminal if there is one, as "go test ./..." hides what a passing package prints.
func notify(notice string) {
	if terminal, err := os.OpenFile("/dev/tty", os.O_WRONLY, 0); err == nil {
		fmt.Fprint(terminal, notice)
		_ = terminal.Close()
	}
}
