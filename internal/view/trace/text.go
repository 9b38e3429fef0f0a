package trace

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"binstretch/internal/describe"
	"binstretch/internal/sys/terminal"
	"binstretch/model"
	"binstretch/proofs"
)

const (
	// fewBins is the most bins that are all shown after every step. With more, only the one that changed is.
	fewBins = 8
	// fewItems is the most items that are spelled out for a bin at every step, and in a summary.
	fewItems = 12
	// summaryBins is the most bins that a summary lists.
	summaryBins = 20
	// longName is the length beyond which the name of an option gets a line of its own.
	longName = 26
)

// printer writes a trace for the terminal.
type printer struct {
	*Trace
	out      *bufio.Writer
	palette  terminal.Palette
	contents [][]int // of each physical bin
}

// WriteText writes the trace for people. A summary leaves out the steps, and abridges long packings.
// Once late reports true, the remaining steps are left out, and the text is not complete.
func (t *Trace) WriteText(
	out io.Writer, palette terminal.Palette, summary bool, late func() bool,
) (complete bool, err error) {
	p := &printer{Trace: t, out: bufio.NewWriter(out), palette: palette, contents: make([][]int, t.Config.Bins)}
	conclusion := t.conclusion()
	p.writeRemarks("", conclusion[:1])
	if summary {
		p.writeRemarks("", conclusion[1:])
	}
	fmt.Fprintf(p.out, "\n%s\n", palette.Strong(terminal.Wrap(t.title()+": "+count(len(t.Items), "item"))))
	shown := 0
	if !summary {
		shown = p.writeSteps(late)
	}
	for index := shown; index < len(t.moves); index++ {
		p.place(index)
	}
	p.writePackings(summary)
	if complete = summary || shown == len(t.moves); !complete {
		conclusion = append(conclusion, remark(Doubtful,
			"The time limit left out the steps after item %d; give a longer --timeout, or --summary.", shown))
	}
	if !summary {
		fmt.Fprintln(p.out)
		p.writeRemarks("", conclusion)
	}
	return complete, p.out.Flush()
}

// writeSteps returns how many steps it has written.
func (p *printer) writeSteps(late func() bool) int {
	if units := p.units(); units != "" {
		fmt.Fprintln(p.out, terminal.Wrap(units))
	}
	for f := range p.frames() {
		if f.number > uninterrupted && late() {
			return f.number - 1
		}
		if f.number > 0 {
			p.writeFrame(f)
		}
	}
	return len(p.moves)
}

func (p *printer) place(index int) {
	if bin := p.moves[index].bin; bin != model.None {
		p.contents[bin] = append(p.contents[bin], p.Items[index])
	}
}

func (p *printer) paint(r Remark) line {
	switch r.Tone {
	case Good:
		return line{p.palette.Good("✓") + " ", r.Text}
	case Bad:
		return line{p.palette.Bad("✗") + " ", p.palette.Bad(r.Text)}
	default:
		return line{p.palette.Doubtful("!") + " ", p.palette.Doubtful(r.Text)}
	}
}

func (p *printer) writeRemarks(margin string, remarks []Remark) {
	for _, r := range remarks {
		painted := p.paint(r)
		fmt.Fprintln(p.out, terminal.Hang(margin+painted.label, painted.text))
	}
}

func (p *printer) writeFrame(f frame) {
	p.place(f.number - 1)
	heading := fmt.Sprintf("Item %d: x = %s", f.number, p.Scale.Format(f.step.Item))
	if f.step.Bin == model.None {
		heading += " → no move"
	} else {
		heading += fmt.Sprint(" → bin ", f.step.Bin+1)
	}
	fmt.Fprintf(p.out, "\n%s\n", p.palette.Strong(heading))
	p.section("in", sentences(f.phase))
	p.section("class", sentences(f.Class))
	if len(f.Situations) > 0 {
		p.section("sought", append(sentences(f.Sought), optionLines(f.Situations)...))
	}
	p.section("passed", optionLines(f.Passed))
	if f.Taken != nil {
		p.section("rule", append(sentences(p.palette.Good(f.Taken.Name)), sentences(f.Taken.Reasons...)...))
	}
	p.section("then", sentences(f.Changes...))
	p.section("bins", p.binLines(f.step.To, func(bin int) bool {
		return p.Config.Bins <= fewBins || bin == f.step.Bin
	}, fewItems))
	p.section("state", sentences(p.explainer.Memory(f.step.To)))
	p.section("claims", p.findingLines(f))
	p.writeRemarks("  ", f.remarks)
}

