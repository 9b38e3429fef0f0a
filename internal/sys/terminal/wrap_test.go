package terminal

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestWrapBreaksAtSpacesAndKeepsIndentation(t *testing.T) {
	full, path := strings.Repeat("≤", Width-4), strings.Repeat("p", 2*Width)
	assert.Equal(t, "  a "+full+"\n  b\n\nc\n", Wrap("  a "+full+" b\n\nc\n"))
	assert.Equal(t, "see\n"+path+"\nnow", Wrap("see "+path+" now"))
	assert.Equal(t, "id: "+full+"\n    b\n    c", Hang("id: ", full+" b\nc"))
}

func TestColourTakesNoRoom(t *testing.T) {
	line := Palette{coloured: true}.Bad("violated") + strings.Repeat(" a", (Width-len("violated"))/2)
	assert.Equal(t, line, Wrap(line))
}

func TestACommandIsNeverBrokenWithinQuotes(t *testing.T) {
	start := "verify " + strings.Repeat("x", 60)
	assert.Equal(t, "$ "+start+" \\\n    'my own file.rules' 1", HangCommand("$ ", start+" 'my own file.rules' 1"))
}
