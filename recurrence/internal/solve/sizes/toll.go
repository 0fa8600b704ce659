package sizes

import (
	"maps"
	"slices"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/exact"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/growth"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/tree"
	"github.com/tightbound/tightbound/recurrence/internal/define"
	"github.com/tightbound/tightbound/recurrence/internal/solve/reduce"
	"github.com/tightbound/tightbound/recurrence/internal/syntax"
)

const maxProducts = 16

// orderOf returns the order of a toll or a base case, for large sizes. If e may be negative, the order bounds its
// absolute value, and the problem is marked as signed.
func (p *problem) orderOf(e syntax.Expr) order {
	o := region{}.simplified(p.products(e))
	if len(o) > maxProducts {
		reduce.Decline("$%v$ has more than %d terms", e, maxProducts)
	}
	return o
}

func (p *problem) products(e syntax.Expr) order {
	p.Spend(exact.One)
	if tree.HasCall(e) {
		reduce.Decline("with several sizes, no method handles $%v$", e)
	} else if sizes := p.sizesOf(e); len(sizes) <= 1 && !tree.HasOrder(e) {
		return p.inOneSize(e, append(sizes, p.Var())[0])
	}
	switch e := e.(type) {
	case syntax.Order:
		if e.Kind == syntax.Theta {
			return p.orderOf(e.X)
		} else if e.Kind != syntax.Omega {
			return p.orderOf(e.X).loosened()
		}
	case syntax.Extremum:
		if !e.Min {
			return p.sum(e.Args)
		}
	case syntax.Log:
		if len(p.sizesOf(tree.LogBase(e))) == 0 && p.Of(tree.LogBase(e)).Cmp(exact.One) > 0 {
			return p.logarithm(e.X)
		}
	case syntax.Unary:
		switch e.Fn {
		case syntax.Ln:
			return p.logarithm(e.X)
		case syntax.Ceil:
			return append(p.orderOf(e.X), product{})
		case syntax.Floor:
			return p.orderOf(e.X).loosened()
		}
	case syntax.Binary:
		if o := p.operation(e); o != nil {
			return o
		}
	}
	reduce.Decline("with several sizes, $%v$ is not a sum of products of their powers and logarithms", e)
	return nil
}

func (p *problem) inOneSize(e syntax.Expr, size string) order {
	lead := p.In(size).Expand(e).Lead()
	if lead.Coef.IsZero() {
		return nil
	} else if !lead.Coef.Positive() || lead.Alternating || lead.Scale.Traits()&exact.Unknown != 0 {
		reduce.Decline("with several sizes, the order of $%v$ must be known and positive", e)
	}
	a := single(size, lead.Scale)
	a.loose = !p.NonNegative(e, size, p.from(size))
	p.signed = p.signed || a.loose
	return order{a}
}

func (p *problem) operation(e syntax.Binary) (o order) {
	switch e.Op {
	case syntax.Add, syntax.Sub:
		return p.sum(reduce.Summands(e))
	case syntax.Mul:
		right := p.orderOf(e.Y)
		for _, a := range p.orderOf(e.X) {
			for _, b := range right {
				o = append(o, a.times(b))
			}
		}
	case syntax.Div:
		if divisor := p.orderOf(e.Y); len(divisor) == 1 && !divisor.loose() {
			for _, a := range p.orderOf(e.X) {
				o = append(o, a.over(divisor[0]))
			}
		}
	case syntax.Pow:
		if tree.Rational(e.Y) != nil && tree.Rational(e.Y).Sign() > 0 {
			for _, a := range p.orderOf(e.X) {
				o = append(o, a.pow(p.Of(e.Y)))
			}
		}
	}
	return o
}

// sum adds up terms. It is not negative if what is subtracted is a constant that never outweighs the rest.
func (p *problem) sum(terms []syntax.Expr) order {
	var added, taken order
	total, rising := tree.Int(0), true
	for _, x := range terms {
		total = tree.Add(total, x)
		if u, ok := x.(syntax.Unary); ok && u.Fn == syntax.Neg {
			taken, rising = append(taken, p.orderOf(u.X)...), rising && len(p.sizesOf(u.X)) == 0
			continue
		}
		o := p.orderOf(x)
		added = append(added, o...)
		rising = rising && !slices.ContainsFunc(o, func(a product) bool { return !a.all(grows) }) &&
			!syntax.Contains(x, func(e syntax.Expr) bool { return len(reduce.Summands(e)) > 1 })
	}
	if len(taken) == 0 || rising && p.startsAtLeast(total, exact.Num{}) {
		return added
	}
	p.signed = true
	return slices.Concat(added, taken).loosened()
}

// startsAtLeast reports whether e is at least x where all sizes are least.
func (p *problem) startsAtLeast(e syntax.Expr, x exact.Num) bool {
	for _, size := range p.sizes {
		e = syntax.Substitute(e, size, tree.Int(p.from(size)))
	}
	if tree.HasOrder(e) {
		return false
	}
	sign, known := p.Of(e).TryCmp(x)
	return known && sign >= 0
}

// logarithm returns the order of log x, where x is a sum of products.
func (p *problem) logarithm(x syntax.Expr) (o order) {
	for _, a := range p.orderOf(x) {
		p.signed = p.signed || !a.all(grows) || !p.startsAtLeast(x, exact.One)
		for _, size := range slices.Sorted(maps.Keys(a.scales)) {
			log := single(size, growth.Of(growth.Term{Coef: exact.One, Scale: a.scales[size]}).Ln().Lead().Scale)
			log.loose = a.loose
			o = append(o, log)
		}
	}
	return o
}

// baseOrder returns the order of a base case, in a recurrence whose rule has the relation given.
func (p *problem) baseOrder(r *define.Rule, value syntax.Expr, rel syntax.Relation) order {
	if r.Rel == syntax.Ge && rel != syntax.Ge {
		reduce.Decline("$%v$ bounds the function from the other side than the recurrence does", r.Source)
	}
	// A base case holds at smaller values than the rule does.
	ofRule := maps.Clone(p.least)
	defer func() { p.least = ofRule }()
	for size := range ofRule {
		p.least[size] = min(ofRule[size], 1)
	}
	if r.Rel == syntax.Le {
		return p.orderOf(value).loosened()
	}
	return p.orderOf(value)
}

// weight returns the value of a weight, which must be a positive constant.
func (p *problem) weight(c reduce.Call) exact.Num {
	if len(p.sizesOf(c.Weight)) > 0 || tree.HasOrder(c.Weight) || !p.Of(c.Weight).Positive() {
		reduce.Decline("with several sizes, the weight of $%v$ must be a positive constant", p.call(c))
	}
	return p.Of(c.Weight)
}

func (p *problem) call(c reduce.Call) syntax.Expr { return syntax.Call{Func: p.F.Name, Args: c.Args} }
