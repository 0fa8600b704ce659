package form

import (
	"slices"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/exact"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/tree"
	"github.com/tightbound/tightbound/recurrence/internal/refuse"
	"github.com/tightbound/tightbound/recurrence/internal/syntax"
)

// A linearizer writes expressions as choices. Its variables are the system's and the indices in scope.
type linearizer struct {
	*System
	variables []string
}

func (z linearizer) varies(e syntax.Expr) bool {
	return slices.ContainsFunc(z.variables, func(name string) bool { return syntax.Mentions(e, name) })
}

// recursive reports whether e calls a function at an argument that varies.
func (z linearizer) recursive(e syntax.Expr) bool {
	return syntax.Contains(e, func(e syntax.Expr) bool {
		switch e := e.(type) {
		case syntax.Call:
			return z.varies(e.Args[0])
		case syntax.Range:
			return tree.HasCall(e.Body)
		}
		return false
	})
}

func (z linearizer) choice(e syntax.Expr) Choice {
	if !z.recursive(e) {
		return single(Linear{Toll: e})
	}
	switch e := e.(type) {
	case syntax.Call:
		if z.recursive(e.Args[0]) {
			refuse.Beyond("%s is nested: the unknown is inside its own argument", syntax.String(e))
		}
		return single(Linear{Calls: []Call{{e.Func, tree.Int(1), e.Args[0]}}, Toll: tree.Int(0)})
	case syntax.Binary:
		switch {
		case e.Op == syntax.Add:
			return z.choice(e.X).Plus(z.choice(e.Y))
		case e.Op == syntax.Sub:
			return z.choice(e.X).Plus(z.Times(z.choice(e.Y), tree.Int(-1)))
		case e.Op == syntax.Mul && !z.recursive(e.X):
			return z.weighted(e.Y, e.X)
		case e.Op == syntax.Mul && !z.recursive(e.Y):
			return z.weighted(e.X, e.Y)
		case e.Op == syntax.Div && !z.recursive(e.Y):
			return z.weighted(e.X, tree.Div(tree.Int(1), e.Y))
		}
	case syntax.Unary:
		if e.Fn == syntax.Neg {
			return z.Times(z.choice(e.X), tree.Int(-1))
		}
	case syntax.Extremum:
		all := Choice{Min: e.Min}
		for _, arg := range e.Args {
			all.Alts = append(all.Alts, z.choice(arg).as(e.Min).Alts...)
			checkAlternatives(len(all.Alts))
		}
		return all
	case syntax.Range:
		return z.fold(e)
	}
	refuse.Beyond("%s is nonlinear in the unknown", syntax.String(e))
	return Choice{}
}

func (z linearizer) weighted(e, weight syntax.Expr) Choice {
	if z.Hides(weight) {
		refuse.Beyond("the weight of %s is inside asymptotic notation, and the growth depends on its value",
			syntax.String(e))
	}
	return z.Times(z.choice(e), weight)
}

func (z linearizer) fold(e syntax.Range) Choice {
	if z.recursive(e.From) || z.recursive(e.To) {
		refuse.Beyond("%s is nested: the unknown is in the bounds", syntax.String(e))
	}
	if terms, ok := tree.Unrolled(e); ok {
		return z.choice(terms)
	} else if tree.Rational(tree.Affine(tree.Sub(e.To, e.From))) != nil {
		refuse.Beyond("the range of %s is empty, fractional or longer than %d", syntax.String(e), tree.MaxUnrolled)
	}
	inner := linearizer{z.System, append(slices.Clone(z.variables), e.Index)}
	span := Range{e.Index, e.From, e.To}
	if e.Fold == syntax.Sum {
		return single(inner.sum(span, e.Body))
	}
	return inner.choice(e.Body).as(e.Fold == syntax.Min).each(func(l Linear) Linear {
		return l.Plus(Linear{Toll: tree.Int(0), Over: &span})
	})
}

// sum writes the sum of body over a range, with each call's argument as the new index.
func (z linearizer) sum(span Range, body syntax.Expr) Linear {
	c := z.choice(tree.Rewrite(body, z.largerArgument))
	if !c.Plain() || len(c.Alts[0].Sums) > 0 {
		refuse.Beyond("no method handles a sum, max or min of the unknown inside a sum")
	}
	total := Linear{Toll: tree.Int(0)}
	if toll := c.Alts[0].Toll; !tree.IsZero(toll) {
		total.Toll = syntax.Range{Fold: syntax.Sum, Index: span.Index, From: span.From, To: span.To, Body: toll}
	}
	for _, call := range c.Alts[0].Calls {
		total = total.Plus(z.reindexed(span, call))
	}
	return total
}

// largerArgument turns max(T(x), T(y)) into T(max(x, y)).
func (z linearizer) largerArgument(e syntax.Expr) syntax.Expr {
	call, ok := tree.OfOneFunction(e)
	if !ok {
		return e
	}
	z.assume("$%s$ never decreases", call.Func)
	return call
}

func (z linearizer) reindexed(span Range, call Call) Linear {
	k := span.Index
	m, _ := call.Arg.(syntax.Extremum)
	if before, after, ok := tree.Crossing(syntax.Range{Index: k, From: span.From, To: span.To}, m); ok {
		over := func(r syntax.Range) Linear {
			return z.reindexed(Range{k, r.From, r.To}, Call{call.Func, call.Weight, r.Body})
		}
		return over(before).Plus(over(after))
	}
	a, rest, whole := tree.Line(call.Arg, k)
	step := 0
	if whole {
		step, whole = exact.FromRat(a).Int()
	}
	if !whole || step*step > 1 {
		refuse.Beyond("no method handles a sum of %s: its argument must move in steps of 1",
			syntax.String(tree.Call(call.Func, call.Arg)))
	}
	l := Linear{Toll: tree.Int(0)}
	tidy := func(e syntax.Expr) syntax.Expr { return tree.Affine(e) }
	switch step {
	case 0:
		call.Weight = syntax.Range{Fold: syntax.Sum, Index: k, From: span.From, To: span.To, Body: call.Weight}
		l.Calls = []Call{call}
	case 1:
		weight := syntax.Substitute(call.Weight, k, tree.Sub(tree.Name(k), rest))
		l.Sums = []Sum{{Range{k, tidy(tree.Add(span.From, rest)), tidy(tree.Add(span.To, rest))}, call.Func, weight}}
	default:
		weight := syntax.Substitute(call.Weight, k, tree.Sub(rest, tree.Name(k)))
		l.Sums = []Sum{{Range{k, tidy(tree.Sub(rest, span.To)), tidy(tree.Sub(rest, span.From))}, call.Func, weight}}
	}
	return l
}
