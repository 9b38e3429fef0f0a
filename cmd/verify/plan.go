package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"binstretch/internal/algorithm"
	"binstretch/internal/check/shard"
	"binstretch/internal/check/slurm"
)

type planFlags struct {
	request requestFlags
	limits  limitFlags
	shards  countFlag
	dir     string
	verify  string
}

func newPlanCommand(known algorithm.Catalog) *cobra.Command {
	var flags planFlags
	cmd := &cobra.Command{
		Use:   "plan",
		Short: "Write a Slurm job array that does a check in shards",
		Long: `Write a Slurm job array that does a check in shards, with checkpoints and a merge that waits for them.

The flags are those of check. --workers, --max-memory and --timeout apply to each shard.
The folder and the program must be visible from the nodes.`,
		Example: `  verify plan --shards 8 --algorithm three-bin --size 200..260 --claim theorem2.opening --dir opening
  sh opening/submit.sh --partition=long --time=12:00:00`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return flags.run(cmd) },
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().Var(&flags.shards, "shards", "the number of tasks")
	cmd.Flags().StringVar(&flags.dir, "dir", "verify-plan", "the `folder` for the scripts, checkpoints and reports")
	cmd.Flags().StringVar(&flags.verify, "program", "", "the `path` of verify on the nodes (default: this program)")
	flags.request.register(cmd, known)
	flags.limits.register(cmd)
	return cmd
}

func (f *planFlags) run(cmd *cobra.Command) error {
	if f.shards == 0 || f.shards > shard.MaxCount {
		return fmt.Errorf("give the number of tasks with --shards, from 1 to %d", shard.MaxCount)
	}
	request, err := f.request.parse(cmd)
	if err != nil {
		return err
	}
	if _, err := request.Jobs(f.request.algorithm.known); err != nil {
		return err
	}
	bounds, err := f.limits.parse()
	if err != nil {
		return err
	}
	program, err := f.program()
	if err != nil {
		return err
	}
	plan := slurm.Plan{
		Shards: int(f.shards), Verify: program, Flags: flagsForCheck(cmd), Workers: f.limits.workers,
		MemoryMiB: (bounds.Memory + 1<<20 - 1) >> 20,
	}
	dir := cmp.Or(f.dir, ".")
	if err := plan.Write(dir); err != nil {
		return err
	}
	fmt.Fprintf(cmd.OutOrStdout(), "Wrote a plan of %d shards. Submit it with:\n  %s\n", plan.Shards, slurm.Command(dir))
	return nil
}

// program returns how the jobs call verify: by a name on their PATH, or by a path that works from any folder.
func (f *planFlags) program() (string, error) {
	if strings.ContainsRune(f.verify, filepath.Separator) {
		return filepath.Abs(f.verify)
	}
	if f.verify != "" {
		return f.verify, nil
	}
	self, err := os.Executable()
	if strings.Contains(self, string(filepath.Separator)+"go-build") {
		return "", errors.New("'go run' leaves no program for the jobs to call; install verify, or name it with --program")
	}
	return self, err
}

// flagsForCheck returns the flags that the user gave, apart from those that the plan itself takes care of.
func flagsForCheck(cmd *cobra.Command) []string {
	var words []string
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		value := flag.Value.String()
		if list, isList := flag.Value.(pflag.SliceValue); isList {
			value = strings.Join(list.GetSlice(), ",")
		}
		if !slices.Contains([]string{"shards", "dir", "program", "workers"}, flag.Name) {
			words = append(words, "--"+flag.Name+"="+value)
		}
	})
	return words
}
