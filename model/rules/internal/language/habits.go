package language

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// habit is a way of writing from another language or from prose. A line that fails is shown as it should be.
type habit struct {
	written       func() *regexp.Regexp // compiled only for a fault, as every command parses rule files
	proper, cause string
}

func newHabit(written, proper, cause string) habit {
	return habit{sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile("(?i)" + written) }), proper, cause}
}

const (
	labelPattern  = `^((?:\[[^\]]*\] *)?(?:[^\s:]+ *: *)?)`
	actionPattern = `(?:goto|go to|set|swap|sort|mark|unmark)\b`
	// The names and the condition after a quantifier, with or without brackets.
	bindingPattern = ` *\(?(\pL[\w ,]*?)(?: *∈ *\pL+ *)?:(?:(.*)\)$|(.*))`
	// The condition, the bin and the actions of a rule that is written the other way round.
	reversedPattern = labelPattern + `(?:else if|elif|if|when) +(.+?) *(?:\bthen|[:,→⇒]|[-=]>)? *\binto +(.+?)`
)

// habits are mended in this order, each in what the former ones have left.
var habits = []habit{
	newHabit(`^(?:[•◦▪*-]|\(?\d+[.)]) +(into|when|if|put|pack|place|else|otherwise)\b`, "$1",
		"a rule has no bullet or number; a label ends in ':'"),
	newHabit(`^(?:%+|--)|//+|( )(?:%+|--)( *\pL\pL)|/\*(.*?)\*/$`, "$1#$2$3",
		"rule files begin a comment with a hash; write '#'"),
	newHabit(`\b(?:put|pack|place) +(?:x +|it +|the item +)?(?:into|in|on|to)\b`, "into", "a rule begins with 'into'"),
	newHabit(reversedPattern+` *(?:,|\bthen|\band) +(`+actionPattern+`.*)$`, "${1}into $3 if $2 then $4",
		"a rule names its bin before its condition"),
	newHabit(reversedPattern+`$`, "${1}into $3 if $2", "a rule names its bin before its condition"),
	newHabit(labelPattern+`if +(.+ then +`+actionPattern+`)`, "${1}when $2",
		"a rule that places no item begins with 'when'"),
	newHabit(`^(?:else|otherwise)[:,]? +into `, "into ", "a rule is tried only if those above it do not apply"),
	newHabit(`^(?:else|otherwise)[:,]? +go ?to `, "else ", "'else' is followed by the name of a step"),
	newHabit(`^(.*\binto .+?),? +(?:else|otherwise) +into `, "$1\n  into ", "each rule has a line of its own"),
	newHabit(`(\binto +[^ ,]+(?: +[^ ,]+)?)(?:, *if|,? +(?:when|where|such that))\b`, "$1 if",
		"a rule's condition follows 'if'"),
	newHabit(`^(measure .*?),? +(?:else|otherwise) +(.+)$`, "$1, $2",
		"the last case of a measure needs no condition"),
	newHabit(`^(measure .*) +otherwise$`, "$1", "the last case of a measure needs no condition"),
	newHabit(`^(let +\S+?) *\(x\)`, "$1", "every let may speak of x, and takes only bins in brackets"),
	newHabit(`^(type +[^ (]+) +(if|=) `, "$1(b) $2 ", "a type names its bin"),
	newHabit(`(?:∀|\\forall\b|\bfor ?all\b|\bevery\b)`+bindingPattern, "all($1:$2$3)",
		"'for all' is written all(b: …)"),
	newHabit(`(?:∃|\\?\bexists\b|\bany\b)`+bindingPattern, "some($1:$2$3)", "'there is' is written some(b: …)"),
	newHabit(`[∑Σ] *\(`, "sum(", "a sum over the bins is written sum(b: …)"),
	newHabit(`\((\pL\w*)(?: +in +| *∈ *)\pL+ *:`, "($1:", "a name for a bin ranges over all bins by itself"),
	newHabit(`\b(count|sum|all|some)\((\pL\w*) *\| *`, "$1($2: ", "a colon follows the name for the bin"),
	newHabit(`\b(count|sum|all|some)\(([^:]+?) +for +(\pL\w*) +in +\pL+`, "$1($3: $2",
		"the name for the bin comes first"),
	newHabit(`\binto +(?:max|fullest) +(\S+ +by)\b`, "into most $1", "the selector for a highest key is 'most'"),
	newHabit(`\binto +(?:min|emptiest) +(\S+ +by)\b`, "into least $1", "the selector for a lowest key is 'least'"),
	newHabit(`(\pL\w*) +has +no +item\b`, "not $1 has item", "'not' stands before the condition"),
	newHabit(`\bhas +(?:an?|some) +item\b`, "has item", "rule files write 'has item'"),
	newHabit(`([ (])\|([^|,]+)\|`, "${1}abs($2)", "an absolute value is written abs(…)"),
	newHabit(`\bgo to\b`, "goto", "'goto' is one word"),
	newHabit(`\bthen +(\pL\w* *:?=)`, "then set $1", "an assignment begins with 'set'"),
	newHabit(`(\binto +\pL\w*) *\| *(\pL\w*) *\| *`, "$1, $2, ", "a comma stands between the bins of a rule"),
	newHabit(`(\binto +\pL\w*(?:, *\pL\w*)*)(?:,? +or +| *(?:∨|/|\|\|) *)(?:into +)?(\pL)`, "$1, $2",
		"a comma stands between the bins of a rule"),
	newHabit(`=<`, "<=", "rule files have no '=<'; write '<='"),
	newHabit(`<>|=/=|/=`, "!=", "rule files write '!=' for 'is not'"),
	newHabit(` *&&? *`, " and ", "rule files have no '&'; write 'and'"),
	newHabit(` *\|\| *`, " or ", "rule files have no '||'; write 'or'"),
	newHabit(`! *([^=])`, "not $1", "rule files have no '!'; write 'not'"),
	newHabit(`->|→`, "=>", "rule files have no '->'; write '=>'"),
	newHabit(`([\d.]+)%`, "$1/100*size", "a share of an offline bin is written as a fraction of size"),
	newHabit(`\\[dt]?frac\{(\w+)\}\{(\w+)\}`, "($1/$2)", "a fraction is written with '/'"),
	newHabit(`\\?\b(min|max) *\\?\{(.*?)\\?\}|\\(min|max)\((.*?)\)`, "$1$3($2$4)", "rule files write min(…) and max(…)"),
	newHabit(`(\b\d+|\)) +(x|m|size|capacity|total)\b`, "$1*$2", "a product needs its sign"),
	newHabit(`([<>!]) +=`, "$1=", "a comparison has no space inside"),
	newHabit(`(\pL) 6= `, "$1 != ", "this '6=' is what copying from a PDF makes of '≠'"),
	newHabit(`(\bin|∈) *\] *([^,;]+[,;])`, "$1 ($2", "an open end of an interval has a round bracket"),
	newHabit(`((?:\bin|∈) *[(\[][^,;]+[,;][^\[\])]+)\[`, "$1)", "an open end of an interval has a round bracket"),
	newHabit(`((?:\bin|∈) *[(\[][^,;]+); *`, "$1, ", "a comma stands between the ends of an interval"),
	newHabit(`(?:\bin|∈) *\( *([^,]+), *\+?(?:∞|\\infty) *\)`, "> $1", "an interval has two finite ends"),
	newHabit(`(?:\bin|∈) *\[ *([^,]+), *\+?(?:∞|\\infty) *\)`, ">= $1", "an interval has two finite ends"),
	newHabit(`\b(?:x|it|the item) +fits(?: +(?:into|in) +\pL\w*)?`, "fits",
		"'fits' stands alone, and is about the item and the rule's bin"),
	newHabit(`(\pL)\.load\b`, "$1", "a bin's name stands for its load"),
	newHabit(`(\binto [^:]+?) +unless +(.+?)( +then .*)?$`, "$1 if not ($2)$3", "a rule's condition follows 'if'"),
	newHabit(`([\w)]) +implies +([\w(])`, "$1 => $2", "rule files write '=>' for 'implies'"),
	newHabit(`\b(swap|sort)(?: *\((\pL\w*),? *(\pL\w*)\)| +(\pL\w*)(?:,| and) +(\pL\w*))`, "$1 $2$4 $3$5",
		"the two bins of an action have only a space between them"),
	newHabit(`^(?:stretching +)?(?:factor|stretch|ratio)\b *[:=]? *(\d.*)`, "capacity size*($1)",
		"the factor is given by the capacity"),
	newHabit(`^(?:const|constant|parameter) +(\pL\w* *=)`, "param $1", "a constant size is declared with 'param'"),
	newHabit(`^(bins(?: .*?)??)(?:,? +and +(.*)| +\{(.*)\})$`, "$1 $2$3", "the names of the bins stand side by side"),
	newHabit(` *\\$`, "", "a line needs no '\\' to go on; end it in 'and', 'or', an operator or a comma"),
	newHabit(` *[;$]+ *$|\$`, "", "a line has no ';' and no '$'"),
}

