// Package choice solves recurrences with several rules: a max, a min, or one for each residue of n.
package choice

import (
	"cmp"
	"slices"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/exact"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/growth"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/tree"
	"github.com/tightbound/tightbound/recurrence/internal/render"
	"github.com/tightbound/tightbound/recurrence/internal/solve/form"
	"github.com/tightbound/tightbound/recurrence/internal/solve/history"
	"github.com/tightbound/tightbound/recurrence/internal/solve/method"
	"github.com/tightbound/tightbound/recurrence/internal/syntax"
)

// The max or min of alternatives with positive weights.
//
// Solve each alternative as if it were always taken. The max is at least each of
// these solutions. And the largest of them, raised by a factor 1 + ε, is at least
// what any alternative makes of it, so by induction the max is no more than that.
// The best policy is therefore a fixed one, up to lower terms. The constant
// carries over if the toll forces it, and no other alternative ties by its base
// cases. The same holds for min, upside down, if the values stay positive. A periodic
// toll counts only by its bounds, since a mix may pick the best part of each period.

// Alternatives reports whether the one rule is a max or a min.
func Alternatives(p method.Problem) bool { return p.Single() && !p.Linear() }

// Best applies the theorem.
func Best(p method.Problem) (method.Result, error) {
	c, convex := p.Rule(), false
	var alts, masked []form.Linear
	for _, l := range c.Alts {
		ends, needsConvex, err := splits(p, l, c.Min)
		if err != nil {
			return method.Result{}, err
		}
		alts, convex = append(alts, ends...), convex || needsConvex
		for _, end := range ends {
			// Any small value may take the place of the one at the end of a range.
			if l.Over != nil && tree.HasCall(end.Toll) {
				if end.Toll = p.Masked(end.Toll); c.Min && p.Seeded {
					return method.Decline("the min depends on which base case is least, and no method handles that")
				}
			}
			masked = append(masked, end)
		}
	}
	results, err := alone(p, masked)
	if err != nil {
		return method.Result{}, err
	}
	word, direction, best := "largest", 1, 0
	if c.Min {
		word, direction = "least", -1
	}
	for i, r := range results {
		if direction*compare(r, results[best]) > 0 {
			best = i
		}
	}
	beaten := func(other method.Result) bool { return direction*compare(results[best], other) > 0 }
	r := agreed(results[best], results, beaten)
	for _, other := range results {
		if c.Min && !other.Coef.IsZero() && !other.Coef.Positive() {
			return method.Decline("no method handles a min with an added term that may vanish or change sign")
		} else if c.Min && other.Coef.Has(exact.Capped) {
			r.UpperOnly, r.Withheld = true, method.UpperBound
		}
	}
	p.Step("The weights are positive, so the %s of these is the growth: "+
		"no mix of the alternatives does better than a fixed one.", word)
	if line, err := p.Try(evenSplits); err == nil {
		return line, nil
	}
	if order := r.Cmp(growth.Linear); convex && order < 0 {
		return method.Decline("the solution is not convex, so the best split may be anywhere in the range")
	} else if convex && order == 0 && r.Forced {
		r = method.Order(r.Scale, method.SmallValues)
	}
	if p.Seeded {
		unchecked := r
		r, err = p.Try(policy(best, results[best]), func(p method.Problem) (method.Result, error) {
			return checked(p, unchecked, alts, results, best)
		})
	}
	r.Method = "best alternative, by " + cmp.Or(r.Method, results[best].Method)
	return r, err
}

// checked returns r if the base cases bear it out. Values of 0 or less can hold down a min, or a
// max whose growth comes from them.
func checked(p method.Problem, r method.Result, alts []form.Linear, results []method.Result,
	best int) (method.Result, error) {
	least, lower := p.Rule().Min, true
	for i, l := range alts {
		if (!results[i].Forced || results[i].Coef.Has(exact.Missing)) && (least || i == best) {
			lower = lower && p.With(l).Sign() > 0
		}
	}
	if least && p.Direction != syntax.Le && !(r.Forced && r.Cmp(growth.Linear) > 0 && plainSplits(p)) {
		lower = lower && (r.Forced || !hasRange(p) || bounded(p, false))
		if (hasRange(p) || !lower) && !bounded(p, true) {
			return method.Decline("some values may be negative, and no method tells what a min makes of them")
		}
	}
	if !lower {
		return p.With(alts[best]).AtMost(r.Scale, method.MayCancel)
	}
	if !r.Forced && (r.Withheld == 0 || r.Withheld == method.NeedsBase || r.Withheld == method.NeedsBaseAndOscillates) {
		r.Withheld = method.SmallValues
	}
	return r, nil
}

// alone solves each alternative as if it were the only one, with unknown positive base cases.
func alone(p method.Problem, alts []form.Linear) (results []method.Result, err error) {
	p.Rough = true
	for _, l := range alts {
		q := p.With(l).Unseeded().Silent()
		if q.Toll().Lead().Alternating {
			return nil, method.Because("no method handles an alternating added term among alternatives")
		}
		negative := func(s form.Sum) bool { return !history.PositiveSum(q, s) }
		if !method.Monotone(q.Calls) || slices.ContainsFunc(l.Sums, negative) {
			return nil, method.Because("no method handles a negative weight among alternatives")
		}
		r, err := q.Solve()
		if err != nil {
			return nil, err
		}
		sign, ok := r.Coef.TrySign()
		if r.Alternating || r.AnySign || sign < 0 || !ok && !r.Coef.Has(exact.Capped|exact.Oscillating) {
			return nil, method.Because("the alternative %s is not positive on its own, and no method handles that",
				p.Equation(l))
		}
		if r.Coef.Has(exact.Missing|exact.Oscillating|exact.Rest) || r.Withheld != 0 {
			p.Step("Alone, %s gives $%s = Θ(%s)$ (%s).", p.Equation(l), p.Self(), p.Show(r.Scale), r.Method)
		} else {
			p.Step("Alone, %s gives $%s ~ %s$ (%s).", p.Equation(l), p.Self(), r.In(p.Var), r.Method)
		}
		r.Closed = render.Text{}
		results = append(results, r)
	}
	return results, nil
}

// compare orders two results by size. It returns 0 if they are equal, or differ by a factor that is not known.
func compare(a, b method.Result) int {
	switch {
	case a.Coef.IsZero() || b.Coef.IsZero():
	case a.Cmp(b.Scale) != 0:
		return a.Cmp(b.Scale)
	case !a.Forced || !b.Forced:
		return 0
	}
	sign, _ := a.Coef.TryCmp(b.Coef)
	return sign
}

// agreed returns r, with its constant withheld unless each result has the same one or is beaten.
func agreed(r method.Result, results []method.Result, beaten func(method.Result) bool) method.Result {
	for _, other := range results {
		if beaten(other) {
			continue
		}
		r.UpperOnly = r.UpperOnly || other.UpperOnly || !other.Coef.IsZero() && !other.Coef.Positive()
		switch {
		case !other.Forced:
			r.Forced, r.Coef, r.Withheld = false, other.Coef, other.Withheld
		case r.Forced && !other.Coef.Is(r.Coef):
			r.Coef = exact.Fresh(exact.Hidden | (r.Coef.Traits()|other.Coef.Traits())&exact.Capped)
			r.Withheld = method.Alternative
		}
	}
	return r
}
