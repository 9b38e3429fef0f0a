package language

import (
	"slices"
	"strings"

	"binstretch/internal/describe/generic"
	"binstretch/internal/describe/table"
	"binstretch/model"
)

// listedMark is the mark that a list puts on its bins.
const listedMark = "listed"

type binType struct {
	name, bin *token
	condition *expression
}

// list is a pattern of types, with the order within those that do not go from the fullest down.
type list struct {
	groups []group
	orders []order
}

type group struct {
	types   []*token
	repeats bool
}

// order has the name of a type, which in the key stands for a bin of that type.
type order struct {
	selector, name *token
	key            *expression
}

func (p *parser) binType() {
	const example = "type tiny(b) if b <= 3"
	t := &binType{name: p.newName("a name, as in '" + example + "'")}
	if earlier := p.typeNamed(t.name.text); earlier != model.None {
		p.fail(t.name, "line %d already declares the type %s; choose another name", p.types[earlier].name.line, t.name.text)
	}
	p.expect("(", example)
	t.bin = p.newName("a name for the bin, as in '" + example + "'")
	p.expect(")", example)
	if p.accept("if", "=") != nil {
		t.condition = p.expression()
	}
	if p.boundNames, p.types = append(p.boundNames, t.bin), append(p.types, t); len(p.types) > maxTypes {
		p.fail(t.name, "a file has at most %d types", maxTypes)
	}
}

func (f *File) typeNamed(name string) int {
	return slices.IndexFunc(f.types, func(t *binType) bool { return t.name.text == name })
}

func (p *parser) list() *list {
	const wanted = "a type, as in 'list L R* (E R R)* with emptiest R'"
	l, ends := new(list), func() bool { return p.atEnd() || strings.EqualFold(p.peek().text, "with") }
	for l.groups == nil || !ends() {
		bracketed := p.accept("(") != nil
		g := group{types: []*token{p.name(wanted)}}
		for bracketed && p.accept(")") == nil {
			p.accept(",")
			g.types = append(g.types, p.name("a type, or ')'"))
		}
		g.repeats = p.accept("*") != nil
		l.groups = append(l.groups, g)
		p.accept(",")
	}
	for more := p.accept("with"); more != nil; more = p.accept(",") {
		o := order{selector: p.selector("fullest", "emptiest")}
		if o.selector == nil {
			p.unexpected("an order, such as 'emptiest R' or 'most R by weight(R)'")
		}
		o.name = p.name("a type")
		o.key = p.key(o.selector)
		l.orders, p.boundNames = append(l.orders, o), append(p.boundNames, o.name)
	}
	return l
}

// declareListed adds the mark of the lists, and keeps the names of marks and types apart.
func (f *File) declareListed() {
	for _, s := range f.steps {
		for _, r := range s.rules {
			if r.list == nil || f.hasList {
				continue
			}
			if slices.Contains(f.marks, listedMark) {
				f.fail(r.keyword, "a list puts the mark %s on its bins; give your own mark another name", listedMark)
			}
			f.hasList, f.marks = true, append(f.marks, listedMark)
		}
	}
	for _, t := range f.types {
		if slices.Contains(f.marks, t.name.text) {
			f.fail(t.name, "%s is also a mark; give this type another name", t.name.text)
		}
	}
}

func (c *compiler) addTypes() {
	for _, t := range c.types {
		c.enter(place{at: t.name, name: "a type", step: model.None, allows: ofOneBin})
		c.bind(t.bin.text)
		c.rules.Types = append(c.rules.Types,
			generic.Type{Place: t.name.place(), Name: t.name.text, When: c.condition(t.condition)})
	}
}

// is returns the condition that a bin has a type or a mark.
func (c *compiler) is(e *expression) generic.Condition {
	if index := c.typeNamed(e.name.text); index != model.None {
		c.requireContents(types, e.name, "the type of a bin")
		return generic.Typed{Bin: c.bin(e.operands[0].name), Type: index}
	}
	if e.name.text == "empty" && !slices.Contains(c.marks, e.name.text) {
		c.fail(e.name, "there is no type or mark empty; for a bin without items write '%s = 0'", e.operands[0].name.text)
	}
	c.require(marks, e.operator, "a mark")
	if !slices.Contains(c.marks, e.name.text) && c.types != nil {
		c.failUnknown("type or mark", e.name, slices.Concat(c.typeNames(), c.marks))
	}
	marked := generic.Marked{Bin: c.bin(e.operands[0].name), Mark: c.mark(e.name)}
	if marked.Mark == c.rules.Listed {
		c.requireContents(types, e.name, "the list")
	}
	return marked
}

