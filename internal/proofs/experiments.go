package proofs

import (
	"math/big"
	"slices"

	"binstretch/internal/enumerate"
	"binstretch/internal/enumerate/offline"
	"binstretch/internal/model"
	"binstretch/internal/model/algorithms"
	"binstretch/internal/model/table"
	"binstretch/internal/model/twophase"
	"binstretch/internal/report"
)

// experiment is one search of a job. Claims about the same runs share one.
type experiment struct {
	name   string
	search *enumerate.Search
	panel  *panel
	// packings is set if the runs begin in a good situation.
	packings *partialPackings
}

func (j Job) newExperiment(name string, machine model.Machine, families ...anyFamily) *experiment {
	p := newPanel(machine.Spec(), j.selects, families...)
	return &experiment{name: name, panel: p, search: &enumerate.Search{
		Machine: machine, MaxItems: j.MaxItems, AllChoices: j.Choices == report.AllChoices,
		Share: j.Share, Adversaries: j.adversaries(), Probes: p.probes, NewMonitor: p.newMonitor,
	}}
}

// fewPackings is the number of sorted offline loads up to which the exact adversary is quick, and gives exact counts.
const fewPackings = 3000

// adversaries returns the stronger adversaries that are worth a try. Two-phase tells few sizes apart,
// and its proof needs no more than quarters.
func (j Job) adversaries() []offline.Adversary {
	packings := new(big.Int).Binomial(int64(j.Size+j.Bins), int64(j.Bins))
	switch {
	case j.Engine != StatesEngine || packings.Cmp(big.NewInt(fewPackings)) <= 0:
		return nil
	case j.Algorithm == algorithms.TwoPhase:
		return []offline.Adversary{offline.Quarters, offline.LargeItems}
	default:
		return []offline.Adversary{offline.LargeItems}
	}
}

// fromTheStart returns the experiment on the algorithm's own runs, which is the one that coverage is about.
func (j Job) fromTheStart(machine model.Machine, wanted enumerate.Wanted, families ...anyFamily) *experiment {
	e := j.newExperiment("whole runs", machine, families...)
	if j.Coverage {
		e.panel.countRules(wanted)
		e.search.Probes = e.panel.probes
	}
	return e
}

// invariantsOf returns the claims about an algorithm's runs on valid instances.
func invariantsOf(algorithm algorithms.Name, rules *table.Table) []anyFamily {
	switch algorithm {
	case algorithms.TwoPhase:
		return []anyFamily{lemma2, aboutMoves(theorem1)}
	case algorithms.ThreeBin:
		return []anyFamily{aboutMoves(theorem2Opening(rules), theorem2)}
	default:
		return []anyFamily{aboutMoves(packs)}
	}
}

// experiments returns the searches that decide the job's claims about a machine.
func (j Job) experiments(machine model.Machine) []*experiment {
	var all []*experiment
	tableMachine, isTable := machine.(*table.Machine)
	switch {
	case j.Engine == FailuresEngine:
		all = append(all, j.onFailingRuns(machine, failingRuns))
	case j.Algorithm == algorithms.ThreeBin && isTable:
		all = j.onThreeBins(tableMachine)
	default:
		heap := newHeap(j.Config().Problem)
		all = append(all, j.fromTheStart(machine, enumerate.ShortestRun, invariantsOf(j.Algorithm, nil)...),
			j.newExperiment(lemma1.ID, heap, lemma1On(heap.total)))
	}
	return slices.DeleteFunc(all, func(e *experiment) bool { return len(e.search.Probes) == 0 })
}

func (j Job) onFailingRuns(machine model.Machine, lemmas anyFamily) *experiment {
	if paper, ok := machine.(*twophase.Machine); ok {
		machine = paper.WithHistory()
	}
	e := j.fromTheStart(machine, enumerate.NoRun, lemmas)
	e.name, e.search.Unguaranteed = "failing runs", true
	return e
}

func (j Job) onThreeBins(machine *table.Machine) []*experiment {
	rules := machine.Table()
	runs := j.fromTheStart(machine, enumerate.ShortestRun, invariantsOf(j.Algorithm, rules)...)
	if !j.selects(theorem2.ID) && !j.Coverage {
		runs.name = "opening"
		for _, step := range rules.Steps {
			runs.search.Final = append(runs.search.Final, !step.Opening)
		}
	}
	all := []*experiment{runs}
	for _, situation := range rules.Situations {
		e := j.newExperiment(situation.ID, machine, aboutMoves(goodSituation(situation)))
		e.packings = newPartialPackings(machine, situation)
		e.packings.begin(e.search)
		all = append(all, e)
	}
	return all
}
