package smt

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	solverVariable = "BINSTRETCH_TEST_SOLVER"
	ample          = 30 * time.Second
	poll           = 5 * time.Millisecond
)

// processIn waits for a fake solver to write a process id, and returns a test of whether that process has ended.
func processIn(t *testing.T, file string) (ended func() bool) {
	t.Helper()
	var id []byte
	require.Eventually(t, func() bool {
		id, _ = os.ReadFile(file)
		return strings.HasSuffix(string(id), "\n")
	}, ample, poll)
	return func() bool {
		stat, err := os.ReadFile(filepath.Join("/proc", strings.TrimSpace(string(id)), "stat"))
		return err != nil || strings.Contains(string(stat), ") Z ")
	}
}

func TestASolversChildrenEndWithTheWork(t *testing.T) {
	file := filepath.Join(t.TempDir(), "id")
	solver := fake(t, "sleep 600 & echo $! > '"+file+"'; wait", time.Hour)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result := make(chan error, 1)
	go func() { result <- solver.Probe(ctx) }()

	ended := processIn(t, file)
	require.False(t, ended())
	cancel()
	require.ErrorIs(t, <-result, context.Canceled)
	assert.Eventually(t, ended, ample, poll)
}

func TestASolversChildrenEndWithItsAnswer(t *testing.T) {
	file := filepath.Join(t.TempDir(), "id")
	answer, err := fake(t, "sleep 600 >/dev/null 2>&1 & echo $! > '"+file+"'; echo sat", time.Hour).Check(t.Context(), "")
	require.NoError(t, err)
	assert.Equal(t, Sat, answer)
	assert.Eventually(t, processIn(t, file), ample, poll)
}

func TestTheSolverEndsWhenWeAreKilled(t *testing.T) {
	if path := os.Getenv(solverVariable); path != "" {
		_, err := (&Solver{name: Z3, path: path, patience: time.Hour}).Check(t.Context(), "")
		require.FailNow(t, "this copy of the test should have been killed", "%v", err)
	}
	file := filepath.Join(t.TempDir(), "id")
	parent := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	parent.Env = append(os.Environ(), solverVariable+"="+fake(t, "echo $$ > '"+file+"'; exec sleep 600", time.Hour).path)
	require.NoError(t, parent.Start())

	ended := processIn(t, file)
	require.False(t, ended())
	require.NoError(t, parent.Process.Kill())
	require.ErrorContains(t, parent.Wait(), "killed")
	assert.Eventually(t, ended, ample, poll)
}
