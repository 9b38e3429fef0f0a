// Package certificate checks a lower bound for online bin stretching, given as the adversary's strategy in DOT.
// It shares no code with the search that finds such strategies. The rules of the game are in rules.go and
// packing.go; the other files only read.
package certificate

import (
	"context"
	"errors"
	"fmt"
	"io"

	"binstretch/internal/sys/decompress"
)

// Claim is what a certificate sets out to prove: with items that pack offline into Bins bins of capacity Size,
// an adversary forces every online algorithm to load a bin to Target or more.
type Claim struct{ Bins, Size, Target int }

// Result is the verdict on a certificate that could be read.
type Result struct {
	Claim
	Vertices  int
	Unreached int   // vertices that no play reaches; counted only if the certificate is valid
	Flaw      *Flaw // nil if the certificate is valid
}

// Flaw is the reason why a certificate does not prove its claim.
type Flaw struct {
	Vertex string // empty if no one vertex is at fault
	Reason string
}

// ErrTooLarge says that a certificate is past the limit on its unpacked size, and so neither valid nor invalid.
var ErrTooLarge = errors.New("the certificate unpacks to more than the limit of 1 GiB")

const maxUnpacked = 1 << 30

// Check reads a certificate, plain or compressed with gzip or xz, and checks it.
// An error means that there is no verdict: [ErrTooLarge], the cause that ended ctx, or else unreadable input.
func Check(ctx context.Context, file io.Reader) (Result, error) {
	ctx, stopReading := context.WithCancel(ctx)
	defer stopReading()
	g, err := parse(ctx, decompress.Text(ctx, file, maxUnpacked))
	if errors.Is(err, decompress.ErrTooLarge) {
		return Result{}, ErrTooLarge
	}
	if err != nil {
		return Result{}, err
	}
	result := Result{Claim: g.Claim, Vertices: len(g.vertices)}
	order, flaw := g.checkPlays()
	if flaw == nil {
		flaw = g.checkItems(ctx, order)
	}
	switch {
	case flaw != nil:
		result.Flaw = flaw
	case ctx.Err() != nil:
		return Result{}, context.Cause(ctx)
	default:
		result.Unreached = len(g.vertices) - len(order)
	}
	return result, nil
}

func (v *vertex) flaw(format string, args ...any) *Flaw {
	return &Flaw{v.name, fmt.Sprintf(format, args...)}
}
