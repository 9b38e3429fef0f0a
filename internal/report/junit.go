package report

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
)

type junitCounts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
	Skipped  int `xml:"skipped,attr"`
}

type junitSuites struct {
	XMLName xml.Name `xml:"testsuites"`
	Name    string   `xml:"name,attr"`
	junitCounts
	Suites []junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name string `xml:"name,attr"`
	junitCounts
	Time       string          `xml:"time,attr"`
	Properties []junitProperty `xml:"properties>property"`
	Cases      []junitCase     `xml:"testcase"`
}

type junitProperty struct {
	Name  string `xml:"name,attr"`
	Value string `xml:"value,attr"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	Failure *junitOutcome `xml:"failure"`
	Error   *junitOutcome `xml:"error"`
	Skipped *junitOutcome `xml:"skipped"`
	Output  string        `xml:"system-out,omitempty"`
}

type junitOutcome struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

// WriteJUnit writes a test suite for each run, with a test for each claim. A violated claim is a failure,
// an inconclusive one an error, and a vacuous one is skipped.
func WriteJUnit(out io.Writer, report *Report) error {
	all := junitSuites{Name: "verify"}
	for _, run := range report.Runs {
		suite := newJUnitSuite(run.Title(), run.Seconds)
		suite.Properties = append(suite.Properties, junitProperty{"fingerprint", run.Fingerprint})
		for _, claim := range run.Claims {
			all.add(&suite, junitCaseOf(run, claim))
		}
		all.Suites = append(all.Suites, suite)
	}
	// A dashboard must not be green where the exit status is not, as for a named claim that is vacuous.
	if report.Verdict == Inconclusive && all.Errors == 0 {
		suite := newJUnitSuite("verdict", 0)
		all.add(&suite, junitCase{Name: "verdict", Error: &junitOutcome{Message: "inconclusive: " + report.Reason}})
		all.Suites = append(all.Suites, suite)
	}
	document, err := xml.MarshalIndent(all, "", "  ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(out, "%s%s\n", xml.Header, document)
	return err
}

func newJUnitSuite(name string, seconds float64) junitSuite {
	return junitSuite{Name: name, Time: fmt.Sprintf("%.3f", seconds), Properties: []junitProperty{{"schema", fmt.Sprint(Schema)}}}
}

func junitCaseOf(run Run, claim Claim) junitCase {
	test := junitCase{Name: claim.ID}
	switch claim.Status {
	case Violated:
		test.Failure = &junitOutcome{Message: claim.ID + " is violated", Text: claim.Note}
		if claim.Counterexample != nil {
			test.Failure.Text = claim.Counterexample.String()
		}
	case Inconclusive:
		test.Error = &junitOutcome{Message: "inconclusive", Text: cmp.Or(claim.Note, run.Stopped)}
	case Vacuous:
		test.Skipped = &junitOutcome{Message: "vacuous: the premise was never met", Text: claim.Note}
	default:
		test.Output = fmt.Sprintf("%s; premise met %s", claim.Status, counted(claim.PremiseMet, "time"))
	}
	return test
}

func (all *junitSuites) add(suite *junitSuite, test junitCase) {
	test.Class = suite.Name
	suite.Cases = append(suite.Cases, test)
	for _, counts := range []*junitCounts{&all.junitCounts, &suite.junitCounts} {
		counts.Tests++
		switch {
		case test.Failure != nil:
			counts.Failures++
		case test.Error != nil:
			counts.Errors++
		case test.Skipped != nil:
			counts.Skipped++
		}
	}
}
