package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"binstretch/internal/model"
	"binstretch/internal/model/algorithms"
	"binstretch/internal/proofs"
	"binstretch/internal/proofs/symbolic"
	"binstretch/internal/report"
	"binstretch/internal/smt"
)

// solverPatience is how long the solver may take over one question, unless --timeout allows more.
const solverPatience = 3 * time.Minute

type proveFlags struct {
	algorithm            algorithmFlags
	bins, size, capacity countFlag
	claims               []string
	choices              choicesFlag
	solver, export       string
	limits               limitFlags
	report               reportFlags
}

func newProveCommand() *cobra.Command {
	var flags proveFlags
	cmd := &cobra.Command{
		Use:   "prove",
		Short: "Prove claims for all real item sizes",
		Long: `Prove claims for all real item sizes, or find a counterexample.

It covers gs1 to gs7, theorem2.opening and theorem2 for three-bin, and packs for first-fit.
It needs z3 or cvc5 on PATH. Only the ratio of --capacity to --size matters to the verdict.
--max-memory bounds this program, and not the solvers that it starts.`,
		Example: `  verify prove --algorithm three-bin
  verify prove --algorithm three-bin --export proof
  verify prove --algorithm three-bin --variant naive --claim theorem2.opening
  verify prove --algorithm first-fit --bins 2 --size 12 --capacity 16`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return flags.run(cmd) },
	}
	flags.register(cmd)
	return cmd
}

func (f *proveFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	f.algorithm.register(cmd)
	flags.Lookup("algorithm").Usage = "the algorithm's `name`: three-bin (the default) or first-fit"
	flags.Var(&f.bins, "bins", fmt.Sprintf("the number of bins, at most %d (default 3)", symbolic.MaxBins))
	flags.Var(&f.size, "size", "the offline capacity; items are all real numbers up to that (default: the paper's scale)")
	flags.Var(&f.capacity, "capacity", "the online capacity, in place of the paper's")
	flags.StringSliceVar(&f.claims, "claim", nil, "prove the claim `id` and those under it (repeatable; default: all of the algorithm's)")
	f.choices.register(cmd)
	flags.StringVar(&f.solver, "solver", "", "the solver's `name`: z3 or cvc5 (default: the first of them on PATH)")
	flags.StringVar(&f.export, "export", "", "also write each obligation as an SMT-LIB file, with an index, into this `directory`")
	f.limits.register(cmd)
	f.report.register(cmd)
	offer(cmd, "solver", smt.Names())
	provable := slices.DeleteFunc(proofs.Catalogue(), func(entry proofs.Entry) bool { return symbolic.Supports([]proofs.Entry{entry}) != nil })
	offer(cmd, "claim", proofs.Selectors(provable))
	cobra.CheckErr(cmd.MarkFlagDirname("export"))
}

func (f *proveFlags) job(cmd *cobra.Command) (*symbolic.Job, error) {
	if err := refuseEmpty(cmd, "algorithm", "variant", "claim", "without", "solver", "export"); err != nil {
		return nil, err
	}
	selected, err := proofs.Select(f.claims)
	if err != nil {
		return nil, err
	}
	implied := algorithms.ThreeBin
	if len(selected) > 0 {
		implied = selected[0].Algorithm
	}
	f.algorithm.name = cmp.Or(f.algorithm.name, string(implied))
	config, err := f.algorithm.config(model.Problem{
		Bins: cmp.Or(int(f.bins), 3), Size: cmp.Or(int(f.size), algorithms.Name(f.algorithm.name).Scale()), Capacity: int(f.capacity),
	})
	if err != nil {
		return nil, err
	}
	settings := report.SettingsOf(config, report.SymbolicEngine)
	settings.Choices = string(f.choices)
	return symbolic.NewJob(settings, selected)
}

func (f *proveFlags) run(cmd *cobra.Command) error {
	job, err := f.job(cmd)
	if err != nil {
		return err
	}
	ctx, stop, err := f.limits.watch(cmd)
	if err != nil {
		return err
	}
	defer stop()
	solver, err := smt.Find(smt.Name(f.solver), max(solverPatience, f.limits.timeout))
	if err != nil {
		return err
	}
	if err := f.probe(); err != nil {
		return err
	}

	options := symbolic.Options{Solver: solver, Workers: f.limits.workers, Meter: startMeter()}
	run, proof := job.Run(ctx, options)
	options.Meter.Close()
	result := report.New([]report.Run{run}, f.claims)
	if proof.Stopped != nil && ctx.Err() == nil {
		fmt.Fprintf(cmd.ErrOrStderr(), "verify: %v; %s\n", proof.Stopped, solverRemedy(proof.Stopped))
	}

	verdict := f.report.deliver(cmd, result)
	if f.export == "" {
		return verdict
	}
	err = proof.Export(f.export, job.Command())
	if errors.Is(err, symbolic.ErrExportKept) {
		fmt.Fprintln(cmd.ErrOrStderr(), "verify:", err)
		return verdict
	}
	return cmp.Or(err, verdict)
}

func (f *proveFlags) probe() error {
	if err := f.report.probe(); err != nil || f.export == "" {
		return err
	}
	return symbolic.PrepareExport(f.export)
}

func solverRemedy(fault error) string {
	if errors.Is(fault, smt.ErrTimeout) {
		return "allow more time with --timeout, or try the other --solver"
	}
	return "check its installation, or try the other --solver"
}
