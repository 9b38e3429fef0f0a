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

// countingRefutes spells out what refutedByCount promises to cover: for any number of the largest items and
// any number of bins, those with the most items must hold their share of the smallest.
func countingRefutes(q Question) bool {
	for count := 1; count <= len(q.items); count++ {
		for bins := 1; bins <= q.bins; bins++ {
			volume, share := 0, count/q.bins*bins+min(count%q.bins, bins)
			for _, item := range q.items[count-share : count] {
				volume += item
			}
			if volume > bins*q.size {
				return true
			}
		}
	}
	return false
}

func TestCountingIsSoundAndMissesNoneOfItsFamily(t *testing.T) {
	const size = 9
	for bins := 1; bins <= 4; bins++ {
		lists.EachMultiset(size, bins*size, func(items []int) bool {
			q, err := NewQuestion(items, bins, size)
			require.NoError(t, err)
			feasible := lists.PlainSearch(t.Context(), items, bins, size)
			if refuted := refutedByCount(q); refuted && feasible || !refuted && countingRefutes(q) {
				require.Failf(t, "counting is wrong", "%v on %d bins: refuted %t, feasible %t", items, bins, refuted, feasible)
			}
			return true
		})
	}
}

// The three fullest of four bins hold 30 of these, and the smallest 30 add up to 3 · 9385 + 2.
func nearlyEqualItems() []int {
	items := make([]int, 39)
	for i := range items {
		items[i] = 900 + 37*i%101
	}
	return items
}

func TestCountingRefutesNearlyEqualItemsUpToTheLastSize(t *testing.T) {
	for bins, more := range map[int][]int{4: {1, 2, 3}, 6: {9000, 8800}} {
		for size, feasible := range map[int]bool{9385: false, 9386: true} {
			q, err := NewQuestion(append(nearlyEqualItems(), more...), bins, size)
			require.NoError(t, err)
			require.Equal(t, !feasible, refutedByBounds(q), "%d bins of %d", bins, size)
			packing, decided := Shortcut(t.Context(), q)
			require.True(t, decided)
			require.Equal(t, feasible, packing != nil)
		}
	}
}

func TestTheProgramRefutesWhatOnlyAFineSizeShows(t *testing.T) {
	q, err := NewQuestion(append(nearlyEqualItems(), 5000, 4380), 5, 9385)
	require.NoError(t, err)
	require.False(t, refutedByBounds(q))
	packing, decided := byPatterns(t.Context(), q, longProgram)
	assert.True(t, decided)
	assert.Nil(t, packing)
}
