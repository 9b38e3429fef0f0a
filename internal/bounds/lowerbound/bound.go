// Package lowerbound joins the game search with the certificate checker, and reports what they find.
package lowerbound

import (
	"context"
	"fmt"
	"io"
	"math/big"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"

	"binstretch/internal/bounds/game"
	"binstretch/internal/report"
	"binstretch/internal/sys/terminal"
	"binstretch/proofs/certificate"
)

// Bound is the result of solving the game, and its JSON document.
type Bound struct {
	Schema   int           `json:"schema"`
	Verdict  report.Status `json:"verdict"`
	Reason   string        `json:"reason,omitzero"`
	Bins     int           `json:"bins"`
	Size     int           `json:"size"`
	Target   int           `json:"target,omitzero"`
	Forced   int           `json:"forced,omitzero"`   // the target, or else the highest load that can be forced
	Unforced int           `json:"unforced,omitzero"` // the lowest load shown not to be
	Vertices int           `json:"vertices,omitzero"`

	Strategy  *game.Strategy `json:"-"` // nil unless the verdict is that the bound holds
	unchecked int            // the load that the search had forced when a limit stopped it
}

// Solve decides target, or finds the highest load that can be forced if target is zero.
// A bound holds only once the checker has accepted its certificate.
func Solve(ctx context.Context, g game.Game, target int) Bound {
	var known game.Bounds
	var err error
	if target == 0 {
		known, err = g.Value(ctx)
	} else {
		known, err = g.Decide(ctx, target)
	}
	return conclude(ctx, g, target, known, err)
}

func conclude(ctx context.Context, g game.Game, target int, known game.Bounds, err error) Bound {
	b := Bound{Schema: report.Schema, Bins: g.Bins, Size: g.Size, Target: target, Unforced: known.Unforced}
	if err != nil {
		b.unchecked = known.Forced
	} else if known.Forced > 0 {
		b.Vertices, err = certify(ctx, known.Strategy, certificate.Claim{Bins: g.Bins, Size: g.Size, Target: known.Forced})
	}
	switch {
	case err != nil:
		b.Verdict, b.Reason = report.Inconclusive, err.Error()
	case known.Forced == 0:
		b.Verdict = report.Violated
	default:
		b.Verdict, b.Forced, b.Strategy = report.Holds, known.Forced, known.Strategy
	}
	return b
}

// certify puts the text that a user would get through the checker, and returns the number of its vertices.
func certify(ctx context.Context, strategy *game.Strategy, claim certificate.Claim) (int, error) {
	text, pipe := io.Pipe()
	go func() { pipe.CloseWithError(strategy.WriteDOT(pipe)) }()
	result, err := certificate.Check(ctx, text)
	_ = text.Close() // frees the writer; it cannot fail
	switch {
	case err != nil:
		return 0, err
	case result.Flaw != nil:
		return 0, fmt.Errorf("a bug in the search made a flawed strategy (vertex %s: %s)", result.Flaw.Vertex, result.Flaw.Reason)
	case result.Claim != claim:
		return 0, fmt.Errorf("a bug in the search made a strategy for another game (%+v)", result.Claim)
	}
	return result.Vertices, nil
}

// Status says whether the bound holds.
func (b Bound) Status() report.Status { return b.Verdict }

// Print writes the result as text.
func (b Bound) Print(out io.Writer, colours terminal.Palette) {
	where := describeGame(b.Bins, b.Size)
	switch b.Verdict {
	case report.Holds:
		fmt.Fprintf(out, "%s on %s, an adversary forces a load of %d", colours.Good("Forced:"), where, b.Forced)
		if b.Unforced > 0 {
			fmt.Fprint(out, ", and no more")
		}
		fmt.Fprintf(out, ".\n%s\nThe strategy has %s and passed the certificate checker.\n",
			describeConsequence(b.Bins, b.Size, b.Forced), describeVertices(b.Vertices))
	case report.Violated:
		fmt.Fprintf(out, "%s on %s, some algorithm keeps every load below %d (ratio %s).\n",
			colours.Bad("Not forced:"), where, b.Unforced, Ratio(b.Unforced, b.Size))
	default:
		fmt.Fprintf(out, "%s on %s, %s.\n", colours.Doubtful("Inconclusive:"), where, b.Reason)
		if b.unchecked > 0 {
			fmt.Fprintf(out, "By then the search had forced a load of %d; --target %[1]d gives a checked proof.\n", b.unchecked)
		}
	}
	if b.Unforced > 0 {
		fmt.Fprintf(out, "That %d cannot be forced with integer items at size %d says nothing of other sizes.\n", b.Unforced, b.Size)
	}
}

// Ratio writes load/size, in lowest terms too, and as a decimal.
func Ratio(load, size int) string {
	ratio := big.NewRat(int64(load), int64(size))
	text := fmt.Sprintf("%d/%d", load, size)
	if ratio.RatString() != text {
		text += " = " + ratio.RatString()
	}
	if !ratio.IsInt() {
		text += " ≈ " + ratio.FloatString(4)
	}
	return text
}

func describeGame(bins, size int) string {
	return fmt.Sprintf("%s of size %d", english.Plural(bins, "bin", ""), size)
}

func describeConsequence(bins, size, load int) string {
	return fmt.Sprintf("So no deterministic online algorithm for %s has a stretching factor below %s.",
		english.Plural(bins, "bin", ""), Ratio(load, size))
}

func describeVertices(count int) string {
	return humanize.Comma(int64(count)) + " " + english.PluralWord(count, "vertex", "vertices")
}
