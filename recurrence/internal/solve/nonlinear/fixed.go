package nonlinear

import (
	"cmp"
	"iter"
	"math"
	"math/big"
	"slices"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/exact"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/formula"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/interval"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/poly"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/tree"
	"github.com/tightbound/tightbound/recurrence/internal/refuse"
	"github.com/tightbound/tightbound/recurrence/internal/syntax"
)

// Limits on the searches for a fixed point with no formula, and on the values of the map that each takes.
const (
	maxSearches = 4
	maxTries    = 45
)

// centres yields infinity, and the fixed points that are nearest to x.
func (o *orbit) centres(x exact.Num) iter.Seq[centre] {
	near := x.Float()
	candidates := append([]exact.Num{{}}, o.roots...)
	if math.Abs(near) < 1e9 {
		candidates = append(candidates, exact.Int(int(math.Round(near))))
	}
	slices.SortStableFunc(candidates, func(a, b exact.Num) int {
		return cmp.Compare(math.Abs(a.Float()-near), math.Abs(b.Float()-near))
	})
	candidates = slices.CompactFunc(candidates, exact.Num.Is)
	candidates = slices.DeleteFunc(candidates[:min(len(candidates), 3)], func(x exact.Num) bool { return !o.fixes(x) })
	return func(yield func(centre) bool) {
		more := yield(centre{infinite: true})
		for i := 0; more && i < len(candidates); i++ {
			more = yield(centre{at: candidates[i]})
		}
		if more && len(o.found) < 2 && o.searches < maxSearches {
			o.searches++
			point, ok := o.search(near)
			known := func(x exact.Num) bool { return overlap(x, point) }
			if ok && !slices.ContainsFunc(slices.Concat(candidates, o.found), known) {
				o.found = append(o.found, point)
			}
		}
		for i := 0; more && i < len(o.found); i++ {
			more = yield(centre{at: o.found[i]})
		}
	}
}

func overlap(x, y exact.Num) bool {
	return x.Enclose(64).Sub(y.Enclose(64)).Sign() == 0
}

// fixes reports whether the map takes values near x to values near x, by exact arithmetic.
func (o *orbit) fixes(x exact.Num) (fixed bool) {
	z := zone{o.Problem, interval.Point(big.NewFloat(0x1p-60), germPrec)}
	for _, side := range []int{1, -1} {
		_ = refuse.Catch(func() {
			limit, _ := z.of(o.f, z.sum(constant(x), monomial(exact.Int(side), ratOne))).split()
			fixed = limit.Is(x)
		})
		if fixed {
			break
		}
	}
	return fixed && !tree.Piecewise(o.f, unknown)
}

// search encloses a fixed point at which f(x) - x changes sign. It gives a formula if the point is one of the roots.
func (o *orbit) search(guess float64) (point exact.Num, ok bool) {
	if math.IsNaN(guess) || guess == 0 || math.Abs(guess) > 1e100 || tree.Piecewise(o.f, unknown) {
		return point, false
	}
	tries := maxTries
	gap := func(x interval.I) (y interval.I) {
		if tries--; tries < 0 {
			return y
		}
		m := formula.Machine{Context: o.Context, Limit: formula.SmallJob, Prec: x.Prec(), Inexact: true}
		at := exact.Enclosed(x)
		_ = refuse.Catch(func() { // y stays unknown
			if value, err := m.Compile(o.f, unknown)([]exact.Num{at}); err == nil && x.Abs().Hi.MantExp(nil) < 64 {
				y = value.Enclose(x.Prec()).Sub(x)
			}
		})
		return y
	}
	found := interval.Zero(gap, interval.I{}, big.NewFloat(guess), 64)
	if found.Sign() == 0 || !gap(found).Known() {
		return point, false
	}
	point = exact.Defined("L", exact.Numeric, func(prec uint) interval.I {
		if tries = maxTries; prec <= 64 {
			return found
		}
		return interval.Zero(gap, found.Add(found.Sub(found)), found.Mid(), prec)
	})
	// A fixed point of an algebraic map is one of the roots.
	same := slices.DeleteFunc(slices.Clone(o.roots), func(r exact.Num) bool { return !overlap(r, point) })
	if len(same) == 1 {
		return same[0], true
	}
	return point, true
}

// maxRootDegree bounds the polynomial of the fixed points.
const maxRootDegree = 12

// algebraicRoots returns numbers among which are all the real fixed points, if undoing the roots in the map
// one by one leaves an equation between rational functions.
func (o *orbit) algebraicRoots() (roots []exact.Num) {
	rational := func(e syntax.Expr) bool {
		_, _, ok := poly.FromExpr(e, unknown, o.Of)
		return ok
	}
	left, right := o.f, tree.Name(unknown)
	for !rational(left) {
		b, ok := left.(syntax.Binary)
		if ok && (b.Op == syntax.Add || b.Op == syntax.Mul) && rational(b.X) {
			b.X, b.Y = b.Y, b.X
		}
		switch power := tree.Rational(b.Y); {
		case !ok:
			return nil
		case b.Op == syntax.Pow && power != nil && power.Num().Cmp(big.NewInt(1)) == 0:
			left, right = b.X, tree.Pow(right, tree.Div(tree.Int(1), b.Y))
		case b.Op == syntax.Add && rational(b.Y):
			left, right = b.X, tree.Sub(right, b.Y)
		case b.Op == syntax.Sub && rational(b.X):
			left, right = b.Y, tree.Sub(b.X, right)
		case b.Op == syntax.Sub && rational(b.Y):
			left, right = b.X, tree.Add(right, b.Y)
		case b.Op == syntax.Mul && tree.Rational(b.Y) != nil:
			left, right = b.X, tree.Div(right, b.Y)
		case b.Op == syntax.Div && rational(b.Y):
			left, right = b.X, tree.Mul(right, b.Y)
		default:
			return nil
		}
	}
	gap, _, ok := poly.FromExpr(tree.Sub(left, right), unknown, o.Of)
	if !ok || gap.Num.Degree() < 1 || gap.Num.Degree() > maxRootDegree {
		return nil
	}
	for _, r := range gap.Num.Roots() {
		if r.Real() {
			value, _ := r.Value()
			roots = append(roots, value)
		}
	}
	return roots
}
