package paper

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"binstretch/internal/describe/phases"
	"binstretch/internal/describe/table"
	"binstretch/model"
	"binstretch/proofs"
	"binstretch/proofs/paper/internal/clause"
)

// This file reads the clauses of Lemmas 1 and 2 on integers, for the engines.

// slack returns the size times the amount by which some bins are within the bound of a case.
func slack(c *clause.Case, units model.Units, bins phases.Total) int {
	switch c.Measure {
	case clause.Value:
		return inward(c.Bound, (bins.Value()-c.Bound.Threshold)*units.Size)
	case clause.Weight:
		return inward(c.Bound, bins.WeightAbove(units, c.Bound.Threshold))
	}
	return inward(c.Bound, units.Above(bins.Load, c.Bound.Threshold))
}

// inward turns an amount above the threshold of a bound into an amount within the bound.
func inward(bound phases.Bound, above int) int {
	if bound.Relation == table.Below || bound.Relation == table.AtMost {
		return -above
	}
	return above
}

func isStrict(bound phases.Bound) bool {
	return bound.Relation == table.Below || bound.Relation == table.Above
}

// spread is the total of all bins.
type spread struct {
	phases.Total
	units model.Units
}

// ofAllBins reads a clause about all bins together, on the machines that are not refused.
func ofAllBins(of clause.Clause, total func(*model.State) phases.Total, refuses refusal) proofs.Family[spread] {
	statement := proofs.Statement[spread]{Claim: of.Claim}
	for _, c := range of.Cases {
		statement.Cases = append(statement.Cases, proofs.Case[spread]{
			Says: c.Says, Strict: isStrict(c.Bound), Slack: func(s *spread) int { return slack(&c, s.units, s.Total) },
		})
	}
	return proofs.Family[spread]{
		Refuses: refuses,
		Look: func(spec *model.Spec, step *model.Step, view *spread) bool {
			*view = spread{total(step.To), spec.Units}
			return step.Fault == model.NoFault
		},
		Describe:   func(s *spread) string { return "all bins together have " + measures(s.units, s.Total) },
		Statements: []proofs.Statement[spread]{statement},
	}
}

// firstPhase is a state of the first phase, up to and including the one in which it ends.
type firstPhase struct {
	model.Units
	state *model.State
	count phases.Census
}

// ofFirstPhase reads clauses about the states of the first phase.
func ofFirstPhase(clauses ...clause.Clause) proofs.Family[firstPhase] {
	family := proofs.Family[firstPhase]{Refuses: unlessTwoPhase, Look: lookAtFirstPhase, Describe: (*firstPhase).describe}
	for _, of := range clauses {
		statement := proofs.Statement[firstPhase]{Claim: of.Claim, Premise: premiseOf(of)}
		for _, c := range of.Cases {
			statement.Cases = append(statement.Cases, caseOfFirstPhase(&c))
		}
		family.Statements = append(family.Statements, statement)
	}
	return family
}

func lookAtFirstPhase(spec *model.Spec, step *model.Step, view *firstPhase) bool {
	if step.Fault != model.NoFault || !step.IsStart() && step.From.Step != phases.FirstPhase {
		return false
	}
	*view = firstPhase{spec.Units, step.To, phases.CensusOf(step.To)}
	return true
}

// premiseOf says where a clause has something to say: mostly, where there is a bin that one of its cases is about.
func premiseOf(of clause.Clause) func(*firstPhase) bool {
	return func(s *firstPhase) bool {
		for i := range of.Cases {
			switch c := &of.Cases[i]; {
			case c.Form == clause.Spare:
				if s.hasEnded() {
					return true
				}
			case c.Form == clause.NoBin || s.count[c.Type] > 0:
				return true
			}
		}
		return false
	}
}

func caseOfFirstPhase(c *clause.Case) proofs.Case[firstPhase] {
	read := proofs.Case[firstPhase]{Says: c.Says, Strict: isStrict(c.Bound)}
	read.Premise = func(s *firstPhase) bool { return s.count[c.Type] > 0 }
	switch c.Form {
	case clause.NoBin:
		read.Premise, read.Holds = nil, func(s *firstPhase) bool { return s.count[c.Type] == 0 }
	case clause.EveryBin:
		read.Slack = func(s *firstPhase) int { return s.leastSlacks(c)[0] }
	case clause.Apart:
		read.Holds = func(s *firstPhase) bool { return !s.hasPair(c) }
	case clause.EveryPair:
		read.Premise = func(s *firstPhase) bool { return s.hasPair(c) }
		read.Slack = func(s *firstPhase) int { return s.leastSlackOfPairs(c) }
	case clause.AllButOne:
		read.Premise = func(s *firstPhase) bool { return s.count[c.Type] > 1 }
		read.Slack = func(s *firstPhase) int { return s.leastSlacks(c)[1] }
	case clause.Spare:
		read.Premise = (*firstPhase).hasEnded
		read.Slack = func(s *firstPhase) int {
			lambda := s.count[phases.R] - clause.RegularPerEmpty*s.count[phases.E]
			return inward(c.Bound, (lambda-c.Bound.Threshold)*s.Size)
		}
	}
	return read
}

func (s *firstPhase) hasEnded() bool { return s.state.Step != phases.FirstPhase }

// hasPair reports whether there is a bin of the case's type, and another of one of its other types.
func (s *firstPhase) hasPair(c *clause.Case) bool {
	for _, other := range c.Others {
		if s.count[other] > 1 || s.count[other] == 1 && other != c.Type {
			return s.count[c.Type] > 0
		}
	}
	return false
}

// leastSlacks returns the two least slacks among the bins of the case's type.
func (s *firstPhase) leastSlacks(c *clause.Case) twoSmallest {
	least := noneYet
	for i := range s.state.Bins {
		if bin := &s.state.Bins[i]; phases.TypeOf(bin) == c.Type {
			least.add(slack(c, s.Units, phases.TotalOf(bin)))
		}
	}
	return least
}

func (s *firstPhase) leastSlackOfPairs(c *clause.Case) int {
	least, bins := math.MaxInt, s.state.Bins
	for i := range bins {
		if phases.TypeOf(&bins[i]) != c.Type {
			continue
		}
		for j := range bins {
			if j != i && slices.Contains(c.Others, phases.TypeOf(&bins[j])) {
				least = min(least, slack(c, s.Units, phases.TotalOf(&bins[i]).Plus(phases.TotalOf(&bins[j]))))
			}
		}
	}
	return least
}

func (s *firstPhase) describe() string {
	lines := make([]string, len(s.state.Bins))
	for _, bin := range s.state.Bins {
		measured := measures(s.Units, phases.TotalOf(&bin))
		lines[bin.ID] = fmt.Sprintf("bin %d has type %s, %s", bin.ID+1, phases.TypeOf(&bin), measured)
	}
	return strings.Join(lines, "\n")
}

// twoSmallest keeps the two smallest of some numbers, in order.
type twoSmallest [2]int

var noneYet = twoSmallest{math.MaxInt, math.MaxInt}

func (t *twoSmallest) add(number int) { t[0], t[1] = min(t[0], number), min(t[1], max(t[0], number)) }

// measures writes s in the units of the instance, and v and w in the paper's.
func measures(units model.Units, total phases.Total) string {
	weight := big.NewRat(int64(total.WeightAbove(units, 0)), int64(units.Size))
	return fmt.Sprintf("load %d, v = %d, w = %s", total.Load, total.Value(), model.Exact(weight))
}
