// Package solve answers a question about a bound of either kind: it searches the games, and believes a win only once
// the checker has accepted its certificate. It also checks the certificates that users bring.
package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"binstretch/enumerate/game"
	"binstretch/internal/report"
	"binstretch/internal/run/bounds"
	"binstretch/internal/sys/progress"
)

// search is the search of one game at one load.
type search interface {
	Validate() error
	Solve(ctx context.Context, workers int) (game.Strategy, error)
}

// walk is the loads that a question leads to. From the first it steps to better bounds after a win, and to worse
// ones after a loss, until it has seen both or leaves the loads that are worth a search.
type walk struct {
	bounds.Question
	kind   bounds.Kind
	first  int
	worthy func(load int) bool
	game   func(load int) search
}

// answer is what a walk has found.
type answer struct {
	bounds.Outcome
	won, lost int // loads; a win counts only if the verdict is that it holds
	// The strategy of won is either certified, or left unchecked by a limit.
	strategy, unchecked game.Strategy
	parts               int // of its certificate
}

// certificate returns the strategy that is worth keeping, if any.
func (a answer) certificate() game.Strategy { return cmp.Or(a.strategy, a.unchecked) }

func (w walk) answer(ctx context.Context, workers int) answer {
	if w.Load > 0 {
		w.first, w.worthy = w.Load, func(load int) bool { return load == w.Load }
	}
	reached, searching := resumeSteps(ctx, w.first)
	err := w.search(searching, reached, workers)
	a := answer{Outcome: bounds.Outcome{Schema: report.Schema, Game: w.Game}, won: reached.Won, lost: reached.Lost}
	if err == nil && a.won > 0 {
		a.parts, err = w.certify(ctx, reached.strategy, a.won, workers)
	}
	switch {
	case err != nil:
		a.Verdict, a.Reason, a.unchecked = report.Inconclusive, err.Error(), reached.strategy
	case a.won == 0:
		a.Verdict = report.Violated
	default:
		a.Verdict, a.strategy = report.Holds, reached.strategy
	}
	return a
}

// search takes the walk to its end.
func (w walk) search(ctx context.Context, at *steps, workers int) error {
	for {
		if at.Won > 0 && at.Lost > 0 || !w.worthy(at.Load) {
			if at.Won == 0 || at.strategy != nil {
				return nil
			}
			at.Load = at.Won
		}
		switch found, err := w.game(at.Load).Solve(ctx, workers); {
		case err != nil:
			return err
		case found != nil:
			at.win(found)
			at.Load += w.kind.Better()
		case at.Load == at.Won:
			return errors.New("the checkpoint has a win that the search does not find again; delete it")
		default:
			at.Lost, at.Load = at.Load, at.Load-w.kind.Better()
		}
	}
}

// certify puts the text that a user would get through the checker, and returns the number of its parts.
func (w walk) certify(ctx context.Context, strategy game.Strategy, load, workers int) (int, error) {
	progress.Of(ctx).Begin("checking", "")
	text, pipe := io.Pipe()
	go func() { pipe.CloseWithError(strategy.Write(ctx, pipe)) }()
	r, err := Certify(ctx, text, workers)
	_ = text.Close() // frees the writer; it cannot fail
	switch {
	case err != nil:
		return 0, fmt.Errorf("the search won, but its strategy cannot be read (%w)", err)
	case r.Valid == nil:
		return 0, errors.New(r.Reason)
	case !*r.Valid:
		return 0, fmt.Errorf("a bug in the search made a flawed strategy (%s: %s)", r.fault(), r.Reason)
	case r.Kind != w.kind || r.Game != w.Game || cmp.Or(r.Target, r.Capacity) != load:
		return 0, fmt.Errorf("a bug in the search made a strategy for another game (%s)", r.Game)
	}
	return r.Vertices + r.Entries, nil
}
