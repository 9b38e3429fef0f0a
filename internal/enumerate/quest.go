package enumerate

import (
	"context"
	"errors"
	"math"

	"binstretch/internal/enumerate/offline"
)

// errUnconfirmed says that the sweep read something for which no valid instance was found.
var errUnconfirmed = errors.New("a step behaved differently when it was repeated: it is not a pure function")

// confirmationEffort bounds the search for a valid instance that does what a stronger adversary did.
// There may be none, and to try the next adversary is cheaper than to find that out.
const confirmationEffort = 50_000

// quest is a goal that the sweep has met, and that needs an instance. The sweep keeps no paths.
type quest struct {
	goal     goal
	volume   int // the goal is met by a step from this volume
	shortest bool
	found    *Witness
}

// pursue finds a run for each quest within the volume where it is known to be, which is quick.
// Where the shortest is wanted, it then looks through all volumes for one with fewer items.
func (e *statesEngine) pursue(ctx context.Context, quests []*quest) error {
	if len(quests) == 0 {
		return nil
	}
	volume := 0
	for _, q := range quests {
		volume = max(volume, q.volume)
	}
	effort := confirmationEffort
	if e.result.Adversary == offline.Exact {
		effort = math.MaxInt
	}
	if err := e.improve(ctx, quests, volume, math.MaxInt, effort); err != nil {
		return err
	}

	var open []*quest
	depth := 0
	for _, q := range quests {
		if q.shortest {
			open = append(open, q)
			depth = max(depth, len(q.found.Items())-2)
		}
	}
	if len(open) == 0 {
		return nil
	}
	volume = e.topVolume
	if e.Origins == nil {
		volume = min(volume, depth*e.Machine.Spec().Size)
	}
	err := e.improve(ctx, open, volume, depth, math.MaxInt)
	for _, q := range open {
		q.found.Shortest = err == nil
	}
	if errors.Is(err, ErrTooManyStates) {
		return nil
	}
	return err
}

// improve gives each quest the shortest run whose last step begins within a volume and a number of items,
// if that is shorter than the one it has.
func (e *statesEngine) improve(ctx context.Context, quests []*quest, topVolume, topDepth, effort int) error {
	goals := make([]goal, len(quests))
	for i, q := range quests {
		goals[i] = q.goal
	}
	chart := &chart{sweep: e.newSweep(e.options, e.result.Adversary, topVolume, topDepth), goals: goals}
	if err := chart.survey(ctx, max(e.maxStates, e.result.States)); err != nil {
		return err
	}
	for i, q := range quests {
		most := topVolume + 1
		if q.found != nil {
			most = len(q.found.Items()) - 1
		}
		origin, items, err := chart.shortestRun(ctx, i, most, effort)
		if err != nil {
			return err
		}
		if origin == nil && q.found == nil {
			return errUnconfirmed
		}
		if origin == nil {
			continue
		}
		witness, err := e.replay(origin, items, q.goal)
		if err != nil {
			return err
		}
		q.found = witness
	}
	return nil
}
