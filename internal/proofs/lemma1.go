package proofs

import (
	"fmt"
	"math/bits"

	"binstretch/internal/model"
	"binstretch/internal/model/twophase"
)

// spread is the total of all bins.
type spread struct {
	twophase.Total
	units model.Units
}

var lemma1 = statement[spread]{
	Claim: Claim{"lemma1", "However a valid instance is spread over the bins, their w and v are at most 0.", "Section 2, Lemma 1"},
	cases: []check[spread]{
		{says: "w ≤ 0", slack: func(s *spread) int { return -s.WeightAbove(s.units, 0) }},
		{says: "v ≤ 0", slack: func(s *spread) int { return -s.Value() * s.units.Size }},
	},
}

// lemma1On checks Lemma 1 on the totals of some kind of state.
func lemma1On(total func(state *model.State) twophase.Total) family[spread] {
	return family[spread]{
		look: func(spec *model.Spec, step *model.Step, view *spread) bool {
			*view = spread{total(step.To), spec.Units}
			return step.Fault == model.NoFault
		},
		describe: func(s *spread) string {
			return fmt.Sprintf("all bins together have %s", measures(s.units, s.Total))
		},
		statements: []statement[spread]{lemma1},
	}
}

// heap is a machine that only adds the items up. The totals of Lemma 1 are sums over the items, less a constant
// for each bin, so one spread stands for all. The register holds k and the items' values.
type heap struct{ spec model.Spec }

func newHeap(problem model.Problem) *heap {
	problem.Capacity = problem.Bins * problem.Size
	h := &heap{problem.NewSpec(twophase.Scale, 0)}
	h.spec.Steps = []model.StepSpec{{Name: "Adding up"}}
	h.spec.RegisterBits = 2 * h.counterBits()
	return h
}

// counterBits is enough by volume alone: an item is worth less than 4 for each 12 of its size.
func (h *heap) counterBits() int { return bits.Len(uint(4 * h.spec.Bins)) }

func (h *heap) Spec() *model.Spec  { return &h.spec }
func (h *heap) Start() model.State { return model.EmptyState(h.spec.Bins) }

func (h *heap) Decide(*model.State, int, *model.Choices) model.Move {
	return model.Move{Rule: model.None}
}

func (h *heap) Advance(state *model.State, item int, _ model.Move, _ *model.Choices) int {
	added := twophase.TotalOfItem(h.spec.Units, item)
	state.Register += added.BigItems<<h.counterBits() + added.ItemValue
	return model.None
}

func (h *heap) total(state *model.State) twophase.Total {
	return twophase.Total{
		Bins: h.spec.Bins, Load: state.Bins[0].Load,
		BigItems: state.Register >> h.counterBits(), ItemValue: state.Register & (1<<h.counterBits() - 1),
	}
}

// totalOfBins adds up bins of two-phase whose contents are known.
func totalOfBins(state *model.State) twophase.Total {
	var total twophase.Total
	for i := range state.Bins {
		total = total.Plus(twophase.TotalOf(&state.Bins[i]))
	}
	return total
}