// mostRounds is how often one habit is mended in a line, as in 'into A or B or C'.
const mostRounds = 8

// advise replaces the fault of a statement that follows some habit. It is deferred.
func (s *scanner) advise() {
	thrown := recover()
	if fault, is := thrown.(*Fault); is {
		line, cause := s.source(), ""
		for _, h := range habits {
			for round := 0; round < mostRounds && h.written().MatchString(line); round++ {
				line, cause = h.written().ReplaceAllString(line, h.proper), cmp.Or(cause, h.cause)
			}
		}
		if cause != "" {
			fault.Message, fault.Proper = cause, strings.TrimSpace(line)
		}
	}
	if thrown != nil {
		panic(thrown)
	}
}

// failReplacing gives up on a token, and shows its line with another text in its place.
func (f *File) failReplacing(at *token, proper, format string, arguments ...any) {
	fault := f.faultAt(at, format, arguments...)
	fault.Proper = f.replacing(at, at, proper)
	panic(fault)
}

// replacing returns a line with a text in the place of the tokens from first to last.
func (f *File) replacing(first, last *token, text string) string {
	before, after := f.lines[first.line-1][:first.column], withoutComment(f.lines[last.line-1])[last.end:]
	return strings.TrimSpace(string(before) + text + string(after))
}

