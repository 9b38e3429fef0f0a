package rounded

import (
	"context"
	"crypto/sha256"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"binstretch/internal/sys/checkpoint"
)

// digestOf returns the digest of the certificate of a won game.
func digestOf(t *testing.T, s *solver) []byte {
	t.Helper()
	start, err := s.search()
	require.NoError(t, err)
	require.True(t, s.isWin(start))
	strategy, err := s.strategy(start)
	require.NoError(t, err)
	hash := sha256.New()
	require.NoError(t, strategy.Write(t.Context(), hash))
	return hash.Sum(nil)
}

func reopened(t *testing.T, write func(*checkpoint.Writer)) *checkpoint.Reader {
	t.Helper()
	path := filepath.Join(t.TempDir(), "saved")
	open := func() *checkpoint.File {
		file, err := checkpoint.Open(path, checkpoint.Identity{}, func(err error) { t.Error(err) })
		require.NoError(t, err)
		t.Cleanup(file.Close)
		return file
	}
	open().Save(write)
	return open().Saved
}

func TestNeitherWorkersNorAResumeChangeTheCertificate(t *testing.T) {
	for _, g := range []Game{{3, 50, 69}, {4, 23, 32}, {6, 11, 16}} {
		want := digestOf(t, newSolver(t.Context(), g, 1))
		require.Equal(t, want, digestOf(t, newSolver(t.Context(), g, 3)), g)

		ctx, stop := context.WithCancel(t.Context())
		stopped := newSolver(ctx, g, 2)
		for range 2 {
			require.NoError(t, stopped.playPass())
		}
		stop()
		_, err := stopped.search()
		require.ErrorIs(t, err, context.Canceled, g)

		resumed := newSolver(t.Context(), g, 1)
		require.NoError(t, resumed.Load(reopened(t, stopped.Save)))
		require.Greater(t, len(resumed.reasons), 2*shortestPass)
		require.Equal(t, want, digestOf(t, resumed), g)
	}
}

func TestTheReasonsOfAnotherGameOrVersionAreRefused(t *testing.T) {
	larger := newSolver(t.Context(), Game{3, 26, 36}, 1)
	digestOf(t, larger)
	s := newSolver(t.Context(), Game{3, 10, 14}, 1)
	require.ErrorContains(t, s.Load(reopened(t, larger.Save)), "do not belong to this game")
	assert.ErrorContains(t, s.Load(reopened(t, func(w *checkpoint.Writer) { w.Int(2) })), "format version 2")
}

func TestPlacewiseGivesTheSmallerAndTheLargerNumbers(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		l := newLayout(1 + random.IntN(maxBins))
		var v, other, smaller, larger vector
		for range l.bins {
			a, b := vector(random.IntN(l.largestRoom()+1)), vector(random.IntN(l.largestRoom()+1))
			v, other, smaller, larger = v<<l.width|a, other<<l.width|b, smaller<<l.width|min(a, b), larger<<l.width|max(a, b)
		}
		gotSmaller, gotLarger := l.placewise(v, other)
		require.Equal(t, []vector{smaller, larger}, []vector{gotSmaller, gotLarger})
	}
}

func TestRoomsBeforeAnItemAreThoseOfSortedLists(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		l := newLayout(1 + random.IntN(maxBins))
		pack := func(numbers []int) (v vector) {
			for _, number := range slices.Sorted(slices.Values(numbers)) {
				v = v<<l.width | vector(number)
			}
			return v
		}
		limit := 1 + random.IntN(min(l.largestRoom(), maxCapacity)+1)
		class, numbers := random.IntN(limit), make([]int, l.bins)
		for place := range numbers {
			numbers[place] = random.IntN(limit)
		}
		want := map[vector]bool{}
		for place := range numbers {
			if numbers[place] += class; numbers[place] < limit {
				want[pack(numbers)] = true
			}
			numbers[place] -= class
		}
		got := map[vector]bool{}
		for room := range l.before(pack(numbers), class, limit) {
			got[room] = true
		}
		require.Equal(t, want, got, "%v and class %d", numbers, class)
	}
}
