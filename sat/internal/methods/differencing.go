package methods

import (
	"math/rand/v2"
	"slices"
)

// splitter divides items into two sides of nearly equal volume by Karmarkar and Karp's differencing:
// it puts the two heaviest groups on opposite sides, and goes on with their difference.
type splitter struct {
	groups  maxHeap
	links   []link
	onLight []bool
}

// link puts one item's group on the side opposite to another's, or on the same side.
type link struct {
	item, anchor int
	opposite     bool
}

// split returns the difference between the sides. Its first link is random, so that another try gives another split.
func (s *splitter) split(items []int, random *rand.Rand) int {
	s.groups, s.links = s.groups[:0], s.links[:0]
	for i, item := range items {
		s.groups = append(s.groups, weighted{weight: item, index: i})
	}
	for range 1 + random.IntN(2) {
		if len(s.groups) > 2 {
			one, other := s.groups.remove(random.IntN(len(s.groups))), s.groups.remove(random.IntN(len(s.groups)))
			s.groups = append(s.groups, s.join(one, other, random.IntN(2) == 0))
		}
	}
	for i := len(s.groups)/2 - 1; i >= 0; i-- {
		s.groups.sink(i)
	}
	for len(s.groups) > 1 {
		heaviest := s.groups.remove(0)
		s.groups.sink(0)
		s.groups[0] = s.join(heaviest, s.groups[0], true)
		s.groups.sink(0)
	}
	return s.groups[0].weight
}

func (s *splitter) join(one, other weighted, opposite bool) weighted {
	if one.weight < other.weight {
		one, other = other, one
	}
	s.links = append(s.links, link{item: other.index, anchor: one.index, opposite: opposite})
	if opposite {
		one.weight -= other.weight
	} else {
		one.weight += other.weight
	}
	return one
}

// sides appends the items of the last split to the heavier and the lighter side.
func (s *splitter) sides(items, heavy, light []int) ([]int, []int) {
	s.onLight = append(s.onLight[:0], make([]bool, len(items))...)
	for _, l := range slices.Backward(s.links) {
		s.onLight[l.item] = s.onLight[l.anchor] != l.opposite
	}
	for i, item := range items {
		if s.onLight[i] {
			light = append(light, item)
		} else {
			heavy = append(heavy, item)
		}
	}
	return heavy, light
}

type weighted struct{ weight, index int }

// maxHeap keeps the heaviest element first. Unlike container/heap, it allocates nothing and calls no interface.
type maxHeap []weighted

// remove takes out element i and moves the last one into its place, which may then have to sink.
func (h *maxHeap) remove(i int) weighted {
	removed, last := (*h)[i], len(*h)-1
	(*h)[i] = (*h)[last]
	*h = (*h)[:last]
	return removed
}

func (h maxHeap) sink(i int) {
	sinking := h[i]
	for child := 2*i + 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) && h[child+1].weight > h[child].weight {
			child++
		}
		if h[child].weight <= sinking.weight {
			break
		}
		h[i] = h[child]
	}
	h[i] = sinking
}
