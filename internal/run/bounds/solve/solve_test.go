package solve

import (
	"bytes"
	"compress/gzip"
	"context"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"binstretch/enumerate/game"
	"binstretch/internal/report"
	"binstretch/internal/run"
	"binstretch/internal/run/bounds"
	"binstretch/internal/run/sweep"
	"binstretch/internal/sys/checkpoint"
)

// fixed is a search that ends with an error, or else wins with a text.
type fixed struct {
	text string
	err  error
}

func (fixed) Validate() error { return nil }

func (f fixed) Solve(context.Context, int) (game.Strategy, error) {
	if f.err != nil {
		return nil, f.err
	}
	return f, nil
}

func (f fixed) Write(_ context.Context, out io.Writer) error {
	_, err := io.WriteString(out, f.text)
	return err
}

func textOf(t *testing.T, strategy game.Strategy) string {
	t.Helper()
	var text strings.Builder
	require.NoError(t, strategy.Write(t.Context(), &text))
	return text.String()
}

func TestAWinCountsOnlyOnceItsCertificateHasPassed(t *testing.T) {
	for line, w := range map[string]walk{
		`(?m)^1 0 0:.*$`:      upperWalk(question(3, 10, 14)),
		`(?m)^.*\[bin=2\].*$`: lowerWalk(question(3, 14, 19)),
	} {
		honest := w.answer(t.Context(), 1)
		require.Equal(t, report.Holds, honest.Verdict)
		text := textOf(t, honest.strategy)
		reasonFor := func(ctx context.Context, text string) string {
			w.game = func(int) search { return fixed{text: text} }
			a := w.answer(ctx, 1)
			assert.Equal(t, report.Inconclusive, a.Verdict)
			assert.Nil(t, a.strategy)
			return a.Reason
		}
		stopped, stop := context.WithCancel(t.Context())
		stop()
		assert.Equal(t, report.Inconclusive, w.answer(stopped, 1).Verdict)
		assert.Contains(t, reasonFor(stopped, text), "canceled")
		assert.Contains(t, reasonFor(t.Context(), regexp.MustCompile(line).ReplaceAllString(text, "")), "flawed")
		w.Load += w.kind.Better()
		assert.Contains(t, reasonFor(t.Context(), text), "another game")
	}
}

// stopping is a search that ends a context once it is over.
type stopping struct {
	search
	stop func()
}

func (s stopping) Solve(ctx context.Context, workers int) (game.Strategy, error) {
	defer s.stop()
	return s.search.Solve(ctx, workers)
}

// sweepOf runs a walk as a sweep of one game, with its certificate and its checkpoint in a folder.
func sweepOf(ctx context.Context, t *testing.T, w walk, dir string) *sweep.Report[UpperBound] {
	t.Helper()
	write := func(s game.Strategy, out io.Writer) error { return s.Write(t.Context(), out) }
	s := sweep.Sweep[UpperBound]{
		Search: Upper, Request: sweep.Request{Bins: run.Only(w.Bins), Sizes: run.Only(w.Size)},
		Files: sweep.Files{Outputs: []sweep.Output{{Path: filepath.Join(dir, "found"), Write: write}}},
	}
	s.Search.Solve = func(ctx context.Context, q bounds.Question, workers int) (UpperBound, game.Strategy) {
		a := w.answer(ctx, workers)
		return newUpperBound(q, a), a.certificate()
	}
	file, err := checkpoint.Open(filepath.Join(dir, "saved"), s.Identity(), func(err error) { t.Error(err) })
	require.NoError(t, err)
	defer file.Close()
	result, err := s.Run(ctx, file)
	require.NoError(t, err)
	return result
}

// incompressible is a search that wins with a strategy which no checkpoint can keep.
type incompressible struct{ fixed }

func (s incompressible) Solve(context.Context, int) (game.Strategy, error) { return s, nil }

func (incompressible) Write(_ context.Context, out io.Writer) error {
	if _, compresses := out.(*gzip.Writer); compresses {
		return io.ErrShortWrite
	}
	return nil
}

func TestAWalkResumesAtTheLoadAtWhichItWasStopped(t *testing.T) {
	q := question(3, 16, 0)
	want := upperWalk(q).answer(t.Context(), 1)
	require.Equal(t, 23, want.won)
	for _, c := range []struct {
		first, stopAt int
		dropsWins     bool
		resumed       []int
	}{
		{22, 23, false, []int{23}}, {24, 23, false, []int{23, 22}}, {24, 22, false, []int{22}},
		{24, 22, true, []int{22, 23}},
	} {
		ctx, stop := context.WithCancel(t.Context())
		w, dir := upperWalk(q), t.TempDir()
		var searched []int
		w.first, w.game = c.first, func(load int) search {
			searched = append(searched, load)
			return upperWalk(q).game(load)
		}
		stopped := w
		stopped.game = func(load int) search {
			if load == c.stopAt {
				stop()
			} else if c.dropsWins {
				return incompressible{}
			}
			return upperWalk(q).game(load)
		}
		require.Equal(t, report.Inconclusive, sweepOf(ctx, t, stopped, dir).Verdict)
		got := sweepOf(t.Context(), t, w, dir).Runs[0]
		assert.Equal(t, c.resumed, searched)
		assert.Equal(t, []int{want.won, want.lost}, []int{got.Certified(), got.Lost})
		written, err := os.ReadFile(filepath.Join(dir, "found"))
		require.NoError(t, err)
		assert.Equal(t, textOf(t, want.strategy), string(written))
	}
}

func TestAWinIsKeptIfALimitStopsItsCheck(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	w, dir := upperWalk(question(3, 10, 14)), t.TempDir()
	rounded := w.game(14)
	w.game = func(int) search { return stopping{rounded, stop} }
	result := sweepOf(ctx, t, w, dir)
	assert.Equal(t, report.Inconclusive, result.Verdict)
	assert.NoFileExists(t, filepath.Join(dir, "found"))
	require.Equal(t, []string{filepath.Join(dir, "found.unchecked")}, result.Unchecked)
	kept, err := os.ReadFile(result.Unchecked[0])
	require.NoError(t, err)
	checked, err := Certify(t.Context(), bytes.NewReader(kept), 1)
	require.NoError(t, err)
	assert.Equal(t, report.Holds, checked.Status())
}
