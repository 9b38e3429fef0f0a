package sat

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// bruteForce tries every assignment of items to bins.
func bruteForce(items, rooms []int) bool {
	if len(items) == 0 {
		return true
	}
	for bin := range rooms {
		rooms[bin] -= items[0]
		packs := rooms[bin] >= 0 && bruteForce(items[1:], rooms)
		rooms[bin] += items[0]
		if packs {
			return true
		}
	}
	return false
}

// sample is a small question and its answer by brute force.
type sample struct {
	items      []int
	bins, size int
	feasible   bool
}

// drawSample favours the lists near the border: equal items, exact fits, and exact fits that are off by one.
func drawSample(random *rand.Rand) sample {
	s := sample{bins: 1 + random.IntN(4), size: []int{1, 7, 12, 16, 24, 61, 1000, 5000, MaxSize}[random.IntN(9)]}
	least, most := 1+s.size/(3+random.IntN(4)), 1+s.size*(3+random.IntN(4))/8
	switch random.IntN(8) {
	case 0:
		s.items = slices.Repeat([]int{1 + random.IntN(s.size)}, random.IntN(9))
	case 1:
		s.items = exactFit(random, s.bins, s.size, least, most)
	case 2, 3:
		s.items = exactFit(random, s.bins, s.size, least, most)
		s.items[0]++
		s.items[len(s.items)-1] = max(1, s.items[len(s.items)-1]-1)
	default:
		s.items = nearlyFull(random, s.bins, s.size, least, most)
	}
	s.items = s.items[:min(len(s.items), 11)]
	s.feasible = bruteForce(sortDescending(slices.Clone(s.items)), slices.Repeat([]int{s.size}, s.bins))
	return s
}

func TestOracleAgreesWithBruteForce(t *testing.T) {
	inBothModes(t, func(t *testing.T, mode Mode) {
		random, answers := seeded(1), map[bool]int{}
		for range map[Mode]int{Auto: 3000, SATOnly: 400}[mode] {
			s := drawSample(random)
			packing, feasible, err := New(s.bins, s.size, mode).Pack(t.Context(), s.items)
			require.NoError(t, err)
			require.Equal(t, s.feasible, feasible, "%+v", s)
			if answers[feasible]++; !feasible {
				continue
			}
			require.NoError(t, packing.Check(s.items, s.bins, s.size))
			slices.Reverse(s.items)
			again, _, err := New(s.bins, s.size, mode).PackOnce(t.Context(), s.items)
			require.NoError(t, err)
			require.Equal(t, packing, again, "the packing depends on the multiset alone")
		}
		assert.Greater(t, min(answers[true], answers[false]), 50)
	})
}

// The first attempt decides every small question, so each method is also tried on its own.
func TestEachShortcutAgreesWithBruteForce(t *testing.T) {
	bound := func(refutes func(question) bool) attempt {
		return func(_ context.Context, q question) (Packing, bool) { return nil, refutes(q) }
	}
	methods := append([]attempt{bound(refutedByCount), bound(refutedByWaste), bound(refutedByRounding)}, attempts...)
	random, decisions := seeded(2), make([]int, len(methods))
	for range 1000 {
		s := drawSample(random)
		q, err := newQuestion(s.items, s.bins, s.size)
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
			require.Equal(t, s.feasible, packing != nil, "method %d on %+v", i, s)
			if s.feasible {
				require.NoError(t, packing.canonical().Check(s.items, s.bins, s.size), "method %d on %+v", i, s)
			}
		}
	}
	assert.Greater(t, slices.Min(decisions), 20, "%v", decisions)
}

// Lists too long for brute force still have a known answer if they were cut from full bins.
func TestNoShortcutRefutesAnExactFit(t *testing.T) {
	random := seeded(3)
	for range 200 {
		bins, size := 2+random.IntN(60), 10+random.IntN(90)
		q, err := newQuestion(exactFit(random, bins, size, 1+size/(3+random.IntN(5)), size*2/3), bins, size)
		require.NoError(t, err)
		require.False(t, refutedByBounds(q), "%+v", q)
		for _, try := range attempts[:2] {
			packing, decided := try(t.Context(), q)
			require.Equal(t, decided, packing != nil, "%+v", q)
		}
	}
}

// Beyond brute force, the shortcuts and the solver check each other.
func TestModesAgreeOnLongerLists(t *testing.T) {
	random, answers := seeded(4), map[bool]int{}
	for range 100 {
		bins, size := 5+random.IntN(3), 20+random.IntN(40)
		items := nearlyFull(random, bins, size, size/4, size*3/5)
		_, quick, err := New(bins, size, Auto).PackOnce(t.Context(), items)
		require.NoError(t, err)
		_, solved, err := New(bins, size, SATOnly).PackOnce(t.Context(), items)
		require.NoError(t, err)
		require.Equal(t, solved, quick, "%v on %d bins of %d", items, bins, size)
		answers[solved]++
	}
	assert.Greater(t, min(answers[true], answers[false]), 10)
}
