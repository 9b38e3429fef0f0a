package sat

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func inBothModes(t *testing.T, test func(t *testing.T, mode Mode)) {
	for _, mode := range []Mode{Auto, SATOnly} {
		t.Run(mode.String(), func(t *testing.T) { test(t, mode) })
	}
}

func TestKnownAnswers(t *testing.T) {
	cases := []struct {
		name       string
		bins, size int
		items      []int
		want       Packing
	}{
		{"no items", 3, 12, nil, Packing{}},
		{"empty bins are left out", 3, 12, []int{12}, Packing{{12}}},
		{"canonical order", 2, 12, []int{1, 7, 12}, Packing{{12}, {7, 1}}},
		{"first fit decreasing fails", 2, 12, []int{3, 3, 4, 4, 5, 5}, Packing{{5, 4, 3}, {5, 4, 3}}},
		{"the largest size", 1, MaxSize, []int{1, MaxSize - 1}, Packing{{MaxSize - 1, 1}}},
		{"one too many at the largest size", 1, MaxSize, []int{2, MaxSize - 1}, nil},
		{"an oversized item", 3, 12, []int{1, 13}, nil},
		{"items whose sum overflows", 3, 12, slices.Repeat([]int{1 << 62}, 4), nil},
		{"37 ones", 3, 12, slices.Repeat([]int{1}, 37), nil},
		{"pigeonhole on equal items", 200, 12, slices.Repeat([]int{5}, 401), nil},
		{"pigeonhole on distinct items", 10, 1000, nearlyFull(seeded(1), 10, 1000, 334, 400)[:21], nil},
	}
	inBothModes(t, func(t *testing.T, mode Mode) {
		for _, c := range cases {
			packing, feasible, err := New(c.bins, c.size, mode).Pack(t.Context(), c.items)
			require.NoError(t, err, c.name)
			assert.Equal(t, c.want != nil, feasible, c.name)
			assert.Equal(t, c.want, packing, c.name)
		}
	})
}

func TestCountsOfValidMultisets(t *testing.T) {
	for _, c := range []struct {
		mode             Mode
		bins, size, want int
	}{{SATOnly, 1, 12, 271}, {SATOnly, 2, 12, 6562}, {Auto, 2, 12, 6562}, {Auto, 3, 12, 72203}} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			oracle, valid := New(c.bins, c.size, c.mode), 0
			eachMultiset(c.size, c.bins*c.size, func(items []int) bool {
				_, feasible, err := oracle.PackOnce(t.Context(), items)
				require.NoError(t, err)
				if feasible {
					valid++
				}
				return feasible
			})
			assert.Equal(t, c.want, valid)
			t.Log(oracle.Calls(), "calls")
		})
	}
}
