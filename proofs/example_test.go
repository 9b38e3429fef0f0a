package proofs_test

import (
	"context"
	"fmt"

	"binstretch/enumerate"
	"binstretch/enumerate/states"
	"binstretch/model"
	"binstretch/proofs"
)

// inTurn gives the first bin every item that fits, and the second bin the others.
type inTurn struct{ spec model.Spec }

func (m *inTurn) Spec() *model.Spec  { return &m.spec }
func (m *inTurn) Start() model.State { return model.EmptyState(m.spec.Bins) }

func (m *inTurn) Decide(state *model.State, item int, _ *model.Choices) model.Move {
	if state.Bins[0].Load+item <= m.spec.MaxLoad {
		return model.Move{Bin: 0, Rule: model.None}
	}
	return model.Move{Bin: 1, Rule: model.None}
}

func (m *inTurn) Advance(*model.State, int, model.Move, *model.Choices) int { return model.None }

func Example() {
	machine := &inTurn{model.Problem{Bins: 2, Size: 12, Capacity: 16}.NewSpec(12, 0)}
	machine.spec.Steps = []model.StepSpec{{Name: "In turn"}}
	watch := proofs.NewWatch(machine,
		proofs.AboutMoves(proofs.NeverFails(proofs.Claim{ID: "packs"})),
		proofs.Invariant(proofs.Claim{ID: "first-is-fuller"}, nil, func(state *model.State) bool {
			return state.Bins[0].Load >= state.Bins[1].Load
		}))

	result := states.Run(context.Background(), watch.Search(), enumerate.Options{})
	for _, outcome := range watch.Outcomes(result) {
		fmt.Println(outcome.ID, outcome.Status)
		if outcome.Counterexample != nil {
			fmt.Println(outcome.Counterexample.Items())
		}
	}
	// Output:
	// packs holds
	// first-is-fuller violated
	// [5 12]
}
