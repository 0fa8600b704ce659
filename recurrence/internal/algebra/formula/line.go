package formula

import (
	"math/big"
	"slices"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/exact"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/tree"
	"github.com/tightbound/tightbound/recurrence/internal/syntax"
)

// A Line is the argument ⌊(Slope·n + Offset)/Divisor⌋, which needs no fractions.
type Line struct{ Slope, Offset, Divisor *big.Int }

// At returns the argument at n.
func (l Line) At(n *big.Int) *big.Int { return l.Put(new(big.Int), n) }

// Put sets z to the argument at n, and returns z.
func (l Line) Put(z, n *big.Int) *big.Int {
	if z.Add(z.Mul(l.Slope, n), l.Offset); l.Divisor.BitLen() > 1 {
		z.Div(z, l.Divisor)
	}
	return z
}

// LineOf returns an argument as a line in the variable, if it is one.
func LineOf(arg syntax.Expr, variable string) (Line, bool) {
	up := false
	if u, ok := arg.(syntax.Unary); ok && (u.Fn == syntax.Floor || u.Fn == syntax.Ceil) {
		arg, up = u.X, u.Fn == syntax.Ceil
	}
	a, rest, ok := tree.Line(arg, variable)
	b := tree.Rational(rest)
	if !ok || b == nil {
		return Line{}, false
	}
	times := func(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }
	l := Line{times(a.Num(), b.Denom()), times(b.Num(), a.Denom()), times(a.Denom(), b.Denom())}
	if up {
		l.Offset.Add(l.Offset, l.Divisor).Sub(l.Offset, big.NewInt(1))
	}
	return l, true
}

// orLine returns ⌊e⌋ or ⌈e⌉ without fractions, if e is a line in a variable that is whole.
func (s scope) orLine(rounded syntax.Unary, slow Func) Func {
	if len(s.names) == 0 || slices.Contains(s.names[1:], s.names[0]) {
		return slow
	}
	line, ok := LineOf(rounded, s.names[0])
	if !ok {
		return slow
	}
	var z big.Int
	return func(at []exact.Num) (exact.Num, error) {
		if !at[0].IsWhole() {
			return slow(at)
		}
		return s.Spend(exact.FromInt(line.Put(&z, at[0].Rat().Num()))), nil
	}
}
