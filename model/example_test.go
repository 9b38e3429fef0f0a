package model_test

import (
	"fmt"
	"slices"

	"binstretch/model"
)

// firstFit puts each item into the first bin where it fits.
type firstFit struct{ spec model.Spec }

func newFirstFit(problem model.Problem) *firstFit {
	m := &firstFit{problem.NewSpec(problem.Size, 0)}
	m.spec.Steps = []model.StepSpec{{Name: "First Fit"}}
	return m
}

func (m *firstFit) Spec() *model.Spec  { return &m.spec }
func (m *firstFit) Start() model.State { return model.EmptyState(m.spec.Bins) }

func (m *firstFit) Decide(state *model.State, item int, _ *model.Choices) model.Move {
	fits := func(bin model.Bin) bool { return bin.Load+item <= m.spec.MaxLoad }
	return model.Move{Bin: slices.IndexFunc(state.Bins, fits), Rule: model.None}
}

func (m *firstFit) Advance(*model.State, int, model.Move, *model.Choices) int { return model.None }

func Example() {
	referee := model.NewReferee(newFirstFit(model.Problem{Bins: 2, Size: 12, Capacity: 15}))
	for _, item := range []int{4, 4, 8, 8} {
		step := referee.Try(item, nil)
		fmt.Println(item, step.To.Loads(), step.Fault == model.NoFault)
		referee.Seat(step.To)
	}
	// Output:
	// 4 [4 0] true
	// 4 [8 0] true
	// 8 [8 8] true
	// 8 [8 8] false
}
