// Package machine runs a strategy for the rounded game as an algorithm, at any size.
package machine

import (
	"math/bits"

	"binstretch/internal/describe/entries"
	"binstretch/model"
)

// The steps.
const (
	following = iota // the register is the index of the present entry
	finishing        // only the emptiest bin is open
	unstarted        // the strategy lacks its start
)

// The rules.
const (
	sameLevel = iota
	reply
	finish
	rest
)

// Machine follows the entries of a strategy, which need not be valid. It keeps its bins in order of falling load,
// so that a bin's position is its place in the levels.
type Machine struct {
	strategy *entries.Strategy
	spec     model.Spec
}

// New returns the machine of a strategy, for a problem with its number of bins.
func New(s *entries.Strategy, problem model.Problem) *Machine {
	m := &Machine{s, problem.NewSpec(s.Size, s.Capacity)}
	m.spec.RegisterBits = bits.Len(uint(len(s.Entries)))
	m.spec.Steps = []model.StepSpec{
		following: {Name: "the strategy's entries"}, finishing: {Name: "the finish"}, unstarted: {Name: "no entry"},
	}
	m.spec.Rules = []model.RuleSpec{
		sameLevel: {ID: "same-level", Says: "into a bin whose level it leaves as it is"},
		reply:     {ID: "reply", Says: "into the fullest bin that answers its class"},
		finish:    {ID: "finish", Says: "the levels are finished"},
		rest:      {ID: "rest", Says: "into the bin that takes all the rest"},
	}
	return m
}

// Spec implements [model.Machine].
func (m *Machine) Spec() *model.Spec { return &m.spec }

// Start implements [model.Machine].
func (m *Machine) Start() model.State {
	state := model.EmptyState(m.spec.Bins)
	switch start := m.strategy.Start(); {
	case start == nil:
		state.Step = unstarted
	case m.strategy.Finished(&start.Levels):
		beginFinish(&state)
	default:
		state.Register = start.Index
	}
	return state
}

// level rounds a load or an item up, in the strategy's units.
func (m *Machine) level(load int) int { return (load*m.strategy.Size + m.spec.Size - 1) / m.spec.Size }

func (m *Machine) class(item int) int { return m.level(item) - 1 }

func (m *Machine) entry(state *model.State) *entries.Entry {
	return m.strategy.Entries[state.Register]
}

// Decide implements [model.Machine]. The note of a reply is the index of the next entry, or None if there is none.
func (m *Machine) Decide(state *model.State, item int, _ *model.Choices) model.Move {
	noMove := model.Move{Bin: model.None, Rule: model.None}
	switch {
	case state.Step == finishing:
		return model.Move{Bin: len(state.Bins) - 1, Rule: rest}
	case state.Step == unstarted || item > m.spec.Size:
		return noMove
	}
	entry, class := m.entry(state), m.class(item)
	for place, bin := range state.Bins {
		if m.level(bin.Load+item) == int(entry.Levels[place]) {
			return model.Move{Bin: place, Rule: sameLevel}
		}
	}
	answer, found := m.strategy.Reply(entry, class)
	if !found {
		return noMove
	}
	next := answer.Low
	if m.level(state.Bins[answer.Place].Load+item) > int(entry.Levels[answer.Place])+class {
		next = answer.High
	}
	move := model.Move{Bin: answer.Place, Rule: reply, Note: model.None}
	if next != nil {
		move.Note = next.Index
	}
	return move
}

// Advance implements [model.Machine].
func (m *Machine) Advance(state *model.State, _ int, move model.Move, _ *model.Choices) int {
	if move.Rule == rest {
		return model.None
	}
	for bins, at := state.Bins, move.Bin; at > 0 && bins[at-1].Load < bins[at].Load; at-- {
		bins[at-1], bins[at] = bins[at], bins[at-1]
	}
	if move.Rule == reply && move.Note == model.None {
		beginFinish(state)
		return finish
	}
	if move.Rule == reply {
		state.Register = move.Note
	}
	return model.None
}

func beginFinish(state *model.State) {
	state.Step, state.Register = finishing, 0
	for i := range len(state.Bins) - 1 {
		state.Bins[i].Closed = true
	}
}
