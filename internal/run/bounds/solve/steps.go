package solve

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"io"

	"binstretch/enumerate/game"
	"binstretch/internal/describe/entries"
	"binstretch/internal/sys/checkpoint"
	"binstretch/internal/sys/decompress"
)

// step is how far a walk has come: the load that it searches now, and the last that were won and lost, or zero.
type step struct {
	Load int `json:"load"`
	Won  int `json:"won"`
	Lost int `json:"lost"`
	// Certificate is that of Won. Where a checkpoint lacks it, that game is searched again.
	Certificate gzipped `json:"certificate,omitempty"`
}

// gzipped is a strategy as its compressed text.
type gzipped []byte

// Write implements [game.Strategy].
func (g gzipped) Write(ctx context.Context, out io.Writer) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	_, err := io.Copy(out, decompress.Text(ctx, bytes.NewReader(g), entries.MaxBytes))
	return err
}

// compress returns nil if the strategy cannot be written. It goes on after a stop, as that is when it is needed.
func compress(strategy game.Strategy) gzipped {
	var text bytes.Buffer
	out, _ := gzip.NewWriterLevel(&text, gzip.BestSpeed) // the level is valid
	if cmp.Or(strategy.Write(context.Background(), out), out.Close()) != nil {
		return nil
	}
	return text.Bytes()
}

// steps keeps a walk's step in the checkpoint before the tables of the search, which hold for that load alone.
type steps struct {
	step
	strategy game.Strategy // of Won
	keeper   checkpoint.Keeper
	saved    *checkpoint.Reader
}

// resumeSteps returns the step that the context's keeper has, or else the first, and a context for the searches.
func resumeSteps(ctx context.Context, first int) (*steps, context.Context) {
	s := &steps{step: step{Load: first}, keeper: checkpoint.KeeperOf(ctx)}
	if s.saved = s.keeper.Saved(); s.saved != nil {
		// If it cannot be read, neither can the tables, and the search says so.
		if saved := checkpoint.ReadRecord[step](s.saved); s.saved.Err() == nil {
			if s.step = saved; saved.Certificate != nil {
				s.strategy = saved.Certificate
			}
		}
	}
	return s, checkpoint.WithKeeper(ctx, s)
}

func (s *steps) win(strategy game.Strategy) { s.Won, s.strategy, s.Certificate = s.Load, strategy, nil }

// Saved implements [checkpoint.Keeper].
func (s *steps) Saved() (saved *checkpoint.Reader) {
	saved, s.saved = s.saved, nil
	return saved
}

// Offer implements [checkpoint.Keeper].
func (s *steps) Offer(stopped bool, write func(*checkpoint.Writer)) {
	s.keeper.Offer(stopped, func(w *checkpoint.Writer) {
		if s.strategy != nil && s.Certificate == nil {
			s.Certificate = compress(s.strategy)
		}
		checkpoint.WriteRecord(w, s.step)
		write(w)
	})
}
