package instances

import (
	"encoding/binary"
	"errors"
	"math"

	"binstretch/enumerate"
	"binstretch/enumerate/internal/play"
	"binstretch/model"
)

// maxIndex is the highest number that a state or a link can have.
const maxIndex = math.MaxInt32

var errTooManyToNumber = errors.New("the instances engine cannot number more than 2^31 states or multisets")

type stateID int32

// stateGraph numbers the states that the instances engine meets, and remembers the steps between them,
// so that each step is played and read once.
type stateGraph struct {
	codec  *play.Codec
	ids    map[string]stateID
	states []graphState
	name   []byte
}

type graphState struct {
	key    []uint64
	volume int
	// successors[ends[x−1]:ends[x]] are the states after item x, for the items played so far.
	ends       []int32
	successors []stateID
}

func newStateGraph(search *enumerate.Search) *stateGraph {
	return &stateGraph{codec: play.NewCodec(search.Machine.Spec(), search.Interchangeable), ids: map[string]stateID{}}
}

func (g *stateGraph) intern(key []uint64, volume int) stateID {
	g.name = binary.AppendUvarint(g.name[:0], uint64(volume))
	for _, word := range key {
		g.name = binary.AppendUvarint(g.name, word)
	}
	id, known := g.ids[string(g.name)]
	if !known {
		id = stateID(len(g.states))
		g.ids[string(g.name)] = id
		g.states = append(g.states, graphState{key: append([]uint64(nil), key...), volume: volume, ends: []int32{0}})
	}
	return id
}

func (g *stateGraph) internState(state *model.State, volume int) stateID {
	key := make([]uint64, g.codec.Words)
	g.codec.Encode(state, key)
	return g.intern(key, volume)
}

func (s *graphState) played() int { return len(s.ends) - 1 }

// after returns the states that an item leads to: none if the run ends there, or the item does not fit the volume.
func (s *graphState) after(item int32) []stateID {
	if int(item) >= len(s.ends) {
		return nil
	}
	return s.successors[s.ends[item-1]:s.ends[item]]
}

// gatherer collects distinct states. Each goroutine has its own.
type gatherer struct {
	seenIn []int64 // by state: the last round that took it
	round  int64
	found  []stateID
}

// gather returns the states that the orders of a multiset lead to, given those of its parents.
func (t *gatherer) gather(graph *stateGraph, links []link, statesOf func(parent int32) []stateID) []stateID {
	if missing := len(graph.states) - len(t.seenIn); missing > 0 {
		t.seenIn = append(t.seenIn, make([]int64, missing)...)
	}
	t.round++
	found, seenIn, round := t.found[:0], t.seenIn, t.round
	for _, link := range links {
		for _, from := range statesOf(link.parent) {
			for _, to := range graph.states[from].after(link.item) {
				if seenIn[to] != round {
					seenIn[to] = round
					found = append(found, to)
				}
			}
		}
	}
	t.found = found
	return append([]stateID(nil), found...)
}
