package offline

import (
	"math/bits"
	"slices"
)

// layout packs the loads of one packing, fullest first, into words. Each load has a spare bit above it,
// so that one subtraction compares all the loads of a word.
type layout struct {
	bins, size     int
	width, perWord int
	words          int
	spareBits      uint64
}

func newLayout(bins, size int) layout {
	l := layout{bins: bins, size: size, width: bits.Len(uint(size)) + 1}
	l.perWord = 64 / l.width
	l.words = (bins + l.perWord - 1) / l.perWord
	for field := range l.perWord {
		l.spareBits |= 1 << (l.width*field + l.width - 1)
	}
	return l
}

func (l *layout) load(packing []uint64, bin int) int {
	return int(packing[bin/l.perWord] >> (bin % l.perWord * l.width) & (1<<l.width - 1))
}

func (l *layout) unpack(packing []uint64, loads []int) {
	for _, word := range packing[:l.words] {
		fields := min(l.perWord, len(loads))
		for i := range fields {
			loads[i] = int(word & (1<<l.width - 1))
			word >>= l.width
		}
		loads = loads[fields:]
	}
}

func (l *layout) appendPacked(packings []uint64, loads []int) []uint64 {
	for part := range slices.Chunk(loads, l.perWord) {
		var word uint64
		for i, load := range part {
			word |= uint64(load) << (i * l.width)
		}
		packings = append(packings, word)
	}
	return packings
}

// covered reports whether one of some packings has no load above the matching load of another packing.
func (l *layout) covered(packing, by []uint64) bool {
	if l.words == 1 {
		raised := packing[0] | l.spareBits
		for i := len(by) - 1; i >= 0; i-- {
			if (raised-by[i])&l.spareBits == l.spareBits {
				return true
			}
		}
		return false
	}
	for other := range slices.Chunk(by, l.words) {
		left := l.spareBits
		for i, word := range other {
			left &= (packing[i] | l.spareBits) - word
		}
		if left == l.spareBits {
			return true
		}
	}
	return false
}

// appendMinimal appends the minimal ones of some packings, in ascending order, and may reorder the packings.
// A packing sorts after all that cover it, so one pass is enough.
func (l *layout) appendMinimal(minimal, packings []uint64) []uint64 {
	if l.words == 1 {
		slices.Sort(packings)
	} else {
		packings = slices.Concat(slices.SortedFunc(slices.Chunk(packings, l.words), slices.Compare)...)
	}
	for packing := range slices.Chunk(packings, l.words) {
		if !l.covered(packing, minimal) {
			minimal = append(minimal, packing...)
		}
	}
	return minimal
}
