// Package offline tracks what the adversary may still send, without ever asking whether items pack.
//
// A [Set] holds the sorted offline loads that some history of items can have. Two facts keep sets small,
// and lose nothing:
//
//   - Items of size 1 fill any gap. They are left out of the loads, and the caller bounds the total volume.
//   - Loads that are bin for bin at least some others allow no further items that those do not.
//     Only the minimal ones are kept.
//
// Sets are interned, so equal sets have equal ids, and operations on them are cached.
package offline

import (
	"encoding/binary"
	"sync"
	"sync/atomic"
)

// Set identifies a non-empty set of offline loads within one [Store]. It is never zero.
type Set uint32

// NoItems is the set that holds the empty packing.
const NoItems Set = 1

// Store interns sets. It is safe for concurrent use.
type Store struct {
	layout
	mu   sync.Mutex
	ids  map[string]Set
	sets atomic.Pointer[[]interned] // only ever appended to, so that readers need no lock
}

type interned struct {
	packings []uint64
	room     int
}

// NewStore returns a store for packings into bins of a size.
func NewStore(bins, size int) *Store {
	s := &Store{layout: newLayout(bins, size), ids: map[string]Set{}}
	s.sets.Store(&[]interned{{}})
	s.Intern(make([]uint64, s.words))
	return s
}

// Room returns the largest item that some packing of the set can take, volume permitting.
func (s *Store) Room(set Set) int { return (*s.sets.Load())[set].room }

// Packings returns the set in its packed form, which must not be changed.
func (s *Store) Packings(set Set) []uint64 { return (*s.sets.Load())[set].packings }

// Len returns the number of sets.
func (s *Store) Len() int { return len(*s.sets.Load()) - 1 }

// Intern returns the id of a set in the form that [Store.Packings] gives.
func (s *Store) Intern(packings []uint64) Set {
	key := make([]byte, 0, 512)
	for _, word := range packings {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if id, known := s.ids[string(key)]; known {
		return id
	}
	set := interned{packings: append([]uint64(nil), packings...), room: 1}
	for at := 0; at < len(packings); at += s.words {
		set.room = max(set.room, s.size-s.load(packings[at:], s.bins-1))
	}
	sets := append(*s.sets.Load(), set)
	s.sets.Store(&sets)
	s.ids[string(key)] = Set(len(sets) - 1)
	return Set(len(sets) - 1)
}
