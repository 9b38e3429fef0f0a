package enumerate

import (
	"context"
	"slices"

	"binstretch/internal/enumerate/offline"
	"binstretch/internal/model"
)

// descent is a depth-first search through a chart, along single histories. It keeps their exact packings,
// so what it finds is a valid instance whichever adversary the chart is about.
type descent struct {
	*chart
	worker *sweeper
	sets   packings
	goal   int
	// effort is how many more nodes it may visit.
	effort int
	judge  judge
	// failed has the packings with which a node is known not to meet the goal in so many more items.
	failed map[attempt]offline.Set
}

type attempt struct {
	at    place
	items int
}

// shortestRun returns the first of the shortest runs that meet a goal. It returns no origin if they all exceed
// most items, or if it has visited effort nodes.
func (c *chart) shortestRun(ctx context.Context, goal, most, effort int) (origin *model.State, items []int, err error) {
	spec := c.Machine.Spec()
	d := &descent{
		chart: c, worker: c.worker(0), sets: c.newPackings(offline.NewStore(spec.Bins, spec.Size, offline.Exact)),
		goal: goal, effort: effort, judge: c.newJudge(), failed: map[attempt]offline.Set{},
	}
	set := d.sets.atOrigin()
	for length := 0; length <= most && d.effort > 0; length++ {
		for volume := range c.layers {
			for origin := range c.origins(volume) {
				if length == 0 {
					if start := model.StartStep(origin); d.judge.meets(&start, c.goals[goal]) {
						return new(origin.Clone()), nil, nil
					}
				} else if at, within := c.locate(d.worker, origin, volume, 0); within {
					if items := d.descend(ctx, attempt{at, length}, set); items != nil {
						return new(origin.Clone()), items, nil
					}
				}
			}
			if ctx.Err() != nil {
				return nil, nil, context.Cause(ctx)
			}
		}
	}
	return nil, nil, nil
}

// descend returns the items that meet the goal with the last of them, from a node with one history's packings.
func (d *descent) descend(ctx context.Context, try attempt, set offline.Set) []int {
	if distance := d.distancesAt(try.at)[d.goal]; distance == unreachable || int(distance) > try.items || ctx.Err() != nil {
		return nil
	}
	if d.effort--; d.effort < 0 {
		return nil
	}
	failed := set
	if before, tried := d.failed[try]; tried {
		if failed = d.sets.Union(before, set); failed == before {
			return nil
		}
	}
	for item := 1; item <= d.sets.largestItem(set, try.at.volume); item++ {
		met, successors := d.play(ctx, try, item)
		if met {
			return []int{item}
		}
		for _, next := range successors {
			if rest := d.descend(ctx, attempt{next, try.items - 1}, d.sets.after(set, try.at.volume, item)); rest != nil {
				return slices.Insert(rest, 0, item)
			}
		}
	}
	d.failed[try] = failed
	return nil
}

// play reports whether an item meets the goal, if it is the last, and else where it leads that is near enough.
func (d *descent) play(ctx context.Context, try attempt, item int) (met bool, successors []place) {
	from := d.nodeAt(try.at)
	d.worker.seat(from)
	d.worker.playEach(ctx, item, func(step *model.Step) {
		if try.items == 1 {
			met = met || d.judge.meets(step, d.goals[d.goal])
		} else if d.continues(step) {
			next, within := d.locate(d.worker, step.To, try.at.volume+item, from.depth()+1)
			if within && int(d.distancesAt(next)[d.goal]) < try.items {
				successors = append(successors, next)
			}
		}
	})
	return met, successors
}
