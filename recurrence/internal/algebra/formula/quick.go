package formula

import (
	"math/big"
	"slices"
	"sync"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/exact"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/interval"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/tree"
	"github.com/tightbound/tightbound/recurrence/internal/syntax"
)

// An exact logarithm or root factors its argument, which is slow. Where an enclosure
// of a whole formula is enough, it is tried first.

// An enclosure is unknown where its formula may have no value.
type enclosure func(at []exact.Num, prec uint) interval.I

// quick returns the enclosure of e if e is worth one, and else nil.
func (s scope) quick(e syntax.Expr) enclosure {
	if !syntax.Contains(e, irrational) {
		return nil
	}
	return s.enclosure(e)
}

func irrational(e syntax.Expr) bool {
	switch e := e.(type) {
	case syntax.Unary:
		return e.Fn == syntax.Ln
	case syntax.Binary:
		return e.Op == syntax.Pow && !tree.IsWhole(e.Y)
	case syntax.Name:
		return isNumber(e.Text)
	}
	_, isLog := e.(syntax.Log)
	return isLog
}

// enclosure returns nil unless e is made of variables, numbers, arithmetic, powers and logarithms.
func (s scope) enclosure(e syntax.Expr) enclosure {
	fresh := s.enclosureByKind(e)
	if fresh == nil || s.varies(e) {
		return fresh
	}
	var best interval.I
	return func(at []exact.Num, prec uint) interval.I {
		if !best.Known() || best.Prec() < prec {
			best = fresh(at, prec)
		}
		return best.Rounded(prec)
	}
}

func (s scope) enclosureByKind(e syntax.Expr) enclosure {
	if r := tree.Rational(e); r != nil {
		return func(_ []exact.Num, prec uint) interval.I { return interval.Rat(r, prec) }
	}
	of := func(e syntax.Expr, work int, f func(interval.I) interval.I) enclosure {
		if s.rounded { // it stands in for exact arithmetic, and must not reach less far
			work = min(work, logWork)
		}
		inner := s.enclosure(e)
		if inner == nil {
			return nil
		}
		if len(s.names) > 1 && work >= logWork { // within a range, the same arguments come again at each n
			f = remembered(f)
		}
		return func(at []exact.Num, prec uint) (x interval.I) {
			if x = inner(at, prec); x.Known() {
				s.spendOnBits(work)
				x = f(x)
			}
			return x
		}
	}
	switch e := e.(type) {
	case syntax.Name:
		if slices.Contains(s.names, e.Text) || s.Traits[e.Text] == 0 && isNumber(e.Text) {
			value := s.name(e.Text)
			return func(at []exact.Num, prec uint) interval.I {
				if x, _ := value(at); x.Rat() != nil || isNumber(e.Text) {
					return x.Enclose(prec)
				}
				return interval.I{}
			}
		}
	case syntax.Log:
		if base := tree.Rational(tree.LogBase(e)); base != nil && base.Cmp(big.NewRat(1, 1)) > 0 {
			return s.enclosure(syntax.Binary{Op: syntax.Div, X: ln(e.X), Y: ln(tree.LogBase(e))})
		}
	case syntax.Unary:
		if e.Fn == syntax.Ln {
			return of(e.X, logWork, interval.I.Ln)
		} else if e.Fn == syntax.Neg {
			return of(e.X, 1, interval.I.Neg)
		}
	case syntax.Binary:
		if power := tree.Rational(e.Y); e.Op == syntax.Pow && power != nil {
			return of(e.X, powerWork(power), func(x interval.I) interval.I { return x.Pow(power) })
		} else if e.Op == syntax.Pow {
			return of(syntax.Binary{Op: syntax.Mul, X: ln(e.X), Y: e.Y}, logWork, interval.I.Exp)
		}
		x, y, operation := s.enclosure(e.X), s.enclosure(e.Y), arithmetic[e.Op]
		if x != nil && y != nil && operation != nil {
			work := 2
			if s.rounded && syntax.Contains(e, irrational) { // with all the bits of the whole part
				work = logWork - 1
			} else if syntax.Contains(e, irrational) {
				work = logWork / 2
			}
			return func(at []exact.Num, prec uint) interval.I {
				s.Work += work
				return operation(x(at, prec), y(at, prec))
			}
		}
	}
	return nil
}

