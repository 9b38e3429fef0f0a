package page

import (
	"context"
	"fmt"
	"io"

	"binstretch/internal/algorithm"
	"binstretch/internal/report"
	"binstretch/internal/view/trace"
)

// mostFrames bounds the steps on a report's page. Counterexamples come first, and each gets its steps regardless.
const mostFrames = 10_000

type reportBody struct {
	*report.Report
	Violations []violation
	Sections   []runSection
}

type violation struct {
	Run   *runSection
	Claim report.Claim
}

// runSection is one run, with the step views of its instances.
type runSection struct {
	*report.Run
	Number int
	// config has no algorithm if that of the run is unknown.
	config algorithm.Config
	views  map[*report.Instance]int
}

// WriteReport writes the page of a report. Its counterexamples, and as many of its other instances as fit,
// open in the step view. The context only bounds the search for offline packings that the report lacks.
func WriteReport(ctx context.Context, out io.Writer, result *report.Report, configOf algorithm.Resolver) error {
	body := reportBody{Report: result, Sections: make([]runSection, len(result.Runs))}
	gallery := gallery{indexOf: map[string]int{}}
	for i := range result.Runs {
		section := &body.Sections[i]
		*section = runSection{Run: &result.Runs[i], Number: i + 1, views: map[*report.Instance]int{}}
		section.config, _ = configOf(section.Settings)
		for _, claim := range section.Claims {
			if found := claim.Counterexample; found != nil {
				body.Violations = append(body.Violations, violation{Run: section, Claim: claim})
				gallery.add(ctx, section, &found.Instance, trace.Replay(section.config, section.Choices, found))
			}
		}
	}
	for i := range body.Sections {
		section := &body.Sections[i]
		for _, instance := range section.examples() {
			if instance != nil && gallery.frames+len(instance.Items) < mostFrames {
				request := trace.Replay(section.config, section.Choices, &report.Counterexample{Instance: *instance, Capacity: section.Capacity})
				request.AllChoices = false
				gallery.add(ctx, section, instance, request)
			}
		}
	}
	title := "Report: " + string(result.Verdict)
	return write(out, withSteps("report"), content[reportBody, []*trace.View]{Title: title, Body: body, Data: gallery.views})
}

// gallery collects step views, each once.
type gallery struct {
	views   []*trace.View
	indexOf map[string]int
	frames  int
}

// add traces an instance. One that cannot be traced, as that of an unknown algorithm, stays a list of items.
func (g *gallery) add(ctx context.Context, section *runSection, instance *report.Instance, request trace.Request) {
	key := fmt.Sprint(request.Config, request.Items, request.Start, request.Placed, request.AllChoices)
	if _, known := g.indexOf[key]; !known {
		if request.Config.Algorithm == nil || request.FitsView() != nil {
			return
		}
		traced, err := trace.Run(ctx, request, trace.Patience)
		if err != nil {
			return
		}
		g.indexOf[key], g.views = len(g.views), append(g.views, traced.View())
		g.frames += len(instance.Items) + 1
	}
	section.views[instance] = g.indexOf[key]
}

// examples returns the instances of the run that are no counterexamples. Some are nil.
func (s *runSection) examples() []*report.Instance {
	instances := []*report.Instance{s.Worst()}
	for _, claim := range s.Claims {
		for _, c := range claim.Cases {
			instances = append(instances, c.Tightest)
		}
	}
	for _, rule := range s.Coverage {
		instances = append(instances, rule.Shortest)
	}
	return instances
}

// Worst returns the instance of the worst case, if the run has one.
func (s *runSection) Worst() *report.Instance {
	if s.WorstCase == nil {
		return nil
	}
	return &s.WorstCase.Instance
}

type shownInstance struct {
	*report.Instance
	View    int
	HasView bool
}

// Show pairs an instance with its step view.
func (s *runSection) Show(instance *report.Instance) shownInstance {
	view, known := s.views[instance]
	return shownInstance{Instance: instance, View: view, HasView: known}
}

// Statement returns what a claim says, if that is known.
func (s *runSection) Statement(id string) string {
	if s.config.Algorithm == nil {
		return ""
	}
	claim, _ := s.config.Algorithm.Claim(id)
	return claim.Says
}

type tally struct {
	Status report.Status
	Claims int
}

// Tallies counts the run's claims by status, the gravest first.
func (s *runSection) Tallies() []tally {
	counts := map[report.Status]int{}
	for _, claim := range s.Claims {
		counts[claim.Status]++
	}
	var tallies []tally
	for _, status := range report.Gravity() {
		if counts[status] > 0 {
			tallies = append(tallies, tally{status, counts[status]})
		}
	}
	return tallies
}

// Unfired lists the rules that never fired.
func (s *runSection) Unfired() []string {
	var ids []string
	for _, rule := range s.Coverage {
		if rule.Fired == 0 {
			ids = append(ids, rule.ID)
		}
	}
	return ids
}
