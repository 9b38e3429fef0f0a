package methods

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"binstretch/sat/internal/lists"
)

// The first attempt decides every small question, so each method is also tried on its own.
func TestEachShortcutAgreesWithBruteForce(t *testing.T) {
	bound := func(refutes func(Question) bool) attempt {
		return func(_ context.Context, q Question) (Packing, bool) { return nil, refutes(q) }
	}
	methods := append([]attempt{bound(refutedByCount), bound(refutedByWaste), bound(refutedByRounding)}, attempts...)
	random, decisions := lists.Seeded(2), make([]int, len(methods))
	for range 1000 {
		s := lists.DrawSample(random)
		q, err := NewQuestion(s.Items, s.Bins, s.Size)
		require.NoError(t, err)
		if len(q.items) == 0 || q.items[0] > q.size {
			continue
		}
		q = q.tightened()
		for i, method := range methods {
			packing, decided := method(t.Context(), q)
			if !decided {
				continue
			}
			decisions[i]++
			require.Equal(t, s.Feasible, packing != nil, "method %d on %+v", i, s)
			if s.Feasible {
				require.True(t, s.PackedBy(packing), "method %d on %+v", i, s)
			}
		}
	}
	assert.Greater(t, slices.Min(decisions), 20, "%v", decisions)
}

// Lists too long for brute force still have a known answer if they were cut from full bins.
func TestNoShortcutRefutesAnExactFit(t *testing.T) {
	random := lists.Seeded(3)
	for range 200 {
		bins, size := 2+random.IntN(60), 10+random.IntN(90)
		q, err := NewQuestion(lists.ExactFit(random, bins, size, 1+size/(3+random.IntN(5)), size*2/3), bins, size)
		require.NoError(t, err)
		require.False(t, refutedByBounds(q), "%+v", q)
		for _, try := range attempts[:2] {
			packing, decided := try(t.Context(), q)
			require.Equal(t, decided, packing != nil, "%+v", q)
		}
	}
}
