package lower

import (
	"context"
	"io"
	"slices"
	"strings"

	"binstretch/internal/sys/decompress"
)

// parser reads the part of DOT that certificates need, and refuses the rest. The lexer keeps its first error.
type parser struct {
	lexer
	ahead  token
	header header
	graph  *graph
	// listed has the vertices of the present statement. Arrows part them into lists, which begin at listStarts.
	listed     []place
	listStarts []int
}

var keywords = []string{"strict", "digraph", "graph", "node", "edge"}

// setter takes one attribute.
type setter func(name, text string) error

func parse(ctx context.Context, text io.Reader) (*graph, error) {
	p := &parser{lexer: lexer{in: text, line: 1}, header: header{absent, absent, absent}, graph: newGraph()}
	p.advance()
	p.acceptKeyword("strict")
	if !p.acceptKeyword("digraph") {
		p.fail("expected \"digraph\", found %s; give a certificate in DOT or a strategy, "+
			"plain or compressed with gzip or xz", p.ahead)
	}
	if p.ahead.kind != "{" {
		p.name()
	}
	p.expect("{")
	for p.err == nil && !p.accept("}") {
		p.statement(ctx)
		p.accept(";")
	}
	if p.ahead.kind != endOfFile {
		p.fail("found %s after the graph's closing brace; a file holds one certificate and nothing else", p.ahead)
	}
	if p.err != nil {
		return nil, p.err
	}
	var err error
	p.graph.Bound, err = p.header.claim()
	return p.graph, err
}

func (p *parser) statement(ctx context.Context) {
	switch {
	case p.acceptKeyword("graph"):
		p.defaults(p.header.set)
	case p.acceptKeyword("node") || p.acceptKeyword("edge"):
		p.defaults(refuseDefault)
	default:
		name := p.name()
		if p.accept("=") {
			p.value(name, p.header.set)
			return
		}
		p.listed, p.listStarts = p.listed[:0], p.listStarts[:0]
		for p.list(name); p.accept("->"); {
			p.list(p.name())
		}
		if len(p.listStarts) > 1 {
			p.edges(ctx)
		} else {
			p.attributes(func(name, text string) error { return p.describeListed(ctx, name, text) })
		}
	}
}

func (p *parser) defaults(set setter) {
	if p.ahead.kind != "[" {
		p.expect("[")
	}
	p.attributes(set)
}

// list reads vertices that commas part, given the name of the first. Their ports matter only to a drawing.
func (p *parser) list(name string) {
	p.listStarts = append(p.listStarts, len(p.listed))
	for p.hasRoom(p.graph.vertices.count) {
		p.listed = append(p.listed, p.graph.named(name))
		for parts := 0; parts < 2 && p.accept(":"); parts++ {
			p.name()
		}
		if !p.accept(",") {
			return
		}
		name = p.name()
	}
}

func (p *parser) describeListed(ctx context.Context, name, text string) error {
	for _, v := range p.listed {
		if p.stopped(ctx) || !p.hasRoom(max(p.graph.loads.values.count, p.graph.packings.values.count)) {
			break
		}
		if err := p.graph.describe(p.graph.vertices.at(v), name, text); err != nil {
			return err
		}
	}
	return nil
}

// edges leads from each vertex of a list to each of the next list.
func (p *parser) edges(ctx context.Context) {
	m := move{next: absent, bin: absent}
	p.attributes(m.set)
	p.listStarts = append(p.listStarts, len(p.listed))
	for at := p.listStarts; len(at) > 2; at = at[1:] {
		for _, from := range p.listed[at[0]:at[1]] {
			if p.stopped(ctx) {
				return
			}
			for _, m.to = range p.listed[at[1]:at[2]] {
				if p.hasRoom(p.graph.edges.count) {
					p.graph.addEdge(p.graph.vertices.at(from), m)
				}
			}
		}
	}
}

func (p *parser) hasRoom(used place) bool {
	if p.err == nil && used == maxPlace {
		p.err = decompress.ErrTooLarge
	}
	return used < maxPlace
}

// stopped is asked within a statement, as one with long lists can make far more work than it has text.
func (p *parser) stopped(ctx context.Context) bool {
	if p.err == nil && ctx.Err() != nil {
		p.err = context.Cause(ctx)
	}
	return p.err != nil
}

func (p *parser) attributes(set setter) {
	for p.accept("[") {
		for p.err == nil && !p.accept("]") {
			name := p.name()
			p.expect("=")
			p.value(name, set)
			_ = p.accept(",") || p.accept(";")
		}
	}
}

func (p *parser) value(name string, set setter) {
	line := p.line
	if text := p.name(); p.err == nil {
		if err := set(name, text); err != nil {
			p.line = line
			p.fail("%s=%.40q: %w", name, text, err)
		}
	}
}

// name takes a name, a numeral or strings that + joins, which DOT treats alike.
func (p *parser) name() string {
	text := p.ahead.text
	if p.ahead.kind == "{" || p.atKeyword("subgraph") {
		p.fail("a subgraph is not supported; list all vertices and edges in the graph itself")
	}
	if slices.ContainsFunc(keywords, p.atKeyword) {
		p.fail("%s is a keyword of DOT; put it in quotes", p.ahead)
	}
	if !p.accept(quoted) {
		p.expect(word)
	} else if p.ahead.kind == "+" {
		return p.joined(text)
	}
	return text
}

func (p *parser) joined(first string) string {
	text := []byte(first)
	for p.accept("+") {
		text = append(text, p.ahead.text...)
		if p.expect(quoted); len(text) > maxTokenLength {
			p.failTooLong()
		}
	}
	return string(text)
}

func (p *parser) advance() { p.ahead = p.next() }

func (p *parser) accept(kind tokenKind) bool {
	found := p.ahead.kind == kind
	if found {
		p.advance()
	}
	return found
}

func (p *parser) expect(kind tokenKind) {
	switch {
	case p.accept(kind):
	case p.ahead.kind == endOfFile:
		p.fail("the file ends before the graph's closing brace; it may be truncated")
	default:
		p.fail("expected %s, found %s", kind, p.ahead)
	}
}

func (p *parser) atKeyword(keyword string) bool {
	return p.ahead.kind == word && len(p.ahead.text) == len(keyword) && strings.EqualFold(p.ahead.text, keyword)
}

func (p *parser) acceptKeyword(keyword string) bool { return p.atKeyword(keyword) && p.accept(word) }
