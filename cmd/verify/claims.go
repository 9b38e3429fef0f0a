package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"binstretch/internal/model/algorithms"
	"binstretch/internal/proofs"
	"binstretch/internal/report"
	"binstretch/internal/suggest"
)

func newClaimsCommand() *cobra.Command {
	var asJSON bool
	var algorithm string
	cmd := &cobra.Command{
		Use:     "claims",
		Short:   "List the claims: id, statement and place in the paper",
		Example: "  verify claims\n  verify claims --algorithm three-bin --json",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			claims := proofs.Catalogue()
			if name := algorithms.Name(algorithm); name != "" {
				claims = slices.DeleteFunc(claims, func(claim proofs.Entry) bool { return claim.Algorithm != name })
				if len(claims) == 0 {
					return suggest.Unknown("algorithm", name, algorithms.Names())
				}
			}
			if asJSON {
				return printJSON(cmd.OutOrStdout(), struct {
					Schema int            `json:"schema"`
					Claims []proofs.Entry `json:"claims"`
				}{report.Schema, claims})
			}
			printClaims(cmd.OutOrStdout(), claims)
			return nil
		},
	}
	cmd.Flags().StringVar(&algorithm, "algorithm", "", "list only the claims about the algorithm with this `name`")
	offer(cmd, "algorithm", algorithms.Names())
	registerJSON(cmd, &asJSON)
	return cmd
}

func printClaims(out io.Writer, claims []proofs.Entry) {
	for _, claim := range claims {
		fmt.Fprintf(out, "%-17s %s\n%17s %s; %s; engine %s\n",
			claim.ID, claim.Says, "", claim.Algorithm, claim.Place, strings.Join(claim.Engines, " or "))
	}
}
