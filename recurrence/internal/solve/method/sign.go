package method

import (
	"slices"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/exact"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/growth"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/tree"
	"github.com/tightbound/tightbound/recurrence/internal/solve/form"
	"github.com/tightbound/tightbound/recurrence/internal/syntax"
)

// When the toll is too small to matter, the growth is that of the recurrence
// with no toll, unless the base cases cancel it. They cannot if, from some N on,
// the weights are positive, the toll is not negative, and the values that those n
// read below N are positive: T is then at least a multiple of that solution.

// windows are the N that are tried.
var windows = []int{16, 64, 512, 4096}

// Window returns the first N that is tried. It is well past the base cases.
func (p Problem) Window() int { return max(windows[0], 2*p.From) }

// FromBaseCases concludes that a function with positive weights grows as the
// scale. Each lift is a function to subtract first, to make a negative toll positive.
func (p Problem) FromBaseCases(scale growth.Scale, why Reason, lifts ...syntax.Expr) (Result, error) {
	r := Order(scale, why)
	if p.Seeded {
		sign := p.Sign(lifts...)
		if sign == 0 {
			return p.AtMost(scale, MayCancel)
		}
		r.Coef = r.Coef.Mul(exact.Int(sign))
		return r, nil
	}
	if sign, ok := p.Toll().Sign(); ok && sign >= 0 || p.Original != nil {
		p.AssumeBase(Positive)
	} else {
		p.AssumeBase(Large)
	}
	if why != Oscillates && why != Rounding {
		r.Withheld = NeedsBase
	}
	return r, nil
}

// FromSomeBaseCases is FromBaseCases for a rule that cannot be evaluated, so that
// it is not known which base cases it reads. Those that are given must then do no harm.
func (p Problem) FromSomeBaseCases(scale growth.Scale) (Result, error) {
	toll, _ := p.Toll().Sign()
	if p.Seeded && (toll < 0 || !p.ValuesAbove(max(p.Start, p.From-windows[0]), p.From, toll > 0)) {
		return Result{}, p.OnlyAtMost(scale, MayCancel)
	}
	p.Seeded = false
	return p.FromBaseCases(scale, Rounding)
}

// ValuesAbove reports whether the values from first to before end are positive, or else 0 if that is allowed.
func (p Problem) ValuesAbove(first, end int, orZero bool) bool {
	for n := first; n < end; n++ {
		if value := p.At(n); !value.Positive() && !(orZero && value.IsZero()) {
			return false
		}
	}
	return true
}

// Sign returns the sign that the function keeps, with a margin, from some point on. It returns 0 if it finds none.
func (p Problem) Sign(lifts ...syntax.Expr) int {
	if p.Original != nil {
		if sign := p.Original.Sign(); sign != 0 {
			return sign
		}
	}
	if len(p.Funcs) > 1 && p.PositiveSystem(p.given()) {
		p.Step("The weights and the tolls are not negative, and the first values are positive. " +
			"So the base cases do not cancel that term.")
		return 1
	}
	rough := form.RoughValues(p.System)
	for _, window := range windows {
		from := max(window, p.Window())
		for _, sign := range []int{1, -1} {
			for _, lift := range append([]syntax.Expr{tree.Int(0)}, lifts...) {
				if keeps, _ := Decided(func() bool { return p.keepsSign(rough, sign, lift, from) }); keeps {
					p.Step("From $%s = %d$ on, the weights and the toll cannot change the sign of $%s$, "+
						"and the values just below have one sign. So the base cases do not cancel that term.",
						p.Var, from, tree.Sub(p.Self(), lift))
					return sign
				}
			}
		}
	}
	return 0
}

