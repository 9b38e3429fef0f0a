//go:build unix

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// commandsWithFiles end in the flag of a file.
var commandsWithFiles = []struct {
	args   string
	status int
}{
	{"check --algorithm first-fit --bins 2 --capacity 15 --junit", 1},
	{"check --algorithm first-fit --bins 2 --capacity 16 --json --html", 0},
	{"bound --bins 2 --size 3 --certificate", 0},
	{"bound --bins 2 --size 3 --json --html", 0},
	{"synthesize --bins 2 --size 3..4 --certificate", 0},
	{"trace --algorithm two-phase --bins 2 1 7 12 --html", 0},
}

// overAStaleFile prepares a command, and returns a function that tells whether it has replaced its file.
func overAStaleFile(t *testing.T, args string) (command *exec.Cmd, replaced func() bool) {
	path := filepath.Join(t.TempDir(), "file")
	require.NoError(t, os.WriteFile(path, nil, 0o600))
	return exec.CommandContext(t.Context(), "verify", append(strings.Fields(args), path)...), func() bool {
		info, err := os.Stat(path)
		return err == nil && info.Size() > 0
	}
}

func pipe(t *testing.T) (reader, writer *os.File) {
	reader, writer, err := os.Pipe()
	require.NoError(t, err)
	t.Cleanup(func() { _, _ = reader.Close(), writer.Close() })
	return reader, writer
}

func TestAReaderThatLeavesCostsNeitherFilesNorVerdict(t *testing.T) {
	for _, c := range commandsWithFiles {
		reader, writer := pipe(t)
		require.NoError(t, reader.Close())
		command, replaced := overAStaleFile(t, c.args)
		command.Stdout, command.Stderr = writer, writer
		_ = command.Run() // the status is read below
		assert.Equal(t, c.status, command.ProcessState.ExitCode(), c.args)
		assert.True(t, replaced(), c.args)
	}
}

func TestAFailingStdoutIsReportedAndCostsNoFile(t *testing.T) {
	readOnly, _ := pipe(t)
	failing := []*os.File{readOnly}
	if full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0); err == nil {
		defer func() { assert.NoError(t, full.Close()) }()
		failing = append(failing, full)
	}
	for _, out := range failing {
		for _, c := range commandsWithFiles {
			var messages bytes.Buffer
			command, replaced := overAStaleFile(t, c.args)
			command.Stdout, command.Stderr = out, &messages
			require.EqualError(t, command.Run(), "exit status 2", c.args)
			assert.Equal(t, 1, strings.Count(messages.String(), "cannot write the result"), c.args)
			assert.True(t, replaced(), c.args)
		}
	}
}

func TestFilesDoNotWaitForAReaderThatStalls(t *testing.T) {
	for _, c := range commandsWithFiles {
		_, writer := pipe(t)
		require.NoError(t, writer.SetWriteDeadline(time.Now().Add(20*time.Millisecond)))
		_, err := writer.Write(make([]byte, 4<<20))
		require.ErrorIs(t, err, os.ErrDeadlineExceeded, "the pipe is to be full")
		command, replaced := overAStaleFile(t, c.args)
		command.Stdout = writer
		require.NoError(t, command.Start())
		assert.Eventually(t, replaced, time.Minute, time.Millisecond, c.args)
		_, _ = command.Process.Kill(), command.Wait() // it would wait for ever
	}
}

func TestAFileThatFailsCostsNeitherTheOtherNorTheText(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip("there is no /dev/full")
	}
	command, replaced := overAStaleFile(t, "check --algorithm first-fit --bins 2 --capacity 15 --junit /dev/full --html")
	text, err := command.Output()
	require.EqualError(t, err, "exit status 2")
	assert.Contains(t, string(text), "violated")
	assert.True(t, replaced())
}
