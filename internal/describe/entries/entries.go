// Package entries has a strategy for the rounded game as plain data, and the move that it makes at each entry.
// The machine plays these moves, and the checker shows that there always is one.
package entries

import (
	"context"
	"math/bits"
	"slices"
	"sync/atomic"

	"binstretch/model"
)

// Source is a strategy that has been read.
type Source interface {
	Entries() *Strategy
	// Play returns its machine for a valid problem with its number of bins.
	Play(problem model.Problem) model.Machine
}

// Game is the rounded game on Bins bins, with real items that pack offline into as many bins of Size.
//
// An item of class c has a size in (c, c+1], and a bin of level l a load in (l−1, l]. Every item is larger than its
// class, so the classes of a valid instance pack into bins of Size−1. A room is on offer if some such packing of
// the classes so far leaves at least that much free.
type Game struct{ Bins, Size, Capacity int }

// Vector is levels or a room: a number for each bin, in decreasing order, and then zeros.
type Vector [MaxBins]int16

// Entry says that the algorithm wins from Levels, if no barred room is on offer.
type Entry struct {
	Levels Vector
	Barred []Vector
	// Index is its place among the entries, and Line that in the file.
	Index, Line int
	tree        *roomTree // of Barred, if they are many
	alike       *Entry    // the next in the file whose levels have the same hash
}

// NewEntry returns an entry without a place in a file.
func NewEntry(levels Vector, barred []Vector) Entry {
	entry := Entry{Levels: levels, Barred: barred}
	if len(barred) > roomsPerLeaf {
		entry.tree = newRoomTree(slices.Clone(barred))
	}
	return entry
}

// Strategy is the entries of a file, in its order.
type Strategy struct {
	Game
	Entries []*Entry
	first   []*Entry // by the hash of the levels
	stopped *atomic.Bool
}

// Reply is a bin that may take a class, and the entry after each outcome. A finished outcome has nil.
type Reply struct {
	Place     int
	Low, High *Entry
}

// New returns the strategy that has some entries.
func New(game Game, entries []*Entry) *Strategy {
	s := &Strategy{game, entries, make([]*Entry, 1<<bits.Len(uint(len(entries)))), new(atomic.Bool)}
	for i := len(entries) - 1; i >= 0; i-- {
		first := &s.first[s.hash(&entries[i].Levels)]
		entries[i].alike, *first = *first, entries[i]
	}
	return s
}

// hash keeps the levels that differ only in the fullest bin side by side, as they are in the files of synthesize.
func (s *Strategy) hash(levels *Vector) int {
	var others uint64
	for _, level := range levels[1:s.Bins] {
		others = (others + uint64(level)) * 0x9e3779b97f4a7c15
	}
	return (int(others>>33) + int(levels[0])) & (len(s.first) - 1)
}

// Until returns the strategy with moves that give up once ctx has ended. What they answer then means nothing.
func (s Strategy) Until(ctx context.Context) (_ *Strategy, release func() bool) {
	s.stopped = new(atomic.Bool)
	return &s, context.AfterFunc(ctx, func() { s.stopped.Store(true) })
}

// Start returns the entry with all levels 0 and no barred room, or nil.
func (s *Strategy) Start() *Entry {
	entry := s.first[s.hash(&Vector{})]
	for entry != nil && (entry.Levels != Vector{} || len(entry.Barred) > 0) {
		entry = entry.alike
	}
	return entry
}

// Classes returns the number of classes that can come at an entry. They are the lowest.
func (s *Strategy) Classes(entry *Entry) int {
	classes := min(s.Size, s.ToCome(&entry.Levels))
	for i := range entry.Barred {
		if room := &entry.Barred[i]; room[1] == 0 {
			classes = min(classes, int(room[0]))
		}
	}
	return classes
}

// Reply returns the fullest bin that may take a class, with each outcome finished or with an entry that follows.
func (s *Strategy) Reply(entry *Entry, class int) (Reply, bool) {
	for place, level := range entry.Levels[:s.Bins] {
		if place > 0 && level == entry.Levels[place-1] {
			continue
		}
		low, high := Outcomes(int(level), class)
		if afterHigh, ok := s.Next(entry, class, place, high); ok {
			if afterLow, ok := s.Next(entry, class, place, low); ok {
				return Reply{place, afterLow, afterHigh}, true
			}
		}
	}
	return Reply{}, false
}

// Outcomes returns the levels that a class can raise a bin to. An empty bin, and class 0, have only one.
func Outcomes(level, class int) (low, high int) {
	if high = level + class + 1; level == 0 || class == 0 {
		return high, high
	}
	return high - 1, high
}

// Next reports whether the play can go on once a class has raised the bin in a place to a level, and with which entry.
func (s *Strategy) Next(entry *Entry, class, place, level int) (*Entry, bool) {
	if level > s.Capacity {
		return nil, false
	}
	levels := entry.Levels
	if levels.raise(place, level); s.Finished(&levels) {
		return nil, true
	}
	for next := s.first[s.hash(&levels)]; next != nil && !s.stopped.Load(); next = next.alike {
		if next.Levels == levels && s.follows(next, entry, class) {
			return next, true
		}
	}
	return nil, false
}

// follows reports whether no room that next bars can be on offer after a class, given those that entry bars before
// it. Whichever offline bin has the item, taking it out again leaves too much room, or a barred one.
func (s *Strategy) follows(next, entry *Entry, class int) bool {
	for i := range next.Barred {
		room := &next.Barred[i]
		for place, free := range room[:s.Bins] {
			before := int(free) + class
			if before >= s.Size || place > 0 && free == room[place-1] {
				continue
			}
			if !entry.Bars(room.With(place, before)) || s.stopped.Load() {
				return false
			}
		}
	}
	return true
}

// ToCome bounds the volume of the items still to come.
func (g Game) ToCome(levels *Vector) int {
	volume := g.Bins * g.Size
	for _, level := range levels[:g.Bins] {
		volume -= max(int(level)-1, 0)
	}
	return volume
}

// Finished reports whether the lowest bin can take all items still to come.
func (g Game) Finished(levels *Vector) bool {
	return max(int(levels[g.Bins-1])-1, 0)+g.ToCome(levels) <= g.Capacity
}

// With returns v with the number in a place raised to number, in decreasing order again.
func (v Vector) With(place, number int) Vector {
	v.raise(place, number)
	return v
}

func (v *Vector) raise(place, number int) {
	for ; place > 0 && int(v[place-1]) < number; place-- {
		v[place] = v[place-1]
	}
	v[place] = int16(number)
}
