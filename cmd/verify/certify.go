package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"binstretch/internal/bounds/lowerbound"
	"binstretch/proofs/certificate"
)

func newCertifyCommand() *cobra.Command {
	var limit limitFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "certify FILE",
		Short: "Check a lower-bound certificate",
		Long: `Check a lower-bound certificate: the adversary's strategy as a DOT graph, from 'verify bound' or from
another program. FILE is plain, gzip or xz, and unpacks to at most 1 GiB; - is stdin.

The check shares no code with the search and trusts no label. It recomputes the loads and the items of every play.

Exit status: 0 valid, 1 invalid, 2 unreadable, 3 stopped by a limit.`,
		Example: `  verify bound --bins 4 --size 14 --certificate lb.dot
  verify certify lb.dot
  verify certify --json lb-7-19-14.gen.xz`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return fmt.Errorf("certify takes one file, not %d; see 'verify certify --help'", len(args))
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			ctx, stop, err := limit.watch(cmd)
			if err != nil {
				return err
			}
			defer stop()
			result, err := certifyFile(ctx, args[0], cmd.InOrStdin())
			if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
				return fmt.Errorf("cannot read %s: %w; give the path of a certificate", args[0], pathErr.Err)
			}
			if err != nil && ctx.Err() == nil && !errors.Is(err, certificate.ErrTooLarge) {
				return fmt.Errorf("cannot read %s: %w", args[0], err)
			}
			return printLowerBound(cmd, lowerbound.NewCertification(result, err), asJSON)
		},
	}
	limit.register(cmd)
	// The check has no use for more workers, but scripts pass the same limits to every command.
	_ = cmd.Flags().MarkHidden("workers")
	registerJSON(cmd, &asJSON)
	return cmd
}

func certifyFile(ctx context.Context, path string, stdin io.Reader) (certificate.Result, error) {
	if path == "-" {
		return certificate.Check(ctx, stdin)
	}
	file, err := os.Open(path)
	if err != nil {
		return certificate.Result{}, err
	}
	defer func() { _ = file.Close() }() // it is only read
	return certificate.Check(ctx, file)
}