func (c *compiler) typeNames() []string {
	var names []string
	for _, t := range c.types {
		names = append(names, t.name.text)
	}
	return names
}

func (c *compiler) typeOf(name *token) int {
	index := c.typeNamed(name.text)
	if c.types == nil {
		c.fail(name, "the file has no types; declare this one, as in 'type %s(b) if b <= 3'", name.text)
	} else if index == model.None {
		c.failUnknown("type", name, c.typeNames())
	}
	return index
}

func (c *compiler) list(r *rule) *generic.List {
	switch c.readsContents[c.place.step] = r.keyword; {
	case c.File.Bins != nil:
		c.fail(r.keyword, "a list is for 'bins any'; named bins are put in order with swap and sort")
	case c.rules.Steps[c.place.step].List != nil:
		c.fail(r.keyword, "this step has a list already; keep one of them")
	}
	compiled := &generic.List{Text: r.text.String()}
	for _, g := range r.list.groups {
		next := table.Group{Repeats: g.repeats}
		for _, name := range g.types {
			next.Types = append(next.Types, c.typeOf(name))
		}
		compiled.Pattern = append(compiled.Pattern, next)
	}
	compiled.Order = slices.Repeat([]generic.Preference{{Key: loadOfFirst, Most: true}}, len(c.types))
	ordered := map[int]bool{}
	for _, o := range r.list.orders {
		index := c.typeOf(o.name)
		if ordered[index] {
			c.fail(o.name, "the type %s has an order already; keep one of them", o.name.text)
		}
		c.enter(place{at: r.keyword, name: "the order of a list", step: c.place.step, allows: ofOneBin})
		c.bind(o.name.text)
		ordered[index], compiled.Order[index] = true, c.preference(o.selector, o.key)
	}
	return compiled
}

// freeze finds the steps that follow a list, and keeps their rules to the listed bins.
func (c *compiler) freeze() {
	const several = -2
	steps, pending := c.rules.Steps, []int(nil)
	// listOf has the step whose list each step follows.
	listOf := slices.Repeat([]int{model.None}, len(steps))
	for index := range steps {
		if steps[index].List != nil {
			listOf[index], pending = index, append(pending, index)
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		from := listOf[pending[0]]
		for _, next := range c.rules.Successors(pending[0]) {
			switch {
			case listOf[next] == from || listOf[next] == several:
			case steps[next].List != nil:
				c.fail(c.steps[next].name, "the bins are listed only once, but %s leads here after another list; "+
					"take one of the lists out", steps[pending[0]].ID)
			case listOf[next] == model.None:
				listOf[next], pending = from, append(pending, next)
			default:
				listOf[next], pending = several, append(pending, next)
			}
		}
	}
	for index := range steps {
		steps[index].Frozen = listOf[index] != model.None
	}
	for index, step := range steps {
		if !step.Frozen {
			c.requireEntryByList(index)
			continue
		}
		for i := range step.Rules {
			step.Rules[i].When = generic.All{generic.Marked{Mark: c.rules.Listed}, step.Rules[i].When}
		}
	}
	if steps[0].Frozen {
		c.fail(c.steps[0].name, "the first step is the start, so it cannot have or follow a list; add a step for that")
	}
}

func (c *compiler) requireEntryByList(index int) {
	step := &c.rules.Steps[index]
	for _, next := range c.rules.Successors(index) {
		switch to := &c.rules.Steps[next]; {
		case to.Frozen && to.List == nil:
			c.fail(c.steps[next].name, "this step follows a list, but %s leads here before any; split it in two", step.ID)
		case to.Frozen && next == step.Else:
			c.fail(c.steps[next].name, "the bins are listed between two items, so the else of %s cannot lead here; "+
				"write 'when … then goto %s'", step.ID, to.ID)
		}
	}
}
