// Package lists draws lists of items for tests and benchmarks, and decides them by plain means.
package lists

import (
	"context"
	"math/rand/v2"
	"slices"
)

// Seeded returns a source that is the same in every run.
func Seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// PlainSearch is the textbook search: each item, largest first, tries every bin with a load not tried before.
// Its answer means nothing once the context has ended.
func PlainSearch(ctx context.Context, items []int, bins, size int) bool {
	items = descending(slices.Clone(items))
	loads, steps := make([]int, bins), 0
	var place func(next int) bool
	place = func(next int) bool {
		if next == len(items) {
			return true
		}
		if steps++; steps%1024 == 0 && ctx.Err() != nil {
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

// EachMultiset visits the non-empty multisets up to that volume, and extends those for which visit returns true.
func EachMultiset(size, volume int, visit func(items []int) bool) {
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

// ExactFit cuts each bin into items from least to most, bar a smaller last one, and shuffles them.
func ExactFit(random *rand.Rand, bins, size, least, most int) []int {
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

// NearlyFull draws items from least to most until the next would exceed the volume of the bins.
func NearlyFull(random *rand.Rand, bins, size, least, most int) []int {
	var items []int
	for room := bins * size; ; {
		item := least + random.IntN(most-least+1)
		if room -= item; room < 0 {
			return items
		}
		items = append(items, item)
	}
}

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

// Sample is a small question and its answer by brute force.
type Sample struct {
	Items      []int
	Bins, Size int
	Feasible   bool
}

// DrawSample favours the lists near the border: equal items, exact fits, and exact fits that are off by one.
func DrawSample(random *rand.Rand) Sample {
	s := Sample{Bins: 1 + random.IntN(4), Size: []int{1, 7, 12, 16, 24, 61, 1000, 5000, 1e12}[random.IntN(9)]}
	least, most := 1+s.Size/(3+random.IntN(4)), 1+s.Size*(3+random.IntN(4))/8
	switch random.IntN(8) {
	case 0:
		s.Items = slices.Repeat([]int{1 + random.IntN(s.Size)}, random.IntN(9))
	case 1:
		s.Items = ExactFit(random, s.Bins, s.Size, least, most)
	case 2, 3:
		s.Items = ExactFit(random, s.Bins, s.Size, least, most)
		s.Items[0]++
		s.Items[len(s.Items)-1] = max(1, s.Items[len(s.Items)-1]-1)
	default:
		s.Items = NearlyFull(random, s.Bins, s.Size, least, most)
	}
	s.Items = s.Items[:min(len(s.Items), 11)]
	s.Feasible = bruteForce(descending(slices.Clone(s.Items)), slices.Repeat([]int{s.Size}, s.Bins))
	return s
}

func descending(items []int) []int {
	slices.SortFunc(items, func(a, b int) int { return b - a })
	return items
}

// PackedBy reports whether a packing holds just the sample's items, within its bins.
func (s Sample) PackedBy(packing [][]int) bool {
	used := slices.DeleteFunc(slices.Clone(packing), func(bin []int) bool { return len(bin) == 0 })
	return len(used) <= s.Bins && !slices.ContainsFunc(used, func(bin []int) bool { return sum(bin) > s.Size }) &&
		slices.Equal(descending(slices.Concat(used...)), descending(slices.Clone(s.Items)))
}
