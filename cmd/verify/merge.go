package main

import (
	"errors"

	"github.com/spf13/cobra"

	"binstretch/internal/algorithm"
	"binstretch/internal/check/shard"
)

func newMergeCommand(known algorithm.Catalog) *cobra.Command {
	var output reportFlags
	cmd := &cobra.Command{
		Use:   "merge REPORT...",
		Short: "Join the reports of a check's shards",
		Long: `Join the JSON reports of a check's shards, and give the verdict of the whole check.

A missing or unfinished shard makes it inconclusive, unless another found a violation.
A repeated shard, or one of another check, is refused.`,
		Example: `  verify check --algorithm three-bin --size 96 --shard 1/2 --json > shard-1.json
  verify check --algorithm three-bin --size 96 --shard 2/2 --json > shard-2.json
  verify merge shard-*.json`,
		RunE: func(cmd *cobra.Command, paths []string) (err error) {
			if len(paths) == 0 {
				return errors.New("name the reports of the shards, as in 'verify merge shard-*.json'")
			}
			parts := make([]shard.Part, len(paths))
			for i, path := range paths {
				if parts[i], err = shard.Read(path); err != nil {
					return err
				}
			}
			merged, err := shard.Merge(parts)
			if err == nil {
				err = output.probe(paths...)
			}
			if err != nil {
				return err
			}
			return output.deliver(cmd, merged)
		},
	}
	output.register(cmd, known)
	return cmd
}
