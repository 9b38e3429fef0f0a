package states

import (
	"context"
	"iter"
	"sync"

	"binstretch/enumerate/internal/offline"
	"binstretch/enumerate/internal/play"
)

// node is a state's key followed by one word: its offline packings, and the fewest items that lead to it.
type node []uint64

func (n node) key() []uint64    { return n[:len(n)-1] }
func (n node) set() offline.Set { return offline.Set(n[len(n)-1] >> 32) }
func (n node) depth() int       { return int(uint32(n[len(n)-1])) }
func (n node) vacant() bool     { return n[len(n)-1] == 0 }

func (n node) label(set offline.Set, depth int) { n[len(n)-1] = uint64(set)<<32 | uint64(depth) }

// nodeTable is a hash table of nodes with open addressing. It compares whole keys.
type nodeTable struct {
	mu     sync.Mutex // held by whoever merges while workers run
	stride int        // the words in a node
	slots  int        // zero, or a power of two
	count  int
	words  []uint64

	prefetched uint64 // keeps the compiler from dropping the reads
}

func (t *nodeTable) at(slot int) node { return t.words[slot*t.stride:][:t.stride] }

func (t *nodeTable) home(key []uint64) int { return int(play.HashKey(key)>>24) & (t.slots - 1) }

// prefetch reads where some nodes belong. No branch waits for these reads, so their cache misses overlap.
func (t *nodeTable) prefetch(nodes []uint64) {
	if t.slots == 0 {
		return
	}
	var read uint64
	for ; len(nodes) > 0; nodes = nodes[t.stride:] {
		read += t.words[(t.home(nodes[:t.stride-1])+1)*t.stride-1]
	}
	t.prefetched = read
}

// slotOf returns the slot that holds a key, or the vacant one where it belongs.
func (t *nodeTable) slotOf(key []uint64) int {
probing:
	for slot := t.home(key); ; slot = (slot + 1) & (t.slots - 1) {
		held := t.at(slot)
		if held.vacant() {
			return slot
		}
		for i, word := range key {
			if held[i] != word {
				continue probing
			}
		}
		return slot
	}
}

// merge adds nodes to the table. A state that is there already gains the new packings.
func (t *nodeTable) merge(ctx context.Context, nodes []uint64, sets *offline.Calculator) error {
	t.prefetch(nodes)
	for ; len(nodes) > 0; nodes = nodes[t.stride:] {
		if t.count >= t.slots/4*3 {
			if err := t.grow(ctx); err != nil {
				return err
			}
		}
		arriving := node(nodes[:t.stride])
		held := t.at(t.slotOf(arriving.key()))
		if held.vacant() {
			copy(held, arriving)
			t.count++
		} else {
			held.label(sets.Union(held.set(), arriving.set()), min(held.depth(), arriving.depth()))
		}
	}
	return nil
}

func (t *nodeTable) grow(ctx context.Context) error {
	slots := max(2*t.slots, 16)
	if err := play.Reserve(ctx, 8*slots*t.stride); err != nil {
		return err
	}
	former := t.words
	t.slots, t.words = slots, make([]uint64, slots*t.stride)
	for ; len(former) > 0; former = former[t.stride:] {
		if moved := node(former[:t.stride]); !moved.vacant() {
			copy(t.at(t.slotOf(moved.key())), moved)
		}
	}
	return nil
}

// layer holds the nodes of one volume, in several tables so that workers seldom wait for each other.
type layer []nodeTable

func (l layer) partOf(key []uint64) int {
	if len(l) == 1 {
		return 0
	}
	return int(play.HashKey(key)>>8) & (len(l) - 1)
}

func (l layer) add(ctx context.Context, one node, sets *offline.Calculator) error {
	return l[l.partOf(one.key())].merge(ctx, one, sets)
}

// makeRoom grows the tables ahead. Nodes that arrive in the order of their hashes would pile up in a growing one.
func (l layer) makeRoom(ctx context.Context, nodes int) error {
	for part := range l {
		for l[part].slots/4*3 < nodes/len(l) {
			if err := l[part].grow(ctx); err != nil {
				return err
			}
		}
	}
	return nil
}

func (l layer) nodes() iter.Seq[node] {
	return func(yield func(node) bool) {
		for part := range l {
			for slot := range l[part].slots {
				if held := l[part].at(slot); !held.vacant() && !yield(held) {
					return
				}
			}
		}
	}
}

func (l layer) count() int {
	count := 0
	for i := range l {
		count += l[i].count
	}
	return count
}

// span is a range of slots in one table of a layer.
type span struct{ part, first, end int }

func (l layer) spans(length int) []span {
	var spans []span
	for part := range l {
		for first := 0; first < l[part].slots; first += length {
			spans = append(spans, span{part, first, min(first+length, l[part].slots)})
		}
	}
	return spans
}
