// Package sat decides offline feasibility: whether items pack into a number of bins of one size.
//
// A "yes" comes with a packing that has been added up. A "no" comes from a counting bound,
// from a search that ran to its end, or from the SAT solver gini.
package sat

import (
	"context"
	"fmt"
	"sync/atomic"

	"binstretch/sat/internal/methods"
)

// The largest questions that the commands accept. Within these limits no volume overflows.
const (
	MaxBins  = 10_000
	MaxSize  = methods.MaxSize
	MaxItems = methods.MaxItems
)

// Oracle answers feasibility questions for one number of bins and one size. It is safe for concurrent use.
type Oracle struct {
	bins, size int
	mode       Mode
	cache      cache
	calls      atomic.Int64
}

// New returns an oracle for that many bins of that size.
func New(bins, size int, mode Mode) *Oracle {
	return &Oracle{bins: bins, size: size, mode: mode}
}

// Pack decides whether the items pack, and remembers the answer for their multiset.
// The packing has been checked, depends only on the multiset and the mode, and is the caller's to keep.
// An error means that the answer is unknown: it is the context's cause or names a limit.
func (o *Oracle) Pack(ctx context.Context, items []int) (packing Packing, feasible bool, err error) {
	q, err := methods.NewQuestion(items, o.bins, o.size)
	if err != nil {
		return nil, false, err
	}
	packing, err = o.cache.answer(ctx, q.Key(), func() (Packing, error) { return o.answer(ctx, q) })
	return packing.clone(), packing != nil, err
}

// PackOnce is [Oracle.Pack] without the cache, for a caller that never asks about a multiset twice.
func (o *Oracle) PackOnce(ctx context.Context, items []int) (packing Packing, feasible bool, err error) {
	q, err := methods.NewQuestion(items, o.bins, o.size)
	if err != nil {
		return nil, false, err
	}
	packing, err = o.answer(ctx, q)
	return packing, packing != nil, err
}

// Calls returns how many questions have reached the SAT solver.
func (o *Oracle) Calls() int { return int(o.calls.Load()) }

// answer returns a checked packing, or nil if there is none.
func (o *Oracle) answer(ctx context.Context, q methods.Question) (Packing, error) {
	if err := methods.Stopped(ctx); err != nil {
		return nil, err
	}
	packing, err := o.decide(ctx, q)
	if packing == nil {
		return nil, err
	}
	packing = packing.canonical()
	if err := packing.Check(q.Items(), o.bins, o.size); err != nil {
		return nil, fmt.Errorf("internal error, please report it: %w", err)
	}
	return packing, nil
}

func (o *Oracle) decide(ctx context.Context, q methods.Question) (Packing, error) {
	if o.mode == Auto {
		packing, decided := methods.Shortcut(ctx, q)
		if decided {
			return packing, nil
		}
		if err := methods.Stopped(ctx); err != nil {
			return nil, err
		}
	}
	formula, err := methods.Encode(ctx, q)
	if err != nil {
		return nil, err
	}
	o.calls.Add(1)
	return formula.Solve(ctx)
}
