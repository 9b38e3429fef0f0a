package proofs

import (
	"fmt"

	"binstretch/internal/enumerate"
	"binstretch/internal/model"
	"binstretch/internal/model/algorithms"
	"binstretch/internal/report"
)

// Inspector checks an algorithm's claims on the steps of a single run. It is not safe for concurrent use.
type Inspector struct {
	panel    *panel
	monitor  enumerate.Monitor
	readings *enumerate.Readings
}

// Finding is one case of a claim whose premise a step meets.
type Finding struct {
	Claim, Says string
	Holds       bool
	// Slack is an inequality's distance from its bound, in the paper's units.
	Slack string
}

// NewInspector returns an inspector for runs of the plain stepper. If they have a start, they may be
// out of the opening's reach, and so bear on that situation's claim alone.
func NewInspector(config algorithms.Config, start *report.Start) *Inspector {
	rules := config.Table()
	families := invariantsOf(config.Algorithm, rules)
	if start != nil {
		situation, _ := rules.Situation(start.Situation)
		families = []anyFamily{aboutMoves(goodSituation(situation))}
	}
	if config.Algorithm == algorithms.TwoPhase {
		families = append(append([]anyFamily{lemma1On(totalOfBins)}, families...), failingRuns)
	}
	return newInspector(newPanel(config.Machine().Spec(), func(string) bool { return true }, families...))
}

func newInspector(p *panel) *Inspector {
	return &Inspector{panel: p, monitor: p.newMonitor(), readings: enumerate.NewReadings(len(p.probes))}
}

// Inspect returns all that the claims have to say about a step.
func (i *Inspector) Inspect(step *model.Step) []Finding {
	i.read(step)
	var findings []Finding
	for _, claim := range i.panel.claims {
		for _, c := range claim.cases {
			if tally := i.readings.Tally(c.probe); tally.Count > 0 {
				findings = append(findings, Finding{claim.ID, c.says, !i.panel.fails(c, tally), i.panel.slack(c, tally)})
			}
		}
	}
	return findings
}

// Holds reports whether a step violates no claim.
func (i *Inspector) Holds(step *model.Step) bool {
	i.read(step)
	for index, probe := range i.panel.probes {
		if i.readings.Tally(index).Least < probe.Floor {
			return false
		}
	}
	return true
}

func (i *Inspector) read(step *model.Step) {
	i.readings.Reset()
	i.monitor(step, i.readings)
}

func (f Finding) refutation() string {
	if f.Slack == "" {
		return fmt.Sprintf("false: %s", f.Says)
	}
	return fmt.Sprintf("false: %s (slack %s)", f.Says, f.Slack)
}
