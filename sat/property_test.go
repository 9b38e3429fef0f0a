package sat

import (
	"slices"
	"testing"

	"binstretch/sat/internal/lists"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOracleAgreesWithBruteForce(t *testing.T) {
	inBothModes(t, func(t *testing.T, mode Mode) {
		random, answers := lists.Seeded(1), map[bool]int{}
		for range map[Mode]int{Auto: 3000, SATOnly: 400}[mode] {
			s := lists.DrawSample(random)
			packing, feasible, err := New(s.Bins, s.Size, mode).Pack(t.Context(), s.Items)
			require.NoError(t, err)
			require.Equal(t, s.Feasible, feasible, "%+v", s)
			if answers[feasible]++; !feasible {
				continue
			}
			require.NoError(t, packing.Check(s.Items, s.Bins, s.Size))
			slices.Reverse(s.Items)
			again, _, err := New(s.Bins, s.Size, mode).PackOnce(t.Context(), s.Items)
			require.NoError(t, err)
			require.Equal(t, packing, again, "the packing depends on the multiset alone")
		}
		assert.Greater(t, min(answers[true], answers[false]), 50)
	})
}

// Beyond brute force, the shortcuts and the solver check each other.
func TestModesAgreeOnLongerLists(t *testing.T) {
	random, answers := lists.Seeded(4), map[bool]int{}
	for range 100 {
		bins, size := 5+random.IntN(3), 20+random.IntN(40)
		items := lists.NearlyFull(random, bins, size, size/4, size*3/5)
		_, quick, err := New(bins, size, Auto).PackOnce(t.Context(), items)
		require.NoError(t, err)
		_, solved, err := New(bins, size, SATOnly).PackOnce(t.Context(), items)
		require.NoError(t, err)
		require.Equal(t, solved, quick, "%v on %d bins of %d", items, bins, size)
		answers[solved]++
	}
	assert.Greater(t, min(answers[true], answers[false]), 10)
}
