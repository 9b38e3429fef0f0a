package methods

import "context"

// Work rather than time bounds every heuristic, so that answers are reproducible.
const (
	shortSearch  = 100_000
	longSearch   = 30_000_000
	shortProgram = 30_000_000
	longProgram  = 1_000_000_000
)

// Up to the paper's scale the solver is quick, so it has the last word on what the bounds do not refute.
const (
	confirmedBins = 4
	confirmedSize = 16
)

// attempt tries one way to answer a question. If it is decided without a packing, there is none.
type attempt func(ctx context.Context, q Question) (packing Packing, decided bool)

// attempts are in order of cost.
var attempts = []attempt{
	func(ctx context.Context, q Question) (Packing, bool) {
		return search(ctx, q, 3*len(q.items)+shortSearch)
	},
	func(ctx context.Context, q Question) (Packing, bool) { return byPatterns(ctx, q, shortProgram) },
	func(ctx context.Context, q Question) (Packing, bool) {
		packing := rebalance(ctx, q)
		return packing, packing != nil
	},
	func(ctx context.Context, q Question) (Packing, bool) { return byPatterns(ctx, q, longProgram) },
	func(ctx context.Context, q Question) (Packing, bool) { return search(ctx, q, longSearch) },
}

// Shortcut tries to answer without the solver.
func Shortcut(ctx context.Context, q Question) (packing Packing, decided bool) {
	q = q.tightened()
	// Most lists yield to First Fit Decreasing, which costs less than the bounds.
	if packing, _ = search(ctx, q, 2*len(q.items)); packing != nil {
		return packing, true
	}
	if refutedByBounds(q) {
		return nil, true
	}
	for _, try := range attempts {
		packing, decided = try(ctx, q)
		// What an attempt finds after it was cut short depends on the clock.
		if Stopped(ctx) != nil {
			break
		}
		if decided {
			return packing, packing != nil || q.bins > confirmedBins || q.size > confirmedSize
		}
	}
	return nil, false
}
