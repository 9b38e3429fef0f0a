package lowerbound

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"binstretch/internal/bounds/game"
	"binstretch/internal/report"
	"binstretch/internal/sys/limits"
	"binstretch/internal/sys/terminal"
)

func TestAWrongSearchNeverHolds(t *testing.T) {
	g := game.Game{Bins: 3, Size: 14, Workers: 1}
	for reason, spoil := range map[string]func(*game.Bounds){
		"a reply is missing": func(b *game.Bounds) { b.Strategy.Turns[1].Replies = b.Strategy.Turns[1].Replies[1:] },
		"for another game":   func(b *game.Bounds) { b.Forced++ },
	} {
		known, err := g.Decide(t.Context(), 19)
		require.NoError(t, err)
		require.Equal(t, report.Holds, conclude(t.Context(), g, 19, known, nil).Verdict)

		spoil(&known)
		bound := conclude(t.Context(), g, 19, known, nil)
		assert.Equal(t, report.Inconclusive, bound.Verdict)
		assert.Contains(t, bound.Reason, reason)
		assert.Zero(t, bound.Forced)
		assert.Nil(t, bound.Strategy)
	}
}

func TestAStoppedSearchGivesNoValue(t *testing.T) {
	bound := conclude(t.Context(), game.Game{Bins: 8, Size: 14}, 0, game.Bounds{Forced: 18}, limits.ErrInterrupted)
	assert.Zero(t, bound.Forced)

	var text strings.Builder
	bound.Print(&text, terminal.Palette{})
	assert.Equal(t, "Inconclusive: on 8 bins of size 14, interrupted.\n"+
		"By then the search had forced a load of 18; --target 18 gives a checked proof.\n", text.String())
}
