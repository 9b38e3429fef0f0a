//go:build unix

package smt

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"binstretch/internal/sys/limits"
)

func TestTheMemoryLimitCoversASolverAndItsChildren(t *testing.T) {
	// dd fills its buffer, and then waits for a reader.
	greedy := fake(t, "dd if=/dev/zero bs=150000k count=1 | sleep 600", time.Minute)
	ctx, stop := limits.Guard(t.Context(), limits.Limits{Memory: 128 << 20})
	defer stop()
	answer, err := greedy.Check(ctx, "(check-sat)")
	require.EqualError(t, err, "the memory limit of 128 MiB was reached")
	assert.Equal(t, Unknown, answer)
}

func TestNoMoreSolversRunThanTheMemoryHasRoomFor(t *testing.T) {
	for memory, want := range map[uint64]int{usualMemory / 2: 1, 3 * usualMemory: 3} {
		ctx, stop := limits.Guard(t.Context(), limits.Limits{Memory: memory})
		pool, _ := NewPool(ctx, Options{Solver: fake(t, "true", time.Minute), Workers: 1024})
		assert.Equal(t, want, cap(pool.slots))
		stop()
	}
}
