package trace

import (
	"context"

	"binstretch/sat"
)

// validity says how far the items keep the guarantee that they pack offline.
type validity struct {
	sat.Prefix
	// undecided is why the question is still open, in whole or in part.
	undecided error
}

// of reports whether the first items are a valid instance, and whether that is known.
func (v validity) of(length int) (valid, known bool) {
	valid = length <= v.Valid
	return valid, valid || (v.Invalid > 0 && v.Invalid <= length)
}

// firstInvalid returns the number of the first item that breaks the guarantee, or 0 if none is known to.
func (v validity) firstInvalid() int {
	if v.Invalid == v.Valid+1 {
		return v.Invalid
	}
	return 0
}

// inquire starts to decide the validity of a request, and returns the function that waits for the answer.
// That function takes the length of a prefix which matters most, as the run went wrong on it.
func inquire(ctx context.Context, request *Request) func(critical int) validity {
	bins, size, items := request.Config.Bins, request.Config.Size, request.Items
	if sat.Packing(request.Offline).Check(items, bins, size) == nil {
		return func(int) validity { return validity{Prefix: sat.Prefix{Valid: len(items), Packing: request.Offline}} }
	}
	oracle := sat.New(bins, size, sat.Auto)
	answer := make(chan validity, 1)
	go func() {
		prefix, err := oracle.LongestPrefix(ctx, items)
		answer <- validity{Prefix: prefix, undecided: err}
	}()
	return func(critical int) validity {
		if critical == 0 || critical == len(items) {
			return <-answer
		}
		// The whole list may be too hard to decide where this prefix is easy.
		packing, feasible, err := oracle.PackOnce(ctx, items[:critical])
		whole := <-answer
		switch _, known := whole.of(critical); {
		case known || err != nil:
		case feasible:
			whole.Valid, whole.Packing = critical, packing
		default:
			whole.Invalid = critical
		}
		return whole
	}
}
