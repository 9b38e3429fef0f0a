// Package play holds what the engines share: the keys of states, single steps, goals and the replay of a run.
package play

import (
	"context"
	"iter"
	"runtime"

	"binstretch/enumerate"
	"binstretch/internal/sys/checkpoint"
	"binstretch/internal/sys/limits"
	"binstretch/internal/sys/progress"
	"binstretch/model"
)

// Search is a search that is under way.
type Search struct {
	*enumerate.Search
	checkpoint.Keeper
	Workers int
	Meter   *progress.Meter
}

// Begin checks a search, and gives it the context's keeper and meter.
func Begin(ctx context.Context, search *enumerate.Search, options enumerate.Options) (*Search, error) {
	if err := search.Validate(); err != nil {
		return nil, err
	}
	if options.Workers < 1 {
		options.Workers = runtime.GOMAXPROCS(0)
	}
	return &Search{search, checkpoint.KeeperOf(ctx), options.Workers, progress.Of(ctx)}, nil
}

// NewResult returns the result before any run is played.
func (s *Search) NewResult() *enumerate.Result {
	claims := 0
	for _, probe := range s.Probes {
		claims = max(claims, probe.Claim+1)
	}
	return &enumerate.Result{
		Tallies:   enumerate.NewReadings(len(s.Probes)).Tallies,
		Witnesses: make([]*enumerate.Witness, len(s.Probes)), Counterexamples: make([]*enumerate.Witness, claims),
	}
}

// MaxVolume returns the highest volume that a run can reach, its failing item included.
func (s *Search) MaxVolume() int {
	spec := s.Machine.Spec()
	if s.Unguaranteed {
		return spec.Bins*spec.MaxLoad + spec.Size
	}
	return spec.Bins * spec.Size
}

// OriginsAt yields the states of a volume in which the runs of this share begin.
func (s *Search) OriginsAt(ctx context.Context, volume int) iter.Seq[*model.State] {
	return func(yield func(*model.State) bool) {
		if s.Origins == nil {
			if volume == 0 {
				yield(new(s.Machine.Start()))
			}
			return
		}
		for origin := range s.Origins(ctx, volume) {
			if (s.Share.Count < 2 || s.owns(origin, volume)) && !yield(origin) {
				return
			}
		}
	}
}

// Continues reports whether a run goes on after a step.
func (s *Search) Continues(step *model.Step) bool {
	return step.Fault == model.NoFault && (s.Final == nil || !s.Final[step.To.Step])
}

// NewChoices returns the open choices for the steps of one goroutine.
func (s *Search) NewChoices() *model.Choices {
	if s.AllChoices {
		return new(model.Choices)
	}
	return nil
}

// Reserve asks the memory guard before an allocation that it might not see in time.
func Reserve(ctx context.Context, bytes int) error { return limits.Reserve(ctx, uint64(bytes)) }
