package model

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
)

// scripted makes one fixed move, and then tampers with the state.
type scripted struct {
	spec   Spec
	bin    int
	tamper func(*State)
}

func (m *scripted) Spec() *Spec                       { return &m.spec }
func (m *scripted) Decide(*State, int, *Choices) Move { return Move{Bin: m.bin} }

func (m *scripted) Start() State {
	return State{Bins: []Bin{{ID: 1, Load: 5}, {ID: 0, Load: 2}, {ID: 2, Closed: true}}}
}

func (m *scripted) Advance(state *State, _ int, _ Move, _ *Choices) int {
	if m.tamper != nil {
		m.tamper(state)
	}
	return None
}

func TestRefereeNamesEachFault(t *testing.T) {
	for name, row := range map[string]struct {
		machine scripted
		item    int
		want    Fault
	}{
		"just fits":      {scripted{bin: 0}, 5, NoFault},
		"one too many":   {scripted{bin: 0}, 6, Overload},
		"no move":        {scripted{bin: None}, 1, NoMove},
		"past the last":  {scripted{bin: 3}, 1, NoSuchBin},
		"negative":       {scripted{bin: -2}, 1, NoSuchBin},
		"closed":         {scripted{bin: 2}, 1, NoSuchBin},
		"renames":        {scripted{tamper: func(s *State) { s.Bins[0], s.Bins[1] = s.Bins[1], s.Bins[0] }}, 1, NoFault},
		"moves a load":   {scripted{tamper: func(s *State) { s.Bins[0].Load--; s.Bins[1].Load++ }}, 1, WrongLoad},
		"replaces a bin": {scripted{tamper: func(s *State) { s.Bins[0] = s.Bins[1] }}, 1, WrongLoad},
	} {
		// The capacity is 10.5.
		row.machine.spec = Problem{Bins: 3, Size: 7}.NewSpec(12, 18)
		assert.Equal(t, row.want, NewReferee(&row.machine).Try(row.item, nil).Fault, name)
	}
}

func TestChoicesTryEveryWayOnceWithTheDefaultFirst(t *testing.T) {
	choices := new(Choices)
	for range 2 {
		var ways [][2]int
		for more := true; more; more = choices.Next() {
			first := choices.Pick(3)
			ways = append(ways, [2]int{first, choices.Pick(first + 1)})
		}
		assert.Equal(t, [][2]int{{0, 0}, {1, 0}, {1, 1}, {2, 0}, {2, 1}, {2, 2}}, ways)
	}
}

func TestExactNeverRounds(t *testing.T) {
	assert.Equal(t, "83.875", Exact(Units{Size: 61, Scale: 16}.Threshold(22)))
	assert.Equal(t, "13/3", Exact(big.NewRat(13, 3)))
}
