package sat

import "errors"

// Mode says who answers feasibility questions. A *Mode is a flag value.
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

// Set selects the mode with that name.
func (m *Mode) Set(name string) error {
	for _, mode := range []Mode{Auto, SATOnly} {
		if name == mode.String() {
			*m = mode
			return nil
		}
	}
	return errors.New("give auto or sat")
}

// Type names the flag's value in help texts.
func (Mode) Type() string { return "mode" }
