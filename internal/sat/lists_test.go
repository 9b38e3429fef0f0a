package sat

import (
	"context"
	"math/rand/v2"
	"slices"
)

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// plainSearch is the textbook search: each item, largest first, tries every bin with a load not tried before.
// Its answer means nothing once the context has ended.
func plainSearch(ctx context.Context, items []int, bins, size int) bool {
	items = sortDescending(slices.Clone(items))
	loads, steps := make([]int, bins), 0
	var place func(next int) bool
	place = func(next int) bool {
		if next == len(items) {
			return true
		}
		if steps++; steps%1024 == 0 && stopped(ctx) != nil {
			return true
		}
		for bin, load := range loads {
			if load+items[next] > size || slices.Contains(loads[:bin], load) {
				continue
			}
			loads[bin] += items[next]
			if place(next + 1) {
				return true
			}
			loads[bin] = load
		}
		return false
	}
	return sum(items) <= bins*size && place(0)
}

func sum(items []int) int {
	total := 0
	for _, item := range items {
		total += item
	}
	return total
}

// eachMultiset visits the non-empty multisets up to that volume, and extends those for which visit returns true.
func eachMultiset(size, volume int, visit func(items []int) bool) {
	var extend func(items []int, largest, room int)
	extend = func(items []int, largest, room int) {
		for item := min(largest, room); item >= 1; item-- {
			if longer := append(slices.Clip(items), item); visit(longer) {
				extend(longer, item, room-item)
			}
		}
	}
	extend(nil, size, volume)
}

// exactFit cuts each bin into items from least to most, bar a smaller last one, and shuffles them.
func exactFit(random *rand.Rand, bins, size, least, most int) []int {
	var items []int
	for range bins {
		for room := size; room > 0; {
			item := room
			if room > most {
				item = least + random.IntN(max(min(most, room-least)-least, 0)+1)
			}
			items = append(items, item)
			room -= item
		}
	}
	random.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	return items
}

// nearlyFull draws items from least to most until the next would exceed the volume of the bins.
func nearlyFull(random *rand.Rand, bins, size, least, most int) []int {
	var items []int
	for room := bins * size; ; {
		item := least + random.IntN(most-least+1)
		if room -= item; room < 0 {
			return items
		}
		items = append(items, item)
	}
}
