package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"binstretch/internal/catalog"
	"binstretch/internal/sys/terminal"
)

func TestEveryHelpFitsTheTerminal(t *testing.T) {
	root := newRootCommand(catalog.BuiltIn())
	for _, cmd := range append(root.Commands(), root) {
		var help strings.Builder
		cmd.SetOut(&help)
		require.NoError(t, cmd.Help())
		assert.Contains(t, help.String(), "Usage:")
		assert.NotContains(t, help.String(), "(default default)")
		for line := range strings.SplitSeq(help.String(), "\n") {
			assert.LessOrEqual(t, terminal.Columns(line), terminal.Width, "%s: %s", cmd.Name(), line)
		}
	}
}
