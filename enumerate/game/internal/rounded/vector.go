package rounded

import (
	"iter"
	"math/bits"
	"slices"
)

// vector is the levels of the bins, or a room: a number for each bin, in decreasing order from the low end of a word.
type vector uint64

// layout says how the numbers lie in a vector. In a room the top bit of each place stays clear, so that one
// subtraction compares all places.
type layout struct {
	bins       int
	width      uint
	lastBit    int    // at which the last place begins
	mask       vector // of the first place
	ones, tops vector // the lowest and the top bit of every place
}

func newLayout(bins int) layout {
	l := layout{bins: bins, width: uint(min(64/bins, 16))}
	l.lastBit, l.mask = (bins-1)*int(l.width), 1<<l.width-1
	for range bins {
		l.ones = l.ones<<l.width | 1
	}
	l.tops = l.ones << (l.width - 1)
	return l
}

// largestRoom is the largest number that a room can hold.
func (l *layout) largestRoom() int { return int(l.mask >> 1) }

func (l *layout) at(v vector, place int) int { return int(v >> (uint(place) * l.width & 63) & l.mask) }

// repeats reports whether a place has the same number as the one before it.
func (l *layout) repeats(v vector, place int) bool {
	return place > 0 && l.at(v, place) == l.at(v, place-1)
}

func (l *layout) covers(v, other vector) bool { return ((v|l.tops)-other)&l.tops == l.tops }

// placewise returns the smaller and the larger number of two rooms in each place.
func (l *layout) placewise(v, other vector) (smaller, larger vector) {
	atLeast := ((v | l.tops) - other) & l.tops
	swap := (v ^ other) & (atLeast - atLeast>>((l.width-1)&63))
	return v ^ swap, other ^ swap
}

// volume adds up the numbers.
func (l *layout) volume(v vector) (sum int) {
	for ; v != 0; v >>= l.width & 63 {
		sum += int(v & l.mask)
	}
	return sum
}

func (l *layout) byVolume(rooms []vector) []vector {
	slices.SortFunc(rooms, func(a, b vector) int { return l.volume(a) - l.volume(b) })
	return rooms
}

// without takes a place out of v.
func (l *layout) without(v vector, place int) vector {
	before := vector(1)<<(uint(place)*l.width&63) - 1
	return v&before | v>>(l.width&63)&^before
}

// insert puts a number into a place of a vector that lacks one.
func (l *layout) insert(v vector, place, number int) vector {
	shift := uint(place) * l.width & 63
	before := vector(1)<<shift - 1
	return v&before | vector(number)<<shift | v&^before<<(l.width&63)
}

// with puts a level among the others.
func (l *layout) with(others vector, level int) vector {
	place := 0
	for l.at(others, place) > level {
		place++
	}
	return l.insert(others, place, level)
}

// take returns a room with an amount taken from a place.
func (l *layout) take(room vector, place, amount int) vector {
	others, number := l.without(room, place), l.at(room, place)-amount
	larger := bits.OnesCount64(uint64(((others | l.tops) - l.ones*vector(number+1)) & l.tops))
	return l.insert(others, larger, number)
}

// raise returns a room in which the place that begins at a bit has risen to a number.
func (l *layout) raise(room vector, bit int, number vector) vector {
	atMost := ((l.ones*number | l.tops) - room) & l.tops
	first := (atMost & -atMost) >> ((l.width - 1) & 63) // the lowest bit of the number's new place
	moved := (l.mask+1)<<(bit&63) - first
	return room&^moved | ((room&-first)<<(l.width&63)|number*first)&moved
}

// before yields the rooms that an item of a class turns into a room, if the item's place had less than a limit.
func (l *layout) before(room vector, class, limit int) iter.Seq[vector] {
	return func(yield func(vector) bool) {
		for bit, previous := l.lastBit, -1; bit >= 0; bit -= int(l.width) {
			number := int(room>>(bit&63)&l.mask) + class
			if number >= limit || number != previous && !yield(l.raise(room, bit, vector(number))) {
				return
			}
			previous = number
		}
	}
}

// firstCovered returns the index of the first of the others that a room covers, or −1.
// It is the search's innermost loop, and inlined it would lose its registers.
//
//go:noinline
func (l *layout) firstCovered(room vector, others []vector) int {
	tops, raised := l.tops, room|l.tops
	for i, other := range others {
		if (raised-other)&tops == tops {
			return i
		}
	}
	return -1
}
