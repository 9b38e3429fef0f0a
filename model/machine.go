// Package model states what an online bin stretching algorithm is, and referees its moves.
package model

import "math/big"

// None stands for a missing bin or rule.
const None = -1

// Machine is an online algorithm as a state machine. It is safe for concurrent use.
//
// The engines keep only the state's step and registers, the loads of its open bins and the marks that
// [StepSpec.MarkBits] names. Anything else may break ties between bins that are alike, and no more.
type Machine interface {
	Spec() *Spec
	// Start returns the state before the first item.
	Start() State
	// Decide picks the bin for an item. It leaves the state as it is, unless it takes an open choice
	// about the order of the bins.
	Decide(state *State, item int, choices *Choices) Move
	// Advance updates the state once the referee has added the item to the move's bin.
	// It returns the rule by which the algorithm then switched its phase or strategy, or None.
	Advance(state *State, item int, move Move, choices *Choices) (switched int)
}

// Planner is a machine that can decide on all items at once, faster than one by one.
type Planner interface {
	// Plan returns the default moves for the items 1 to largest, in order. It may overwrite and reuse scratch.
	Plan(state *State, largest int, scratch []Span) []Span
	// EvenUpTo returns the last item of a span up to which the steps are alike: they have the same fault and switch,
	// and lead to states whose loads and registers each stay the same or grow with the item, one for one,
	// and that differ in nothing else that the engines keep.
	EvenUpTo(state *State, span Span) int
}

// Span is a range of items that get the same move.
type Span struct {
	First, Last int
	Move        Move
	// Divisible says that First is 1, and that each item leads to the state that so many items of size 1 do.
	Divisible bool
}

// Spec holds what is fixed about a machine.
type Spec struct {
	Units
	Bins int
	// Capacity is the exact online capacity, and MaxLoad the highest integer load within it.
	Capacity *big.Rat
	MaxLoad  int
	Steps    []StepSpec
	Rules    []RuleSpec
	// RegisterBits is the width of the widest value of a register, and MoreRegisters how many follow the first.
	RegisterBits, MoreRegisters int
}

// StepSpec describes one phase, step or strategy of an algorithm.
type StepSpec struct {
	Name string
	// MarkBits says how many of the low bits of each bin's marks matter from this step on.
	MarkBits int
}

// RuleSpec names one rule of an algorithm.
type RuleSpec struct {
	ID   string
	Says string
}

// State is all that an algorithm remembers between two items.
type State struct {
	Step     int // an index into Spec.Steps
	Register int
	// MoreRegisters has the length that the spec says.
	MoreRegisters []int `json:",omitempty"`
	Bins          []Bin // in the algorithm's own order
}

// Bin is one online bin.
type Bin struct {
	Load  int
	Marks uint64 // the algorithm's notes on the contents
	ID    int32  // the physical bin, from 0
	// Closed promises that the algorithm never looks at the bin again, so that engines may forget it.
	Closed bool
}

// Move is the decision on one item.
type Move struct {
	Bin  int // a position in State.Bins, or None if the algorithm has no move
	Rule int // an index into Spec.Rules, or None
	// Note carries whatever Decide wants to tell Advance.
	Note int
}

// EmptyState returns the state with empty bins, in step 0.
func EmptyState(bins int) State {
	state := State{Bins: make([]Bin, bins)}
	for i := range state.Bins {
		state.Bins[i].ID = int32(i)
	}
	return state
}

// CopyFrom makes s equal to other, reusing the memory of s.
func (s *State) CopyFrom(other *State) {
	s.Step, s.Register = other.Step, other.Register
	s.Bins = append(s.Bins[:0], other.Bins...)
	if len(s.MoreRegisters)|len(other.MoreRegisters) != 0 {
		s.MoreRegisters = append(s.MoreRegisters[:0], other.MoreRegisters...)
	}
}

// Clone returns a copy that shares no memory with s.
func (s *State) Clone() State {
	var clone State
	clone.CopyFrom(s)
	return clone
}

// Loads returns the load of each physical bin.
func (s *State) Loads() []int {
	loads := make([]int, len(s.Bins))
	for _, bin := range s.Bins {
		loads[bin.ID] = bin.Load
	}
	return loads
}

// Volume returns the total load.
func (s *State) Volume() int {
	volume := 0
	for i := range s.Bins {
		volume += s.Bins[i].Load
	}
	return volume
}
