package main

import (
	"github.com/spf13/cobra"

	"binstretch/internal/enumerate"
	"binstretch/internal/proofs"
	"binstretch/internal/report"
)

type checkFlags struct {
	request requestFlags
	limits  limitFlags
	report  reportFlags
}

func newCheckCommand() *cobra.Command {
	var flags checkFlags
	cmd := &cobra.Command{
		Use:   "check",
		Short: "Check claims on all integer instances within bounds",
		Long: `Check claims on all integer instances within bounds.

With no algorithm and no bounds, this runs the standard suite. With bounds alone,
it checks each of the paper's algorithms that they apply to.`,
		Example: `  verify check
  verify check --algorithm two-phase --bins 1..5 --size 12 --claim lemma2
  verify check --algorithm three-bin --variant printed --size 1..64 --claim theorem2.opening
  verify check --algorithm two-phase --engine failures --bins 8 --size 24
  verify check --algorithm three-bin --without gs2 --coverage
  verify check --algorithm first-fit --bins 2 --capacity 15`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return flags.run(cmd) },
	}
	cmd.Flags().SortFlags = false
	flags.request.register(cmd)
	flags.limits.register(cmd)
	flags.report.register(cmd)
	return cmd
}

func (f *checkFlags) run(cmd *cobra.Command) error {
	request, err := f.request.parse(cmd)
	if err != nil {
		return err
	}
	jobs, err := request.Jobs()
	if err != nil {
		return err
	}
	if err := f.report.probe(); err != nil {
		return err
	}
	ctx, stop, err := f.limits.watch(cmd)
	if err != nil {
		return err
	}
	defer stop()

	options := enumerate.Options{Workers: f.limits.workers, Meter: startMeter()}
	runs := make([]report.Run, len(jobs))
	for i, job := range jobs {
		runs[i] = proofs.Check(ctx, job, options)
	}
	options.Meter.Close()
	return f.report.deliver(cmd, report.New(runs, request.Claims))
}
