package sat

import (
	"encoding/binary"
	"fmt"
	"slices"
)

// The largest questions that the commands accept. Within these limits no volume overflows.
const (
	MaxBins  = 10_000
	MaxSize  = 1_000_000_000_000
	MaxItems = 1_000_000
)

// fewItems is the length of the buffers that keep small questions off the heap.
const fewItems = 64

// question asks whether a multiset of items packs.
type question struct {
	items  []int // largest first
	bins   int   // at most one for each item
	size   int
	volume int
}

// kind is a run of equal items.
type kind struct{ size, count int }

func (k kind) mostPerBin(size int) int { return min(k.count, size/k.size) }

func newQuestion(items []int, bins, size int) (question, error) {
	if bins < 1 || size < 1 || size > MaxSize || len(items) > MaxItems {
		return question{}, fmt.Errorf("%d items on %d bins of size %d are outside the limits: "+
			"at most %d items, at least one bin, and a size from 1 to %d", len(items), bins, size, MaxItems, MaxSize)
	}
	q := question{items: slices.Clone(items), bins: min(bins, len(items)), size: size}
	for i, item := range items {
		if item < 1 {
			return question{}, fmt.Errorf("the item %d is not positive", item)
		}
		// All oversized items fail alike, and this one cannot overflow the volume.
		q.items[i] = min(item, size+1)
		q.volume += q.items[i]
	}
	sortDescending(q.items)
	return q, nil
}

// slack is the room that any packing leaves unused.
func (q question) slack() int { return q.bins*q.size - q.volume }

// appendKinds appends the runs of equal items, largest first.
func (q question) appendKinds(kinds []kind) []kind {
	for i, item := range q.items {
		if i == 0 || item != q.items[i-1] {
			kinds = append(kinds, kind{size: item})
		}
		kinds[len(kinds)-1].count++
	}
	return kinds
}

// key identifies the multiset exactly.
func (q question) key() string {
	key := make([]byte, 0, fewItems)
	for _, item := range q.items {
		key = binary.AppendUvarint(key, uint64(item))
	}
	return string(key)
}

// tightened lowers the size to a multiple of the items' common divisor, as every load is one.
func (q question) tightened() question {
	divisor := 0
	for _, item := range slices.Backward(q.items) {
		for item != 0 {
			divisor, item = item, divisor%item
		}
		if divisor == 1 {
			return q
		}
	}
	if divisor != 0 && divisor <= q.size {
		q.size -= q.size % divisor
	}
	return q
}