func (p *printer) section(title string, lines []line) {
	for _, l := range lines {
		l.write(p.out, fmt.Sprintf("  %-7s ", title))
		title = ""
	}
}

func optionLines(options []describe.Option) []line {
	var rows [][]string
	for _, option := range options {
		name := option.Name
		if len(option.Reasons) == 0 || utf8.RuneCountInString(name) > longName {
			rows, name = append(rows, []string{name}), ""
		}
		for _, reason := range option.Reasons {
			rows, name = append(rows, []string{name, reason}), ""
		}
	}
	return align(rows)
}

func (p *printer) findingLines(f frame) []line {
	var held []string
	var lines []line
	for _, finding := range f.findings {
		if finding.Holds {
			held = append(held, finding.Claim)
		} else {
			lines = append(lines,
				p.paint(remark(p.toneOf(f.number, finding), "%s is broken: it requires that %s", finding.Claim, finding.Says)))
		}
	}
	held = slices.DeleteFunc(slices.Compact(held), func(claim string) bool {
		return slices.ContainsFunc(f.findings, func(other proofs.Finding) bool {
			return other.Claim == claim && !other.Holds
		})
	})
	if len(held) > 0 {
		lines = append(lines, p.paint(Remark{Tone: Good, Text: strings.Join(held, ", ")}))
	}
	return lines
}

// binLines writes the wanted bins of a state in the order of their numbers.
func (p *printer) binLines(state *model.State, wanted func(bin int) bool, mostItems int) []line {
	var positions []int
	for position := range state.Bins {
		if wanted(int(state.Bins[position].ID)) {
			positions = append(positions, position)
		}
	}
	slices.SortFunc(positions, func(a, b int) int { return cmp.Compare(state.Bins[a].ID, state.Bins[b].ID) })
	rows := make([][]string, len(positions))
	for i, position := range positions {
		bin, label := int(state.Bins[position].ID), p.explainer.Label(state, position)
		if label.Note != "" {
			label.Name += ", " + label.Note
		}
		rows[i] = []string{
			fmt.Sprint("bin ", bin+1), label.Name, p.addition(p.contents[bin], state.Bins[position].Load, mostItems),
		}
	}
	return align(rows)
}

// addition writes a load as the sum of its items, of which it spells out the last few.
func (p *printer) addition(items []int, load, most int) string {
	if len(items) < 2 {
		return p.Scale.Format(load)
	}
	terms := p.written(items[max(0, len(items)-most):])
	if len(items) > most {
		terms = slices.Insert(terms, 0, "("+count(len(items)-most, "item")+")")
	}
	return p.Scale.Format(load) + " = " + strings.Join(terms, " + ")
}

func (p *printer) writePackings(summary bool) {
	mostBins, mostItems := p.Config.Bins, len(p.Items)
	if summary {
		mostBins, mostItems = summaryBins, fewItems
	}
	online := p.binLines(&p.final, func(bin int) bool { return bin < mostBins }, mostItems)
	p.writePacking("Online packing", online, p.Config.Bins)

	packing := p.validity.Packing
	var offline [][]string
	for i, items := range packing[:min(len(packing), mostBins)] {
		load := 0
		for _, item := range items {
			load += item
		}
		offline = append(offline, []string{fmt.Sprint("bin ", i+1), p.addition(items, load, mostItems)})
	}
	if len(packing) > 0 {
		p.writePacking(p.offlineTitle(), align(offline), len(packing))
	}
}

func (t *Trace) offlineTitle() string {
	if t.validity.Valid == 0 || t.validity.Valid == len(t.Items) {
		return "Offline packing"
	}
	return "Offline packing of the first " + count(t.validity.Valid, "item")
}

func (p *printer) writePacking(title string, lines []line, bins int) {
	fmt.Fprintf(p.out, "\n%s\n", p.palette.Strong(title))
	for _, l := range lines {
		l.write(p.out, "  ")
	}
	if bins > len(lines) {
		fmt.Fprintf(p.out, "  … and %d more, which --json lists\n", bins-len(lines))
	}
}