// remembered returns f, but finds its value at each whole number only once.
func remembered(f func(interval.I) interval.I) func(interval.I) interval.I {
	known := map[int64]interval.I{}
	return func(x interval.I) interval.I {
		k, accuracy := x.Lo.Int64()
		if accuracy != big.Exact || x.Lo.Cmp(x.Hi) != 0 {
			return f(x)
		}
		if y := known[k]; !y.Known() || y.Prec() < x.Prec() {
			known[k] = f(x)
		}
		return known[k].Rounded(x.Prec())
	}
}

var arithmetic = map[syntax.Op]func(x, y interval.I) interval.I{
	syntax.Add: interval.I.Add, syntax.Sub: interval.I.Sub, syntax.Mul: interval.I.Mul, syntax.Div: interval.I.Div,
}

// orEnclosed returns the value of e as slow does, or its enclosure once the machine is inexact.
func (s scope) orEnclosed(e syntax.Expr, slow Func) Func {
	if s.rounded {
		return slow
	}
	quick := s.quick(e)
	if quick == nil {
		return slow
	}
	if !s.varies(e) { // a weight such as √2 may be asked for more bits by a trace
		fixed := sync.OnceValue(func() exact.Num {
			return exact.Defined("x", exact.Rounded, func(prec uint) interval.I { return quick(nil, prec) })
		})
		return func(at []exact.Num) (exact.Num, error) {
			if s.Inexact && fixed().Enclose(s.Prec).Sign() != 0 {
				return s.Spend(fixed()), nil
			}
			return slow(at)
		}
	}
	return func(at []exact.Num) (exact.Num, error) {
		if s.Inexact {
			if x := quick(at, s.Prec); x.Sign() != 0 { // 0 must stay exact, as for log 1
				return s.Spend(exact.Enclosed(x)), nil
			}
		}
		return slow(at)
	}
}

const spareBits = 48 // after the point

// orSign returns the sign of e if an enclosure shows it, and else what slow returns.
func (s scope) orSign(e syntax.Expr, slow Func) Func {
	quick := s.quick(e)
	if quick == nil {
		return slow
	}
	return func(at []exact.Num) (exact.Num, error) {
		if sign := quick(at, spareBits).Sign(); sign != 0 {
			return s.Spend(exact.Int(sign)), nil
		}
		return slow(at)
	}
}

// orRounded returns ⌊e⌋ or ⌈e⌉ if an enclosure of e holds no whole number, and else what slow returns.
func (s scope) orRounded(e syntax.Expr, up bool, slow Func) Func {
	quick := s.exactly().quick(e)
	if quick == nil || !s.varies(e) {
		return slow
	}
	size := 0 // in bits, of the last value, which is a fair guess at the next
	return func(at []exact.Num) (exact.Num, error) {
		prec := uint(size + spareBits)
		x := quick(at, prec)
		if x.Sign() > 0 {
			if size = min(max(x.Hi.MantExp(nil), 0), exact.MaxFloorBits); size+spareBits/2 > int(prec) {
				prec = uint(size + spareBits)
				x = quick(at, prec)
			}
		}
		if x.Sign() > 0 && !x.Lo.IsInt() && x.Hi.MantExp(nil) < int(prec) {
			floor, _ := x.Lo.Int(nil)
			if high, _ := x.Hi.Int(nil); floor.Cmp(high) == 0 {
				if up {
					floor.Add(floor, big.NewInt(1))
				}
				return s.Spend(exact.FromInt(floor)), nil
			}
		}
		return slow(at)
	}
}
