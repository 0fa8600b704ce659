package tree

import (
	"github.com/tightbound/tightbound/recurrence/internal/syntax"
)

// MaxUnrolled bounds the terms of a range that is written out.
const MaxUnrolled = 1000

// Unrolled writes out a range whose length is a constant from 1 to MaxUnrolled.
func Unrolled(e syntax.Range) (syntax.Expr, bool) {
	span := Rational(Affine(Sub(e.To, e.From)))
	if span == nil || !span.IsInt() || span.Sign() < 0 || !span.Num().IsInt64() || span.Num().Int64() >= MaxUnrolled {
		return nil, false
	}
	if !IsWhole(e.From) {
		return nil, false
	}
	terms, total := make([]syntax.Expr, span.Num().Int64()+1), Int(0)
	for k := range terms {
		terms[k] = syntax.Substitute(e.Body, e.Index, Add(e.From, Int(k)))
		total = Add(total, terms[k])
	}
	if e.Fold == syntax.Sum {
		return total, true
	}
	return syntax.Extremum{Min: e.Fold == syntax.Min, Args: terms}, true
}

// Crossing cuts a range where the two arguments of m cross, if they are lines in the index
// that differ in slope. The body of each part is the argument that m equals there.
func Crossing(e syntax.Range, m syntax.Extremum) (before, after syntax.Range, ok bool) {
	if len(m.Args) != 2 {
		return e, e, false
	}
	slope, rest, ok := Line(Sub(m.Args[0], m.Args[1]), e.Index)
	if !ok || slope.Sign() == 0 {
		return e, e, false
	}
	cross := Floor(Div(Affine(Neg(rest)), Number(slope)))
	before, after = e, e
	before.To = syntax.Extremum{Min: true, Args: []syntax.Expr{e.To, cross}}
	after.From = syntax.Extremum{Args: []syntax.Expr{e.From, Add(cross, Int(1))}}
	if before.Body, after.Body = m.Args[0], m.Args[1]; (slope.Sign() > 0) != m.Min {
		before.Body, after.Body = after.Body, before.Body
	}
	return before, after, true
}

// OfOneFunction returns T(max(x, y)) for max(T(x), T(y)), and so for min. The two are equal if T never decreases.
func OfOneFunction(e syntax.Expr) (syntax.Call, bool) {
	if m, ok := e.(syntax.Extremum); ok && len(m.Args) == 2 {
		x, okX := m.Args[0].(syntax.Call)
		y, okY := m.Args[1].(syntax.Call)
		if okX && okY && x.Func == y.Func && len(x.Args) == 1 && len(y.Args) == 1 {
			x.Args = []syntax.Expr{syntax.Extremum{Min: m.Min, Args: []syntax.Expr{x.Args[0], y.Args[0]}}}
			return x, true
		}
	}
	return syntax.Call{}, false
}

// IsWhole reports whether e is plainly a whole number when its names are.
func IsWhole(e syntax.Expr) bool {
	c := combine(e)
	for i, part := range c.parts {
		u, _ := part.(syntax.Unary)
		rounded := u.X != nil && (u.Fn == syntax.Floor || u.Fn == syntax.Ceil)
		if !c.coefs[i].IsInt() || !rounded && !isA[syntax.Name](part) {
			return false
		}
	}
	return c.constant.IsInt()
}

// Calls returns the calls in e, the outer before the inner.
func Calls(e syntax.Expr) (calls []syntax.Call) {
	syntax.Inspect(e, func(e syntax.Expr) bool {
		if call, ok := e.(syntax.Call); ok {
			calls = append(calls, call)
		}
		return true
	})
	return calls
}
