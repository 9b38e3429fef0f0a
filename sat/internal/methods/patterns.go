package methods

import (
	"context"
	"slices"
)

const (
	// A question with a larger size or more kinds is coarsened first, which still gives a bound, but no packing.
	// The size is as fine as leaves work for some rounds for each kind.
	coarsestSize, finestSize = 1 << 12, 1 << 16
	roundsPerKind            = 20
	mostKinds                = 400

	// weightUnit turns the prices of the linear program into integer weights.
	weightUnit = 1 << 24
	tolerance  = 1e-7
)

// program is Gilmore and Gomory's linear program: use as few bins as possible, where a pattern,
// which is a way to fill one bin, may be used a fractional number of times. It is solved by the simplex method.
// Its floating point only proposes weights and patterns; integers decide whether they are any good.
type program struct {
	size     int
	kinds    []kind
	patterns [][]int     // the basis; each counts the items of every kind
	uses     []float64   // of each pattern
	inverse  [][]float64 // of the basis
}

// byPatterns refutes the question by weights from the linear program, or packs by rounding its solution.
// It gives up after about that many arithmetic operations.
func byPatterns(ctx context.Context, q Question, work int) (packing Packing, decided bool) {
	relaxed := coarsened(q, work)
	p := newProgram(relaxed)
	knapsack := newKnapsack(p.kinds, p.size)
	for ; work > 0 && Stopped(ctx) == nil; work -= knapsack.work() + 3*len(p.kinds)*len(p.kinds) {
		weights, total := p.weights()
		pattern, heaviest := knapsack.heaviest(weights)
		// No bin outweighs the heaviest pattern, whatever the weights are.
		if total > q.bins*heaviest {
			return nil, true
		}
		if heaviest <= weightUnit || !p.enter(pattern) {
			break
		}
	}
	if relaxed.size != q.size || work <= 0 {
		return nil, false
	}
	packing = p.rounded(ctx, q.bins)
	return packing, packing != nil
}

// coarsened rounds the items down to a smaller size. What packed before still packs.
func coarsened(q Question, work int) Question {
	kinds := max(len(q.appendKinds(nil)), 1)
	size := min(q.size, finestSize, max(coarsestSize, work/(roundsPerKind*kinds*kinds)))
	if kinds > mostKinds {
		size = mostKinds
	}
	if size == q.size {
		return q
	}
	coarse := Question{bins: q.bins, size: size}
	for _, item := range q.items {
		if item = item * size / q.size; item > 0 {
			coarse.items = append(coarse.items, item)
			coarse.volume += item
		}
	}
	return coarse
}

// newProgram starts with one pattern for each kind, which holds that kind alone.
func newProgram(q Question) *program {
	p := &program{size: q.size, kinds: q.appendKinds(nil)}
	for k, kind := range p.kinds {
		pattern, row := make([]int, len(p.kinds)), make([]float64, len(p.kinds))
		pattern[k] = kind.mostPerBin(p.size)
		row[k] = 1 / float64(pattern[k])
		p.patterns, p.inverse = append(p.patterns, pattern), append(p.inverse, row)
		p.uses = append(p.uses, float64(kind.count)/float64(pattern[k]))
	}
	return p
}

// weights returns the price of each kind, with weightUnit for a whole bin, and that of all items.
func (p *program) weights() (weights []int, total int) {
	prices := make([]float64, len(p.kinds))
	for _, row := range p.inverse {
		for k, value := range row {
			prices[k] += value
		}
	}
	weights = make([]int, len(p.kinds))
	for k, price := range prices {
		if price > 0 {
			weights[k] = int(min(price, 2) * weightUnit)
		}
		total += weights[k] * p.kinds[k].count
	}
	return weights, total
}

// enter swaps the pattern into the basis, and reports whether that was possible.
// Products are converted explicitly, since fused multiplication would make packings differ between processors.
func (p *program) enter(pattern []int) bool {
	direction := make([]float64, len(p.kinds))
	leaving := -1
	for i, row := range p.inverse {
		for k, count := range pattern {
			direction[i] += float64(row[k] * float64(count))
		}
		if direction[i] > tolerance && (leaving < 0 || p.uses[i]/direction[i] < p.uses[leaving]/direction[leaving]) {
			leaving = i
		}
	}
	if leaving < 0 {
		return false
	}
	pivot := p.inverse[leaving]
	for k := range pivot {
		pivot[k] /= direction[leaving]
	}
	p.patterns[leaving], p.uses[leaving] = pattern, p.uses[leaving]/direction[leaving]
	for i, row := range p.inverse {
		if i == leaving || direction[i] == 0 {
			continue
		}
		for k := range row {
			row[k] -= float64(direction[i] * pivot[k])
		}
		p.uses[i] = max(0, p.uses[i]-float64(direction[i]*p.uses[leaving]))
	}
	return true
}

// rounded uses each pattern a whole number of times, and searches for a packing of the few items that remain.
func (p *program) rounded(ctx context.Context, bins int) Packing {
	packing, left := Packing{}, slices.Clone(p.kinds)
	for i, pattern := range p.patterns {
		for use := 1.0; use <= p.uses[i]+tolerance && len(packing) < bins; use++ {
			var bin []int
			for k, count := range pattern {
				for ; count > 0 && left[k].count > 0; count-- {
					bin = append(bin, left[k].size)
					left[k].count--
				}
			}
			packing = append(packing, bin)
		}
	}
	rest := Question{bins: bins - len(packing), size: p.size}
	for _, kind := range left {
		rest.items = append(rest.items, slices.Repeat([]int{kind.size}, kind.count)...)
		rest.volume += kind.size * kind.count
	}
	others, decided := search(ctx, rest, shortSearch)
	if !decided {
		others = rebalance(ctx, rest)
	}
	if others == nil {
		return nil
	}
	return append(packing, others...)
}
