package main

import (
	"io"
	"os"

	"github.com/spf13/cobra"

	"binstretch/internal/atomicfile"
	"binstretch/internal/report"
	"binstretch/internal/terminal"
)

// reportFlags say where the report of check, prove or merge goes.
type reportFlags struct {
	asJSON bool
	junit  string
}

func (f *reportFlags) register(cmd *cobra.Command) {
	registerJSON(cmd, &f.asJSON)
	cmd.Flags().StringVar(&f.junit, "junit", "", "also write a JUnit report to this `file`")
}

// probe finds out, before the work begins, whether the files can be written.
func (f *reportFlags) probe() error {
	if f.junit == "" {
		return nil
	}
	return atomicfile.Probe(f.junit)
}

// deliver prints the report and writes its files. Its error gives the exit status of the verdict.
func (f *reportFlags) deliver(cmd *cobra.Command, result *report.Report) error {
	if !f.asJSON {
		report.WriteText(cmd.OutOrStdout(), result, terminal.PaletteFor(os.Stdout))
	} else if err := printJSON(cmd.OutOrStdout(), result); err != nil {
		return err
	}
	if f.junit != "" {
		if err := atomicfile.Write(f.junit, func(out io.Writer) error { return report.WriteJUnit(out, result) }); err != nil {
			return err
		}
	}
	switch result.Verdict {
	case report.Violated:
		return exitRefuted
	case report.Inconclusive:
		return exitInconclusive
	default:
		return nil
	}
}
