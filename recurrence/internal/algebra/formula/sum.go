package formula

import (
	"slices"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/exact"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/tree"
	"github.com/tightbound/tightbound/recurrence/internal/syntax"
)

// maxCrossings bounds the maxima and minima at which one sum is cut, since each doubles its parts.
const maxCrossings = 3

// sum rearranges a sum, where it can, into parts whose terms do not change with n.
func (s scope) sum(e syntax.Range) Func {
	if x, y, ok := parted(e.Body); ok && s.varies(e.Body) {
		return s.both(over(e, x), over(e, y))
	}
	for _, r := range []syntax.Range{e, s.reindexed(e)} {
		if outer, inner := tree.Separate(r.Body, r.Index); !s.varies(inner) {
			return s.running(r, outer, inner)
		}
	}
	var extrema []syntax.Extremum
	syntax.Inspect(e.Body, func(x syntax.Expr) bool {
		if m, ok := x.(syntax.Extremum); ok {
			extrema = append(extrema, m)
		}
		_, inner := x.(syntax.Range)
		return !inner
	})
	if len(extrema) == 0 || len(extrema) > maxCrossings {
		return s.termByTerm(e)
	}
	m := extrema[0]
	if before, after, ok := s.crossing(e, m); ok {
		return s.both(over(before, replaced(e.Body, m, before.Body)), over(after, replaced(e.Body, m, after.Body)))
	}
	if call, ok := tree.OfOneFunction(m); ok {
		if _, _, ok := s.crossing(e, call.Args[0].(syntax.Extremum)); ok {
			return s.whileRising(e, call, s.sum(over(e, replaced(e.Body, m, call))))
		}
	}
	return s.termByTerm(e)
}

func over(e syntax.Range, body syntax.Expr) syntax.Range {
	e.Body = body
	return e
}

func (s scope) both(x, y syntax.Range) Func {
	return s.compile(syntax.Binary{Op: syntax.Add, X: x, Y: y})
}

// replaced puts with in the place of m, except in the ranges within e, where a name may mean another thing.
func replaced(e, m, with syntax.Expr) syntax.Expr {
	if _, inner := e.(syntax.Range); inner {
		return e
	} else if syntax.Equal(e, m) {
		return with
	}
	return syntax.MapChildren(e, func(child syntax.Expr) syntax.Expr { return replaced(child, m, with) })
}

// parted writes e as x + y, multiplying out a weight on a sum of calls.
func parted(e syntax.Expr) (x, y syntax.Expr, ok bool) {
	if u, ok := e.(syntax.Unary); ok && u.Fn == syntax.Neg {
		e = syntax.Binary{Op: syntax.Mul, X: u.X, Y: tree.Int(-1)}
	}
	b, ok := e.(syntax.Binary)
	if ok && b.Op == syntax.Mul && !tree.HasCall(b.X) {
		b.X, b.Y = b.Y, b.X
	}
	switch {
	case ok && b.Op == syntax.Add:
		return b.X, b.Y, true
	case ok && b.Op == syntax.Sub:
		return b.X, tree.Neg(b.Y), true
	case ok && (b.Op == syntax.Mul || b.Op == syntax.Div) && tree.HasCall(b.X) && !tree.HasCall(b.Y):
		x, y, ok = parted(b.X)
		return syntax.Binary{Op: b.Op, X: x, Y: b.Y}, syntax.Binary{Op: b.Op, X: y, Y: b.Y}, ok
	}
	return nil, nil, false
}

// reindexed turns a sum of T(n - k) or T(n + k) into one of T(k).
func (s scope) reindexed(e syntax.Range) syntax.Range {
	for _, call := range tree.Calls(e.Body) {
		slope, rest, straight := tree.Line(call.Args[0], e.Index)
		if !straight || !tree.IsWhole(rest) || !s.varies(rest) || !exact.FromRat(slope).Abs().Is(exact.One) {
			continue
		}
		at := func(k syntax.Expr) syntax.Expr { return tree.Add(tree.Scaled(slope, k), rest) }
		if e.From, e.To = at(e.From), at(e.To); slope.Sign() < 0 {
			e.From, e.To = e.To, e.From
		}
		k := tree.Scaled(slope, tree.Sub(tree.Name(e.Index), rest))
		return over(e, tree.TidyArguments(syntax.Substitute(e.Body, e.Index, k)))
	}
	return e
}

