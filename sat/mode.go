package sat

// Mode says who answers feasibility questions.
type Mode int

const (
	// Auto tries bounds and heuristics first, and leaves the rest to the SAT solver.
	Auto Mode = iota
	// SATOnly puts every question to the SAT solver.
	SATOnly
)

// String returns the mode's name on the command line.
func (m Mode) String() string {
	if m == SATOnly {
		return "sat"
	}
	return "auto"
}
