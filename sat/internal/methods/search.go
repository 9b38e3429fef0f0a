package methods

import (
	"context"
	"math/bits"
	"sync"
)

// stepsPerPoll is how often the search looks at the context.
const stepsPerPoll = 1 << 12

// completion is a search that fills one bin after another, larger items first.
// Its first descent is First Fit Decreasing.
type completion struct {
	ctx     context.Context
	size    int
	kinds   []kind   // with the counts that are still to be placed
	present []uint64 // the set of kinds whose count is not zero
	placed  []int    // the items of the bins so far, one bin after another
	total   int      // the number of items
	steps   int      // how many are left; negative once the search has given up
}

var completions = sync.Pool{New: func() any { return new(completion) }}

// search looks for a packing for at most that many steps. If it is decided without one, there is none.
func search(ctx context.Context, q Question, steps int) (packing Packing, decided bool) {
	if len(q.items) == 0 {
		return Packing{}, true
	}
	if q.slack() < 0 || q.items[0] > q.size {
		return nil, true
	}
	c := completions.Get().(*completion)
	defer completions.Put(c)
	*c = completion{
		ctx: ctx, size: q.size, total: len(q.items), steps: steps,
		kinds: q.appendKinds(c.kinds[:0]), present: c.present[:0], placed: c.placed[:0],
	}
	for k := range c.kinds {
		if k%64 == 0 {
			c.present = append(c.present, 0)
		}
		c.present[k/64] |= 1 << (k % 64)
	}
	if !c.fill(0, q.size, q.slack()) {
		return nil, c.steps >= 0
	}
	return c.packing(q.bins), true
}

// fill completes the open bin with items of kind first or later, and then the other bins,
// leaving at most slack unused in all.
func (c *completion) fill(first, room, slack int) bool {
	if len(c.placed) == c.total {
		return true
	}
	if c.steps--; c.steps%stepsPerPoll == 0 && Stopped(c.ctx) != nil {
		c.steps = -1
	}
	k := c.nextFitting(first, room)
	if k < 0 {
		// If any packing exists, so does one in which no later item could move into this bin.
		return room <= slack && c.nextFitting(0, room) < 0 && c.fill(0, c.size, slack-room)
	}
	for ; k >= 0 && c.steps >= 0; k = c.nextPresent(k + 1) {
		item := c.kinds[k].size
		c.take(k)
		if c.fill(k, room-item, slack) {
			return true
		}
		c.putBack(k)
		// Empty bins are alike, so the largest item may as well open this one.
		// And an item that fills the bin can swap with whatever would take its place.
		if room == c.size || item == room {
			break
		}
	}
	return false
}

func (c *completion) take(k int) {
	c.placed = append(c.placed, c.kinds[k].size)
	if c.kinds[k].count--; c.kinds[k].count == 0 {
		c.present[k/64] &^= 1 << (k % 64)
	}
}

func (c *completion) putBack(k int) {
	c.placed = c.placed[:len(c.placed)-1]
	c.kinds[k].count++
	c.present[k/64] |= 1 << (k % 64)
}

// nextFitting returns the first kind from first on that is present and fits the room, or -1.
func (c *completion) nextFitting(first, room int) int {
	if c.kinds[first].size > room {
		for end := len(c.kinds); first < end; {
			if middle := (first + end) / 2; c.kinds[middle].size > room {
				first = middle + 1
			} else {
				end = middle
			}
		}
	}
	return c.nextPresent(first)
}

func (c *completion) nextPresent(first int) int {
	mask := ^uint64(0) << (first % 64)
	for word := first / 64; word < len(c.present); word++ {
		if set := c.present[word] & mask; set != 0 {
			return word*64 + bits.TrailingZeros64(set)
		}
		mask = ^uint64(0)
	}
	return -1
}

// packing cuts the placed items into bins. A bin was closed only when no item fitted any more.
func (c *completion) packing(bins int) Packing {
	items := append(make([]int, 0, c.total), c.placed...)
	packing := make(Packing, 0, bins)
	first, load := 0, 0
	for i, item := range items {
		if load += item; load > c.size {
			packing = append(packing, items[first:i:i])
			first, load = i, item
		}
	}
	return append(packing, items[first:])
}
