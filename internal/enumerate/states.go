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
	// unfinished has, by claim, counterexamples that were being shortened when the search stopped.
	// They are reported but not saved, so that a resumed search finishes the job.
	unfinished map[int]*Witness
}

// States plays all valid instances of every length. A node is a state of the algorithm with the offline loads
// that its histories allow, so every path is a valid instance and every valid instance is a path.
//
// It first tries the search's stronger adversaries. The result against one stands only if valid instances are found
// for every violation, every least reading and every premise that was met.
//
// If maxStates is positive, the search stops with [ErrTooManyStates] once it has met more than that.
func States(ctx context.Context, search *Search, maxStates int64, options Options) *Result {
	e := &statesEngine{
		sweep: &sweep{Search: search, options: options}, maxStates: cmp.Or(maxStates, math.MaxInt64), result: search.newResult(),
	}
	adversaries := slices.Concat(search.Adversaries, []offline.Adversary{offline.Exact})
	if saved := options.saved(); saved == nil {
		e.begin(adversaries[0])
	} else if e.result.Stopped = e.restore(ctx, saved); e.result.Stopped != nil {
		return e.result
	}

	err := e.run(ctx)
	for errors.Is(err, errUnconfirmed) && e.result.Adversary != offline.Exact {
		failed := e.result
		e.result = search.newResult()
		e.result.Counterexamples = failed.Counterexamples
		e.begin(adversaries[slices.Index(adversaries, failed.Adversary)+1])
		err = e.run(ctx)
	}
	if e.result.Stopped = err; err != nil && !errors.Is(err, ErrTooManyStates) {
		options.offer(true, e.save)
	}
	for claim, counterexample := range e.unfinished {
		e.result.Counterexamples[claim] = counterexample
	}
	return e.result
}

func (e *statesEngine) begin(adversary offline.Adversary) {
	e.sweep = e.newSweep(e.options, adversary, e.maxVolume(), math.MaxInt)
	e.result.Adversary, e.leastAt, e.next, e.unfinished = adversary, make([]int, len(e.Probes)), 0, map[int]*Witness{}
}

func (e *statesEngine) run(ctx context.Context) error {
	for {
		if err := e.explainViolations(ctx); err != nil || e.settled(e.result) {
			return err
		}
		if e.tooManyStates() {
			return ErrTooManyStates
		}
		e.options.offer(false, e.save)
		if e.next > e.topVolume {
			e.result.Complete = true
			return e.findWitnesses(ctx)
		}
		if err := e.expand(ctx, e.next); err != nil {
			return err
		}
		e.collect(e.next)
		e.layers[e.next] = nil
		e.next++
		e.estimate()
	}
}

func (e *statesEngine) tooManyStates() bool {
	met := e.result.States
	if e.maxStates < math.MaxInt64 {
		for _, layer := range e.layers[e.next:min(e.next+e.Machine.Spec().Size, len(e.layers))] {
			met += int64(layer.count())
		}
	}
	return met > e.maxStates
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
			if e.result.Tallies[probe].add(tally) {
				e.leastAt[probe] = volume
			}
		}
		e.result.Steps += worker.steps
		worker.steps = 0
		worker.readings.Reset()
	}
}

// estimate guesses the share that is done. The work in a layer grows until about four fifths of the volume.
func (e *statesEngine) estimate() {
	x := float64(e.next) / float64(e.topVolume+1)
	e.options.Meter.Estimate(math.Pow(x, 5) * (6 - 5*x))
}

// explainViolations finds counterexamples at once, so that a limit which comes later cannot take them away.
func (e *statesEngine) explainViolations(ctx context.Context) error {
	claims := e.unexplained(e.result)
	quests := make([]*quest, len(claims))
	for i, claim := range claims {
		quests[i] = &quest{goal: e.violationOf(claim), volume: e.next - 1, shortest: true}
	}
	err := e.pursue(ctx, quests)
	for i, claim := range claims {
		if err == nil {
			e.result.Counterexamples[claim] = quests[i].found
		} else {
			e.unfinished[claim] = quests[i].found
		}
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
