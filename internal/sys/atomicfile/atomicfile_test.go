package atomicfile

import (
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func writing(text string, then error) func(io.Writer) error {
	return func(w io.Writer) error {
		if _, err := io.WriteString(w, text); err != nil {
			return err
		}
		return then
	}
}

func contents(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}

func TestFailedWriteKeepsTheFormerFileAndLeavesNoDraft(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "report")
	require.NoError(t, Write(path, writing("first", nil)))
	require.ErrorIs(t, Write(path, writing("second", syscall.ENOSPC)), syscall.ENOSPC)

	assert.Equal(t, "first", contents(t, path))
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Len(t, entries, 1)
}

func TestWriteFollowsALink(t *testing.T) {
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	require.NoError(t, Write(target, writing("first", nil)))
	require.NoError(t, os.Symlink(target, link))
	require.NoError(t, Write(link, writing("second", nil)))
	assert.Equal(t, "second", contents(t, target))
}

func TestProbeNamesThePathAndTheCause(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, Probe(filepath.Join(dir, "report")))
	require.ErrorContains(t, Probe(dir), "it is a directory")
	require.ErrorContains(t, Probe("-"), "give the name of a file")
	missing := filepath.Join(dir, "missing", "report")
	assert.EqualError(t, Probe(missing), "cannot write "+missing+": no such file or directory")
}
