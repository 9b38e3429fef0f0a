package rounded

import (
	"sync/atomic"

	"binstretch/internal/describe"
	"binstretch/internal/sys/hugepages"
)

// cell is what the table knows of some levels: one of the constants, or else the newest reason for them.
type cell uint32

const (
	unseen   cell = iota
	finished      // the lowest bin can take all the rest
	safe          // the algorithm wins whatever is on offer
	written       // safe, and its entry is in the certificate
	unsafe        // not safe, and without a reason so far
	firstReason
)

func (c cell) alwaysWins() bool { return c >= finished && c <= written }

// table has a cell for all levels, once for each bin: a row holds the levels that differ in that bin alone.
// So the outcomes of all classes in one bin lie side by side.
//
// Workers classify levels as they meet them. Timing decides only who does it, and never what comes out.
type table struct {
	layout
	size, capacity int
	ranks          [][]int // by place and level: they add up to the start of a row
	cells          []atomic.Uint32
	stopped        atomic.Bool
}

// bin is one of some levels, with the row that it can move along.
type bin struct {
	level  int
	others vector
	row    []atomic.Uint32
}

func countCells(bins, capacity int) int {
	return describe.CountLoads(bins-1, capacity) * (capacity + 1)
}

func newTable(bins, size, capacity int) *table {
	t := &table{layout: newLayout(bins), size: size, capacity: capacity}
	t.ranks, t.cells = make([][]int, bins-1), make([]atomic.Uint32, countCells(bins, capacity))
	hugepages.Prefer(t.cells)
	for place := range t.ranks {
		t.ranks[place] = make([]int, capacity+1)
		for level := 1; level <= capacity; level++ {
			t.ranks[place][level] = describe.CountLoads(bins-1-place, level-1) * (capacity + 1)
		}
	}
	return t
}

// binsOf appends the bins with distinct levels, the fullest first.
func (t *table) binsOf(levels vector, bins []bin) []bin {
	for place := range t.bins {
		if !t.repeats(levels, place) {
			others, start := t.without(levels, place), 0
			for i, ranks := range t.ranks {
				start += ranks[t.at(others, i)]
			}
			bins = append(bins, bin{t.at(levels, place), others, t.cells[start:][:t.capacity+1]})
		}
	}
	for _, b := range bins {
		b.at(b.level) // read together, the rows' cache misses overlap
	}
	return bins
}

// outcomes returns the levels that a class can bring a bin to, which may be one and the same.
func (b *bin) outcomes(class int) (low, high int) {
	if high = b.level + class + 1; class == 0 || b.level == 0 {
		return high, high
	}
	return high - 1, high
}

func (b *bin) takes(class int) bool { return b.level+class+1 < len(b.row) }

// toCome bounds the volume that is still to come, and says whether the levels are finished.
func (t *table) toCome(levels vector) (volume int, isFinished bool) {
	volume, least := t.bins*t.size, 0
	for place := range t.bins {
		least = max(t.at(levels, place)-1, 0)
		volume -= least
	}
	return volume, least+volume <= t.capacity
}

func (b *bin) at(level int) cell { return cell(b.row[level].Load()) }

// cell returns what is known of the levels in which a bin has risen to level.
func (t *table) cell(b *bin, level int) cell {
	if c := b.at(level); c != unseen {
		return c
	}
	return t.classify(b, level)
}

func (t *table) classify(b *bin, level int) cell {
	levels := t.with(b.others, level)
	volume, isFinished := t.toCome(levels)
	if isFinished {
		b.row[level].Store(uint32(finished))
		return finished
	}
	var buffer [maxBins]bin
	bins, verdict := t.binsOf(levels, buffer[:0]), safe
	if t.stopped.Load() || t.nextThreat(bins, min(t.size, volume)-1) >= 0 {
		verdict = unsafe
	}
	mark(bins, verdict)
	return verdict
}

func mark(bins []bin, c cell) {
	for _, b := range bins {
		b.row[b.level].Store(uint32(c))
	}
}

// nextThreat returns the largest class up to some class that has no safe bin, or −1.
// A bin is safe if both outcomes in it win whatever is on offer.
func (t *table) nextThreat(bins []bin, class int) int {
classes:
	for class >= 0 {
		for i := range bins {
			b := &bins[i]
			if !b.takes(class) {
				continue
			}
			low, high := b.outcomes(class)
			if t.cell(b, high).alwaysWins() && t.cell(b, low).alwaysWins() {
				// The lower outcome of a class is the higher one of the class below.
				for class--; class > 0 && b.at(b.level+class+1).alwaysWins() && b.at(b.level+class).alwaysWins(); {
					class--
				}
				continue classes
			}
		}
		break
	}
	return class
}

// roomToRepeat returns a room with which the adversary wins by sending one class until no bin takes it, or 0.
// It has each of those items in a bin of its own, and the adversary always picks the higher outcome.
func (t *table) roomToRepeat(levels vector, class int) vector {
	items, full := 1, vector(0)
	for place := range t.bins {
		level := t.at(levels, place)
		taken := (t.capacity - level) / (class + 1)
		if items += taken; items > t.bins {
			return 0
		}
		full = t.with(full, level+taken*(class+1))
	}
	if volume, isFinished := t.toCome(full); isFinished || class >= volume {
		return 0
	}
	return t.ones >> (uint(t.bins-items) * t.width) * vector(class)
}
