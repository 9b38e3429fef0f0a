// Package symbolic proves claims about a rule table for all real item sizes, or refutes them with an instance.
//
// It sorts all runs into a tree of paths, and asks a solver about each in linear real arithmetic.
// A question describes at least the runs of its path, so "unsat" closes the path. docs/proving.md has the argument.
package symbolic

import (
	"context"
	"math/big"
	"slices"

	"binstretch/internal/algorithm/table"
	"binstretch/internal/report"
	"binstretch/internal/smt"
)

// MaxBins is the most bins for which a proof is attempted.
const MaxBins = 6

// The claims besides the good situations, which have the ids that the table gives them.
const (
	openingClaim = "theorem2.opening"
	theoremClaim = "theorem2"
	packsClaim   = "packs"
)

// Subject is an algorithm and the capacity that it must keep to.
type Subject struct {
	Table *table.Table
	// Capacity over Size is the stretching factor. A Capacity of zero stands for the table's own factor.
	Size, Capacity int
	// AllChoices covers every choice that the table leaves open.
	AllChoices bool
}

// claims returns the ids of the claims that can be proved of the problem.
func (p *Subject) claims() []string {
	if !p.Table.Steps[0].Opening {
		return []string{packsClaim}
	}
	var ids []string
	for _, situation := range p.Table.Situations {
		ids = append(ids, situation.ID)
	}
	return append(ids, openingClaim, theoremClaim)
}

// ratio returns the stretching factor.
func (p *Subject) ratio() *big.Rat {
	if p.Capacity == 0 {
		return big.NewRat(int64(p.Table.Stretched), int64(p.Table.Scale))
	}
	return big.NewRat(int64(p.Capacity), int64(p.Size))
}

// Options say how to work on a proof.
type Options = smt.Options

// Proof is the result of an attempt at some claims.
type Proof struct {
	Claims []report.Claim
	// Obligations counts the questions that have no solution and close a path or a handover.
	Obligations int
	// Stopped is the limit or the solver's fault that left a claim open, if any.
	Stopped error

	problem *Subject
	// arguments holds the claims that were asked for and those that they rest on.
	arguments []*argument
}

// Prove decides some of the problem's claims. The first fault of the solver ends all work.
func Prove(ctx context.Context, problem Subject, claims []string, options Options) *Proof {
	pool, ctx := smt.NewPool(ctx, options)
	defer pool.Stop(nil)
	p := &prover{Subject: &problem, Pool: pool}

	proof := &Proof{problem: &problem, arguments: p.argue(ctx, claims)}
	for _, argued := range proof.arguments {
		proof.Obligations += argued.discharged()
		if !slices.Contains(claims, argued.claim) {
			continue
		}
		claim := argued.result(problem.Table)
		if claim.Status == report.Inconclusive {
			proof.Stopped = context.Cause(ctx)
		}
		proof.Claims = append(proof.Claims, claim)
	}
	return proof
}

// prover holds what the work on all claims shares.
type prover struct {
	*Subject
	*smt.Pool
}

// argue works on the claims side by side, and then on the theorem, which rests on the others.
func (p *prover) argue(ctx context.Context, claims []string) []*argument {
	wantsTheorem := slices.Contains(claims, theoremClaim)
	var arguments []*argument
	for _, id := range p.claims() {
		if id == theoremClaim || !wantsTheorem && !slices.Contains(claims, id) {
			continue
		}
		argued := &argument{claim: id, openingOnly: id == openingClaim, root: &node{}}
		if situation, is := p.Table.Situation(id); is {
			argued.root.situation = &situation
		}
		arguments = append(arguments, argued)
	}
	smt.InParallel(arguments, func(argued *argument) { p.walk(ctx, argued) })
	if wantsTheorem {
		arguments = append(arguments, p.argueTheorem(ctx, arguments))
	}
	return arguments
}

func (p *prover) ask(ctx context.Context, says string, build func() *question) *smt.Obligation {
	return p.Ask(ctx, says, func() string { return build().String() })
}