// reads returns the least argument that a body reads for n ≥ from, if its weights are positive there.
func (p Problem) reads(body form.Linear, from int) (first int, ok bool) {
	first = from
	for _, c := range body.Calls {
		lowest, ok := p.Lowest(c.Arg, from)
		if first = min(first, lowest); !ok || !p.Growth().Positive(c.Weight, from) {
			return 0, false
		}
	}
	for _, sum := range body.Sums {
		outer, inner := tree.Separate(sum.Weight, sum.Index)
		lowest, ok := p.Lowest(sum.From, from)
		if first = min(first, lowest); !ok || !p.Growth().Positive(outer, from) || !p.NonNegativeOn(sum.Range, inner) {
			return 0, false
		}
	}
	return first, true
}

// keepsSign reports whether sign·(T(n) - lift) is positive for every large n, by induction from the given point.
func (p Problem) keepsSign(rough *form.Values, sign int, lift syntax.Expr, from int) bool {
	first, ok := p.reads(p.Body, from)
	toll, sums := tree.Sub(p.Body.Toll, lift), len(p.Body.Sums) > 0
	for _, c := range p.Body.Calls {
		toll = tree.Add(toll, tree.Mul(c.Weight, syntax.Substitute(lift, p.Var, tree.Floor(c.Arg))))
	}
	if toll = tree.Mul(tree.Int(sign), toll); !ok || sums && !tree.IsZero(lift) || !p.Growth().NonNegative(toll, from) {
		return false
	}
	// Zeros do no harm if the toll, or a sum over larger values, soon lifts them.
	tollSign, _ := p.Expand(toll).Sign()
	for n := first; n < from; n++ {
		lifted := p.Values().OfAt(lift, n)
		got, ok := rough.AtInt(p.Name, n).TryCmp(lifted)
		if !ok {
			got, ok = p.At(n).TryCmp(lifted)
		}
		if mayBeZero := tollSign > 0 || sums && n < from/4; !ok || got == -sign || got == 0 && !mayBeZero {
			return false
		}
	}
	return true
}

// PositiveSystem reports whether every function that p's leads to is positive from some point on.
func (p Problem) PositiveSystem(rules Rules) bool {
	names := rules.Reached(p.Name)
	return slices.ContainsFunc(windows, func(window int) bool {
		from := max(window, p.Window())
		first := from
		for _, name := range names {
			if len(rules[name]) != 1 || !rules[name][0].Plain() {
				return false
			}
			body := rules[name][0].Alts[0]
			lowest, ok := p.reads(body, from)
			if first = min(first, lowest); !ok || !p.Growth().NonNegative(body.Toll, from) {
				return false
			}
		}
		return !slices.ContainsFunc(names, func(name string) bool {
			p.Name = name
			return !p.ValuesAbove(first, from, false)
		})
	})
}

// Lowest returns a number that is at most the argument for every n ≥ from.
func (p Problem) Lowest(arg syntax.Expr, from int) (int, bool) {
	value, _ := exact.FromInt(p.Values().OfAt(arg, from).Floor()).Int()
	if slope, _, straight := tree.Line(arg, p.Var); straight {
		return value, slope.Sign() >= 0
	}
	for _, lowest := range []int{value, value - 1, value / 2} {
		if p.Growth().NonNegative(tree.Sub(arg, tree.Int(lowest)), from) {
			return lowest, true
		}
	}
	return 0, false
}

// NonNegativeOn reports whether a factor of a sum's weight is at least 0 on the whole range.
func (p Problem) NonNegativeOn(span form.Range, factor syntax.Expr) bool {
	if b, ok := factor.(syntax.Binary); ok && (b.Op == syntax.Mul || b.Op == syntax.Div) {
		return p.NonNegativeOn(span, b.X) && p.NonNegativeOn(span, b.Y)
	} else if ok && b.Op == syntax.Pow {
		return p.NonNegativeOn(span, b.X)
	}
	if u, ok := factor.(syntax.Unary); ok && u.Fn == syntax.Factorial {
		return p.NonNegativeOn(span, u.X)
	}
	at := func(end syntax.Expr) bool {
		return p.Growth().NonNegative(syntax.Substitute(factor, span.Index, end), windows[0])
	}
	_, _, straight := tree.Line(factor, span.Index)
	return straight && at(span.From) && at(span.To)
}
