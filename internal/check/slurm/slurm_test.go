package slurm

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestShardScriptPassesOddTextOnAsItIs(t *testing.T) {
	dir := t.TempDir()
	program := filepath.Join(dir, "it's $HOME; `true` \"x\"\nverify")
	require.NoError(t, os.WriteFile(program, []byte("#!/bin/sh\nprintf '%s\\n' \"$@\"\nexit 3\n"), 0o700))
	require.NoError(t, Plan{Shards: 4, Verify: program, Flags: []string{"--claim=$(touch x) *"}, Workers: 2}.Write(dir))
	require.NoError(t, os.Mkdir(filepath.Join(dir, "reports"), 0o700))

	task := exec.CommandContext(t.Context(), "sh", "shard.sbatch")
	task.Dir, task.Env = dir, append(os.Environ(), "SLURM_ARRAY_TASK_ID=3", "SLURM_CPUS_PER_TASK=")
	require.NoError(t, task.Run())
	arguments, err := os.ReadFile(filepath.Join(dir, "reports", "3.json"))
	require.NoError(t, err)
	assert.Equal(t, "check\n--claim=$(touch x) *\n--workers=2\n--shard=3/4\n--checkpoint=checkpoints/3\n--json\n", string(arguments))
}

func TestAnotherPlanIsNotOverwritten(t *testing.T) {
	dir, plan := t.TempDir(), Plan{Shards: 4, Verify: "verify", Workers: 1}
	require.NoError(t, plan.Write(dir))
	require.NoError(t, plan.Write(dir))
	plan.Shards++
	assert.ErrorContains(t, plan.Write(dir), "holds another plan")
}
