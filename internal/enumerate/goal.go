package enumerate

import (
	"math"
	"slices"

	"binstretch/internal/model"
)

// goal is what a witness must show: a step with one of these readings.
type goal []reading

// reading is a value of at most atMost at a probe.
type reading struct{ probe, atMost int }

func (s *Search) violationOf(claim int) goal {
	var violation goal
	for i, probe := range s.Probes {
		if probe.Claim == claim {
			violation = append(violation, reading{i, probe.Floor - 1})
		}
	}
	return violation
}

func (g goal) metBy(tallies []Tally) bool {
	return slices.ContainsFunc(g, func(r reading) bool { return tallies[r.probe].Least <= r.atMost })
}

// unexplained returns the claims that the tallies show to be violated, and that have no counterexample yet.
func (s *Search) unexplained(result *Result) []int {
	var claims []int
	for claim, counterexample := range result.Counterexamples {
		if counterexample == nil && s.violationOf(claim).metBy(result.Tallies) {
			claims = append(claims, claim)
		}
	}
	return claims
}

// settled reports whether nothing is left to learn: all claims are violated, and no other probe is read.
func (s *Search) settled(result *Result) bool {
	return !slices.Contains(result.Counterexamples, nil) &&
		!slices.ContainsFunc(s.Probes, func(probe Probe) bool { return probe.Claim == model.None })
}

// wantsWitness reports whether a probe's least reading is one to find a run for. A violation has its own.
func (s *Search) wantsWitness(probe int, result *Result) bool {
	tally := result.Tallies[probe]
	return s.Probes[probe].Wanted != NoRun && tally.Count > 0 && tally.Least >= s.Probes[probe].Floor
}

// judge tells which goals a single step meets.
type judge struct {
	monitor  Monitor
	readings *Readings
}

func (s *Search) newJudge() judge { return judge{s.NewMonitor(), NewReadings(len(s.Probes))} }

// read returns the tallies of the step alone. They are valid until the next call.
func (j judge) read(step *model.Step) []Tally {
	j.readings.Reset()
	j.monitor(step, j.readings)
	return j.readings.tallies
}

func (j judge) meets(step *model.Step, wanted goal) bool {
	for _, r := range wanted {
		j.readings.tallies[r.probe].Least = math.MaxInt
	}
	j.monitor(step, j.readings)
	return wanted.metBy(j.readings.tallies)
}