// refuseLoadOf finds s(A) and the like, which papers write for a load or for the size of the item.
func (f *File) refuseLoadOf(call *expression) {
	fault, inner := f.faultAt(call.name, ""), call.operands[0].text.String()
	switch name := strings.ToLower(call.name.text); {
	case len(call.operands) > 1 || len(call.operands[0].text) > 1 || call.operands[0].number != nil:
		return
	case name == "fits" && inner != "x":
		fault.Message, inner = "'fits' is about the rule's own bin, and takes no other", inner+" + x <= capacity"
	case name == "fits":
		fault.Message, inner = "'fits' stands alone, and is about the item and the rule's bin", name
	case slices.Contains([]string{"s", "l", "load", "level", "size"}, name):
		fault.Message = "a bin's name stands for its load, and x for the size of the item"
	default:
		return
	}
	fault.Proper = f.replacing(call.text[0], call.text[len(call.text)-1], inner)
	panic(fault)
}

// refuseReversedAtLeast finds a => that stands beside a number, where >= was meant.
func (f *File) refuseReversedAtLeast() {
	for _, arrow := range f.arrows {
		if f.endsInNumber(arrow.operands[0], true, 0) || f.endsInNumber(arrow.operands[1], false, 0) {
			f.failReplacing(arrow.operator, ">=", "'=>' means 'implies'; for 'at least' write '>='")
		}
	}
}

// endsInNumber reports whether the last or the first part of a condition is plainly a number.
func (f *File) endsInNumber(e *expression, last bool, depth int) bool {
	switch {
	case e.number != nil:
		return true
	case e.operator == nil || e.operator.text == "(":
		declared := f.declared[e.name.text]
		if declared == nil || declared.keyword != "let" {
			return declared != nil || isBuiltIn(e.name.text) && e.name.text != "fits" || slices.Contains(functions, e.name.text)
		}
		return depth < maxNesting && f.endsInNumber(declared.value, last, depth+1)
	}
	switch e.operator.text {
	case "and", "or", "not":
		if last {
			return f.endsInNumber(e.operands[len(e.operands)-1], last, depth)
		}
		return f.endsInNumber(e.operands[0], last, depth)
	case "+", "-", "*", "/", "count", "sum":
		return true
	}
	return false
}
