package enumerate

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"binstretch/internal/enumerate/offline"
)

// ErrTooManyStates stops a search that has passed the number of states that it was allowed.
var ErrTooManyStates = errors.New("too many states")

// statesEngine is a sweep over all volumes, with what it has found so far.
type statesEngine struct {
	*sweep
	maxStates int64
	result    *Result
	// leastAt has, by probe, the lowest volume from which a step gives the least reading.
	leastAt []int
	next    int // the volume whose turn it is
}

// States plays all valid instances of every length. A node is a state of the algorithm with the offline loads
// that its histories allow, so every path is a valid instance and every valid instance is a path.
//
// It first tries the search's stronger adversaries. The result against one stands only if valid instances are found
// for every violation, every least reading and every premise that was met.
//
// If maxStates is positive, the search stops with [ErrTooManyStates] after the layer that passes it.
func States(ctx context.Context, search *Search, maxStates int64, options Options) *Result {
	e := &statesEngine{maxStates: cmp.Or(maxStates, math.MaxInt64), result: search.newResult()}
	for _, adversary := range slices.Concat(search.Adversaries, []offline.Adversary{offline.Exact}) {
		confirmed := e.result.Counterexamples
		e.sweep = search.newSweep(options, adversary, search.maxVolume(), math.MaxInt)
		e.result, e.leastAt, e.next = search.newResult(), make([]int, len(search.Probes)), 0
		e.result.Adversary, e.result.Counterexamples = adversary, confirmed
		if e.result.Stopped = e.run(ctx); !errors.Is(e.result.Stopped, errUnconfirmed) {
			break
		}
	}
	return e.result
}

func (e *statesEngine) run(ctx context.Context) error {
	for e.next <= e.topVolume {
		volume := e.next
		if err := e.expand(ctx, volume); err != nil {
			return err
		}
		e.collect(volume)
		e.layers[volume], e.next = nil, volume+1
		e.estimate()
		if err := e.explainViolations(ctx, volume); err != nil {
			return err
		}
		if e.settled(e.result) {
			return nil
		}
		if e.result.States > e.maxStates {
			return ErrTooManyStates
		}
	}
	e.result.Complete = true
	return e.findWitnesses(ctx)
}

// collect adds the workers' readings of a finished layer to the result.
func (e *statesEngine) collect(volume int) {
	e.result.States += int64(e.layers[volume].count())
	e.result.Covered = min(volume+1, e.topVolume)
	for _, worker := range e.workers {
		if worker == nil {
			continue
		}
		for probe, tally := range worker.readings.tallies {
			total := &e.result.Tallies[probe]
			total.Count += tally.Count
			if tally.Least < total.Least {
				total.Least, e.leastAt[probe] = tally.Least, volume
			}
		}
		e.result.Steps += worker.steps
		worker.steps = 0
		worker.readings.Reset()
	}
}

// estimate guesses the share that is done. Layers grow and then shrink, roughly as a parabola.
func (e *statesEngine) estimate() {
	x := float64(e.next) / float64(e.topVolume+1)
	e.options.Meter.Estimate(x * x * x * (4 - 3*x))
}

// explainViolations finds counterexamples at once, so that a limit which comes later cannot take them away.
func (e *statesEngine) explainViolations(ctx context.Context, volume int) error {
	claims := e.unexplained(e.result)
	quests := make([]*quest, len(claims))
	for i, claim := range claims {
		quests[i] = &quest{goal: e.violationOf(claim), volume: volume, shortest: true}
	}
	err := e.pursue(ctx, quests)
	if errors.Is(err, errUnconfirmed) {
		return err
	}
	for i, claim := range claims {
		e.result.Counterexamples[claim] = quests[i].found
	}
	return err
}

func (e *statesEngine) findWitnesses(ctx context.Context) error {
	var quests []*quest
	for probe, tally := range e.result.Tallies {
		needsConfirming := e.result.Adversary != offline.Exact && tally.Count > 0 && tally.Least >= e.Probes[probe].Floor
		if needsConfirming || e.wantsWitness(probe, e.result) {
			quests = append(quests, &quest{
				goal: goal{{probe, tally.Least}}, volume: e.leastAt[probe], shortest: e.Probes[probe].Wanted == ShortestRun,
			})
		}
	}
	err := e.pursue(ctx, quests)
	for _, quest := range quests {
		if probe := quest.goal[0].probe; e.wantsWitness(probe, e.result) {
			e.result.Witnesses[probe] = quest.found
		}
	}
	return err
}