// crossing is [tree.Crossing] for lines whose crossing has a value at every n.
func (s scope) crossing(e syntax.Range, m syntax.Extremum) (before, after syntax.Range, ok bool) {
	for _, arg := range m.Args {
		_, rest, straight := tree.Line(arg, e.Index)
		if _, plain := LineOf(rest, s.names[0]); !straight || !plain {
			return e, e, false
		}
	}
	return tree.Crossing(e, m)
}

// whileRising evaluates e by quick if the function of call, which is T(max(x, y)), does not
// fall anywhere among the x and y of the range. How far it falls is itself a running sum.
func (s scope) whileRising(e syntax.Range, call syntax.Call, quick Func) Func {
	var reach []syntax.Expr
	for _, arg := range call.Args[0].(syntax.Extremum).Args {
		for _, end := range []syntax.Expr{s.rounding(syntax.Ceil, e.From), s.rounding(syntax.Floor, e.To)} {
			at := s.rounding(syntax.Floor, tree.Affine(syntax.Substitute(arg, e.Index, end)))
			if !slices.ContainsFunc(reach, func(x syntax.Expr) bool { return syntax.Equal(x, at) }) {
				reach = append(reach, at)
			}
		}
	}
	k := tree.Name(e.Index)
	step := tree.Sub(tree.Call(call.Func, tree.Sub(k, tree.Int(1))), tree.Call(call.Func, k))
	falls := s.sum(syntax.Range{
		Fold: syntax.Sum, Index: e.Index, Body: syntax.Extremum{Args: []syntax.Expr{tree.Int(0), step}},
		From: tree.Add(syntax.Extremum{Min: true, Args: reach}, tree.Int(1)), To: syntax.Extremum{Args: reach},
	})
	ends, direct := s.ends(e), s.termByTerm(e)
	return func(at []exact.Num) (exact.Num, error) {
		if first, last, err := ends(at); err == nil && last-first >= shortSum {
			if fall, err := falls(at); err == nil && fall.IsZero() {
				return quick(at)
			}
		}
		return direct(at)
	}
}

// rounding returns the floor or the ceiling of e, which is e itself if that is plainly whole.
func (s scope) rounding(fn syntax.Fn, e syntax.Expr) syntax.Expr {
	if line, ok := LineOf(e, s.names[0]); ok && line.Divisor.BitLen() == 1 {
		return e
	}
	return syntax.Unary{Fn: fn, X: e}
}

// shortSum is a number of terms that are best added one by one.
const shortSum = 8

// running sums outer·inner(k) by keeping the totals of inner, so that each new end costs one step.
func (s scope) running(e syntax.Range, outer, inner syntax.Expr) Func {
	ends, factor, direct := s.ends(e), s.compile(outer), s.termByTerm(e)
	term := scope{s.Machine, []string{e.Index}, s.rounded}.compile(inner)
	var start int
	var totals []exact.Num // totals[i] is the sum from start to start + i - 1
	return func(at []exact.Num) (exact.Num, error) {
		first, last, err := ends(at)
		if err != nil || last < first {
			return exact.Num{}, err
		}
		weight, err := factor(at)
		if err != nil {
			return weight, err
		}
		// A term may evaluate this same sum at a smaller n, and so move the totals.
		for totals == nil || first < start || start+len(totals)-1 <= last {
			if totals == nil || first < start || first >= start+len(totals) {
				start, totals = first, make([]exact.Num, 1)
			}
			k := start + len(totals) - 1
			next, err := term([]exact.Num{exact.Int(k)})
			if err != nil {
				return next, err
			}
			if k == start+len(totals)-1 {
				totals = append(totals, s.Round(s.Spend(totals[k-start].Add(next))))
			}
		}
		if first > start && totals[first-start].Has(exact.Rounded) && last-first < shortSum {
			return direct(at) // a short stretch would be lost in the rounding of the totals
		}
		all, before := totals[last+1-start], totals[first-start]
		return s.spendOn(all, before, weight.Mul(all.Sub(before))), nil
	}
}
