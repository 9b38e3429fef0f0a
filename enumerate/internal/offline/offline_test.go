package offline

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"binstretch/enumerate"
	"binstretch/sat"
)

// history is some valid items with their set.
type history struct {
	items  []int
	volume int
	set    Set
}

func TestRoomIsTheLargestValidItemOrMoreForAStrongerAdversary(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 300 {
		// Many bins of a large size need several words for a packing.
		bins, size, adversary := 1+random.IntN(4), 1+random.IntN(20), enumerate.Adversary(round%3)
		if round%10 == 0 {
			bins, size = 7, 256+random.IntN(50)
		}
		store, oracle := NewStore(bins, size, adversary), sat.New(bins, size, sat.Auto)
		sets := store.NewCalculator()
		for h := (history{set: NoItems}); h.volume < bins*size && len(h.items) < 9; {
			valid := size
			for ; ; valid-- {
				_, packs, err := oracle.PackOnce(t.Context(), append(slices.Clip(h.items), valid))
				require.NoError(t, err)
				if packs {
					break
				}
			}
			room := min(store.Room(h.set), bins*size-h.volume)
			require.GreaterOrEqual(t, room, valid, "%s after %v in %d×%d", adversary, h.items, bins, size)
			if adversary == enumerate.Exact {
				require.Equal(t, valid, room, "after %v in %d×%d", h.items, bins, size)
			}
			item := 1 + random.IntN(valid)
			h = history{append(h.items, item), h.volume + item, sets.After(h.set, item, bins*size-h.volume-item)}
		}
	}
}

func TestUnionKeepsWhatEitherSetAllows(t *testing.T) {
	store := NewStore(2, 10, enumerate.Exact)
	sets := store.NewCalculator()
	after := func(items ...int) Set {
		set := NoItems
		for _, item := range items {
			set = sets.Add(set, item)
		}
		return set
	}
	require.Equal(t, after(6, 3), after(3, 6), "equal sets have one id")
	require.Equal(t, after(6), sets.Union(after(7, 2), after(6)), "covered packings are dropped")
	both := sets.Union(after(6, 6), after(10))
	require.Equal(t, 10, store.Room(both))
	require.Equal(t, 6, store.Room(sets.Add(both, 4)))
	require.Equal(t, 3, store.Room(sets.Add(sets.Add(both, 4), 3)))
}
