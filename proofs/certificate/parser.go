package certificate

import (
	"io"
	"slices"
	"strings"
)

// parser reads the part of DOT that certificates need, and refuses the rest. The lexer keeps its first error.
type parser struct {
	lexer
	ahead    token
	header   header
	vertices vertexTable
}

var keywords = []string{"strict", "digraph", "graph", "node", "edge"}

// setter takes one attribute.
type setter func(name, text string) error

func parse(text io.Reader) (*graph, error) {
	p := &parser{lexer: lexer{in: text, line: 1}, vertices: vertexTable{others: map[string]*vertex{}}}
	p.advance()
	p.acceptKeyword("strict")
	if !p.acceptKeyword("digraph") {
		p.fail("expected \"digraph\", found %s; give a certificate in DOT, plain or compressed with gzip or xz", p.ahead)
	}
	if p.ahead.kind != "{" {
		p.name()
	}
	p.expect("{")
	for p.err == nil && !p.accept("}") {
		p.statement()
		p.accept(";")
	}
	if p.ahead.kind != endOfFile {
		p.fail("found %s after the graph's closing brace; a file holds one certificate and nothing else", p.ahead)
	}
	if p.err != nil {
		return nil, p.err
	}
	claim, err := p.header.claim()
	return &graph{claim, p.vertices.all}, err
}

func (p *parser) statement() {
	switch {
	case p.acceptKeyword("graph"):
		p.attributes(p.header.set)
	case p.acceptKeyword("node") || p.acceptKeyword("edge"):
		p.attributes(refuseDefault)
	default:
		name := p.name()
		switch {
		case p.accept("="):
			p.value(name, p.header.set)
		case p.accept("->"):
			from := p.vertices.named(name)
			e := edge{to: p.vertices.named(p.name())}
			if p.ahead.kind == "->" {
				p.fail("a chain of edges is not supported; write each edge on its own")
			}
			p.attributes(e.set)
			from.edges = append(from.edges, e)
		default:
			p.attributes(p.vertices.named(name).set)
		}
	}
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

// value hands the next token to set before it moves on, so that an error names the right line.
func (p *parser) value(name string, set setter) {
	if p.ahead.kind == word || p.ahead.kind == quoted {
		if err := set(name, p.ahead.text); err != nil {
			p.fail("%s=%s: %w", name, p.ahead, err)
		}
	}
	p.name()
}

// name takes a name, a numeral or a string, which DOT treats alike.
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
	}
	return text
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
