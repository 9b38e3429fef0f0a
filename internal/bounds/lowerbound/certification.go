package lowerbound

import (
	"fmt"
	"io"

	"binstretch/internal/report"
	"binstretch/internal/sys/terminal"
	"binstretch/proofs/certificate"
)

// Certification is the result of checking a certificate, and its JSON document.
type Certification struct {
	Schema    int    `json:"schema"`
	Valid     *bool  `json:"valid"` // null if a limit stopped the check
	Bins      int    `json:"bins,omitzero"`
	Size      int    `json:"size,omitzero"`
	Target    int    `json:"target,omitzero"`
	Vertices  int    `json:"vertices,omitzero"`
	Vertex    string `json:"vertex,omitzero"` // at fault
	Reason    string `json:"reason,omitzero"`
	unreached int
}

// NewCertification describes a result, or the limit that stopped the check before it had one.
func NewCertification(result certificate.Result, stopped error) Certification {
	if stopped != nil {
		return Certification{Schema: report.Schema, Reason: stopped.Error()}
	}
	c := Certification{
		Schema: report.Schema, Valid: new(result.Flaw == nil), Bins: result.Bins, Size: result.Size, Target: result.Target,
		Vertices: result.Vertices, unreached: result.Unreached,
	}
	if result.Flaw != nil {
		c.Vertex, c.Reason = result.Flaw.Vertex, result.Flaw.Reason
	}
	return c
}

// Status says whether the certificate proves its bound.
func (c Certification) Status() report.Status {
	switch {
	case c.Valid == nil:
		return report.Inconclusive
	case *c.Valid:
		return report.Holds
	}
	return report.Violated
}

// Print writes the result as text.
func (c Certification) Print(out io.Writer, colours terminal.Palette) {
	switch c.Status() {
	case report.Holds:
		fmt.Fprintf(out, "%s on %s, an adversary forces a load of %d.\n%s\n",
			colours.Good("Valid:"), describeGame(c.Bins, c.Size), c.Target, describeConsequence(c.Bins, c.Size, c.Target))
		fmt.Fprintf(out, "Checked %s", describeVertices(c.Vertices-c.unreached))
		if c.unreached > 0 {
			fmt.Fprintf(out, "; ignored %s that no play reaches", describeVertices(c.unreached))
		}
		fmt.Fprintln(out, ".")
	case report.Violated:
		fmt.Fprintf(out, "%s the certificate does not prove a load of %d on %s.\n",
			colours.Bad("Invalid:"), c.Target, describeGame(c.Bins, c.Size))
		if c.Vertex == "" {
			fmt.Fprintf(out, "Reason: %s.\n", c.Reason)
		} else {
			fmt.Fprintf(out, "Vertex %s: %s.\n", c.Vertex, c.Reason)
		}
	default:
		fmt.Fprintf(out, "%s %s.\n", colours.Doubtful("Inconclusive:"), c.Reason)
	}
}
