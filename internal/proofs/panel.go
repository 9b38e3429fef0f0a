package proofs

import (
	"math/big"

	"binstretch/internal/enumerate"
	"binstretch/internal/model"
)

// panel is the claims that one search watches, with the probes that stand for them.
type panel struct {
	spec     *model.Spec
	claims   []watchedClaim
	probes   []enumerate.Probe
	monitors []func() enumerate.Monitor
	// firstRule is the probe of the machine's first rule, if the panel counts the rules.
	firstRule int
}

type watchedClaim struct {
	Claim
	premise  int // a probe
	cases    []watchedCase
	describe func(step *model.Step) string
}

type watchedCase struct {
	says        string
	probe       int
	denominator int // of the slack; zero if the case is no inequality
}

func newPanel(spec *model.Spec, selected func(id string) bool, families ...anyFamily) *panel {
	p := &panel{spec: spec, firstRule: model.None}
	for _, family := range families {
		family.mount(p, selected)
	}
	return p
}

func (p *panel) addClaim(claim Claim, describe func(step *model.Step) string) {
	p.claims = append(p.claims, watchedClaim{Claim: claim, premise: len(p.probes), describe: describe})
	p.probes = append(p.probes, enumerate.Probe{Claim: len(p.claims) - 1})
}

// addCase adds a case to the last claim.
func (p *panel) addCase(says string, denominator, floor int) {
	probe := enumerate.Probe{Claim: len(p.claims) - 1, Floor: floor}
	if denominator > 0 {
		probe.Wanted = enumerate.AnyRun
	}
	claim := &p.claims[probe.Claim]
	claim.cases = append(claim.cases, watchedCase{says, len(p.probes), denominator})
	p.probes = append(p.probes, probe)
}

// countRules adds a probe for each rule of the machine.
func (p *panel) countRules(wanted enumerate.Wanted) {
	p.firstRule = len(p.probes)
	for range p.spec.Rules {
		p.probes = append(p.probes, enumerate.Probe{Claim: model.None, Wanted: wanted})
	}
	p.monitors = append(p.monitors, func() enumerate.Monitor {
		return func(step *model.Step, readings *enumerate.Readings) {
			for _, rule := range [...]int{step.Rule, step.Switch} {
				if rule != model.None {
					readings.Take(p.firstRule+rule, 0)
				}
			}
		}
	})
}

func (p *panel) newMonitor() enumerate.Monitor {
	monitors := make([]enumerate.Monitor, len(p.monitors))
	for i, newMonitor := range p.monitors {
		monitors[i] = newMonitor()
	}
	if len(monitors) == 1 {
		return monitors[0]
	}
	return func(step *model.Step, readings *enumerate.Readings) {
		for _, monitor := range monitors {
			monitor(step, readings)
		}
	}
}

func (p *panel) fails(c watchedCase, tally enumerate.Tally) bool {
	return tally.Least < p.probes[c.probe].Floor
}

// slack writes the least reading of an inequality in the paper's units.
func (p *panel) slack(c watchedCase, tally enumerate.Tally) string {
	if c.denominator == 0 || tally.Count == 0 {
		return ""
	}
	return big.NewRat(int64(tally.Least), int64(c.denominator)).RatString()
}
