package eval

import (
	"context"
	"math/big"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/exact"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/interval"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/tree"
	"github.com/tightbound/tightbound/recurrence/internal/define"
	"github.com/tightbound/tightbound/recurrence/internal/refuse"
	"github.com/tightbound/tightbound/recurrence/internal/syntax"
)

const (
	maxPrec = 1 << 15
	// Two steps from a value with an exponent this large, one may not fit in a big float.
	extremeBits = 1 << 28
)

// A sharpness follows how the rounded values of one try lose their bits.
type sharpness struct {
	reach   exact.Num // the argument of the last value whose sign was known
	extreme bool      // that value was very large or very small
	blurred int       // the values since
}

// watch gives up on a try whose values have long had no digits.
func (s *sharpness) watch(n exact.Num, value interval.I) {
	if s.blurred++; value.Sign() != 0 {
		size := value.Hi.MantExp(nil)
		*s = sharpness{reach: n, extreme: max(size, -size) > extremeBits}
	} else if s.gaveUp() {
		refuse.Beyond("the values have no digits left")
	}
}

func (s *sharpness) gaveUp() bool { return s.blurred > pacedValues }

// sharpened evaluates with more and more bits, until enough digits outlast the cancellation.
//
// The tries share one budget, in which bits cost. But a try that the earlier ones
// show to be enough has the whole budget, whatever its bits, like the first.
func sharpened(ctx context.Context, d *define.Definition, args []*big.Int, digits int) (x exact.Num) {
	f, first := d.Funcs[0], uint(4*digits+64)
	opts, metered := Options{Prec: first, Work: LargeJob}, false
	var last try
	for left := LargeJob; ; {
		v := New(ctx, d, opts)
		v.Metered, v.retry = metered, v.Prec > first
		err := refuse.Catch(func() {
			v.prepare(f, args[0])
			x = v.At(f.Name, args...)
		})
		switch {
		case err != nil && !v.gaveUp() && (!metered || v.Work <= v.Limit):
			refuse.Again(err)
		case err != nil:
		case x.Has(exact.Unknown):
			v.refuseUnknown(x)
		case x.Rat() != nil || x.HasDigits(digits):
			return x
		}
		if left -= v.Work; v.extreme {
			refuse.Beyond("%s(%s) is too large or too small to give its digits", f.Name, point(numbers(args)))
		} else if left <= 0 || v.Prec == maxPrec {
			refuse.Beyond("the terms of %s(%s) cancel too closely to give its digits", f.Name, point(numbers(args)))
		}
		this := try{float64(v.Prec), v.reach.Float()}
		needed, steady := this.needs(last, exact.FromInt(args[0]).Float())
		if last, metered = this, !steady || len(args) > 1 || !isLinear(d); metered {
			opts = Options{Prec: min(4*v.Prec, maxPrec), Work: left}
		} else {
			opts = Options{Prec: min(needed+needed/8+first, maxPrec), Work: LargeJob}
		}
	}
}

// A try tells up to which n a number of bits lasted.
type try struct{ bits, reach float64 }

// needs returns the bits that would last up to n, if they are lost at a steady rate and there can be so many.
func (t try) needs(earlier try, n float64) (bits uint, ok bool) {
	needed := t.bits + (n-t.reach)*(t.bits-earlier.bits)/(t.reach-earlier.reach)
	steady := earlier.reach < t.reach && t.reach <= min(n, 2*earlier.reach*t.bits/earlier.bits)
	return uint(needed), steady && needed < maxPrec
}

// isLinear reports whether the calls are only added, compared and weighted.
func isLinear(d *define.Definition) bool {
	nonlinear := func(e syntax.Expr) bool {
		switch e := e.(type) {
		case syntax.Binary:
			return e.Op == syntax.Pow && tree.HasCall(e) ||
				(e.Op == syntax.Div || e.Op == syntax.Mul && tree.HasCall(e.X)) && tree.HasCall(e.Y)
		case syntax.Unary:
			return e.Fn != syntax.Neg && tree.HasCall(e)
		case syntax.Log, syntax.Opaque:
			return tree.HasCall(e)
		}
		return false
	}
	return !d.Any(func(r *define.Rule) bool { return syntax.Contains(r.Body, nonlinear) })
}
