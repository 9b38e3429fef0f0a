package rounded

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// minimax plays the game by its rules alone. A loss has no certificate, so nothing else would catch a wrong one.
type minimax struct {
	Game
	known map[string]bool
}

// wins reports whether the algorithm wins from some levels, after some classes above 0. Both lists rise.
func (m minimax) wins(levels, classes []int) bool {
	toCome := m.Bins * m.Size
	for _, level := range levels {
		toCome -= max(level-1, 0)
	}
	if max(levels[0]-1, 0)+toCome <= m.Capacity {
		return true
	}
	key := fmt.Sprint(levels, classes)
	won, isKnown := m.known[key]
	if !isKnown {
		won = true
		for class := min(m.Size, toCome) - 1; class >= 0 && won; class-- {
			after := classes
			if class > 0 {
				after = slices.Sorted(slices.Values(append([]int{class}, classes...)))
			}
			won = !packs(after, slices.Repeat([]int{m.Size - 1}, m.Bins)) || m.answers(levels, class, after)
		}
		m.known[key] = won
	}
	return won
}

func (m minimax) answers(levels []int, class int, classes []int) bool {
	for bin, level := range slices.Backward(levels) {
		winsAt := func(outcome int) bool {
			next := slices.Clone(levels)
			next[bin] = outcome
			slices.Sort(next)
			return outcome <= m.Capacity && m.wins(next, classes)
		}
		if winsAt(level+class+1) && (level == 0 || class == 0 || winsAt(level+class)) {
			return true
		}
	}
	return false
}

func packs(classes, free []int) bool {
	last := len(classes) - 1
	for bin, room := range free {
		if last >= 0 && room >= classes[last] && !slices.Contains(free[:bin], room) {
			left := slices.Clone(free)
			if left[bin] -= classes[last]; packs(classes[:last], left) {
				return true
			}
		}
	}
	return last < 0
}

func TestTheSearchAgreesWithMinimax(t *testing.T) {
	verdicts := map[bool]int{}
	for bins, largest := range map[int]int{1: 4, 2: 12, 3: 10, 4: 7, 5: 5} {
		for size := 1; size <= largest; size++ {
			for capacity := size; capacity <= size*3/2+1; capacity++ {
				g := Game{bins, size, capacity}
				strategy, err := g.Solve(t.Context(), 1)
				require.NoError(t, err)
				require.Equal(t, minimax{g, map[string]bool{}}.wins(make([]int, bins), nil), strategy != nil, g)
				verdicts[strategy != nil]++
			}
		}
	}
	require.Greater(t, min(verdicts[true], verdicts[false]), 30)
}

func TestRepeatingAClassWinsWhereItIsSaidTo(t *testing.T) {
	g := Game{3, 7, 9}
	table, m, said := newTable(g.Bins, g.Size, g.Capacity), minimax{g, map[string]bool{}}, 0
	for fullest := range g.Capacity + 1 {
		for middle := range fullest + 1 {
			for lowest := range middle + 1 {
				for class := range g.Size {
					if table.roomToRepeat(table.with(table.with(vector(fullest), middle), lowest), class) != 0 {
						said++
						require.False(t, m.wins([]int{lowest, middle, fullest}, nil), "%d %d %d", fullest, middle, lowest)
					}
				}
			}
		}
	}
	require.Greater(t, said, 100)
}
