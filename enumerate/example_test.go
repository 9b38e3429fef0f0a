package enumerate_test

import (
	"context"
	"fmt"
	"slices"

	"binstretch/enumerate"
	"binstretch/enumerate/states"
	"binstretch/model"
)

// emptiest puts each item into the emptiest bin.
type emptiest struct{ spec model.Spec }

func (m *emptiest) Spec() *model.Spec  { return &m.spec }
func (m *emptiest) Start() model.State { return model.EmptyState(m.spec.Bins) }

func (m *emptiest) Decide(state *model.State, _ int, _ *model.Choices) model.Move {
	loads := state.Loads()
	return model.Move{Bin: slices.Index(loads, slices.Min(loads)), Rule: model.None}
}

func (m *emptiest) Advance(*model.State, int, model.Move, *model.Choices) int { return model.None }

// The one probe reads the room that is left in the bin that took the item, so its least reading is the worst case.
func Example() {
	machine := &emptiest{model.Problem{Bins: 3, Size: 6, Capacity: 12}.NewSpec(6, 0)}
	machine.spec.Steps = []model.StepSpec{{Name: "Emptiest bin"}}
	result := states.Run(context.Background(), &enumerate.Search{
		Machine: machine,
		Probes:  []enumerate.Probe{{Wanted: enumerate.ShortestRun}},
		NewMonitor: func() enumerate.Monitor {
			return func(step *model.Step, readings *enumerate.Readings) { readings.Take(0, 12-step.Load) }
		},
	}, enumerate.Options{})
	fmt.Println(result.Complete, 12-result.Tallies[0].Least, len(result.Witnesses[0].Items()))
	// Output: true 10 5
}
