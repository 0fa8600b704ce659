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
	tracedLoss  = 32 // bits
)

// A sharpness follows how the rounded values of one try lose their bits.
type sharpness struct {
	traceable bool // the definition is linear, and this is the first try
	extreme   bool // the last value whose sign was known was very large or very small
	blurred   int  // the values since
}

// watch starts a trace when the values lose more bits than plain rounding would,
// or else gives up when they have long had no digits.
func (v *Evaluator) watch(value interval.I) {
	switch {
	case v.Trace != nil:
	case v.traceable && (value.Sign() == 0 || value.GoodBits()+tracedLoss < v.Prec):
		v.Trace = new(exact.Trace)
	case value.Sign() != 0:
		size := value.Hi.MantExp(nil)
		v.extreme, v.blurred = max(size, -size) > extremeBits, 0
	case v.blurred == pacedValues:
		refuse.Beyond("the values have no digits left")
	default:
		v.blurred++
	}
}

// sharpened evaluates with more and more bits, until enough digits outlast the cancellation.
// The first try counts its steps, whatever their bits. The others share a budget in which bits cost.
func sharpened(ctx context.Context, d *define.Definition, args []*big.Int, digits int) (x exact.Num) {
	f, first, left := d.Funcs[0], uint(4*digits+64), LargeJob
	for prec := first; prec <= maxPrec && left > 0; prec *= 4 {
		v := New(ctx, d, Options{Prec: prec, Work: left})
		v.Metered, v.traceable = prec > first, prec == first && isLinear(d)
		err := refuse.Catch(func() {
			v.prepare(f, args[0])
			if x = v.At(f.Name, args...); x.Has(exact.Unknown) {
				v.refuseUnknown(x)
			} else if v.Trace != nil && x.Rat() == nil && !x.HasDigits(digits) {
				wide := x
				v.Metered, v.Work = true, 0
				if x = v.unwound(wide); !x.HasDigits(digits) {
					v.Trace.Fading = true
					x = v.unwound(wide)
				}
			}
		})
		switch {
		case err == nil && (x.Rat() != nil || x.HasDigits(digits)):
			return x
		case v.extreme:
			refuse.Beyond("%s(%s) is too large or too small to give its digits", f.Name, point(numbers(args)))
		case v.blurred < pacedValues && (!v.Metered || v.Work <= v.Limit):
			refuse.Again(err)
		}
		left -= v.Work
	}
	refuse.Beyond("the terms of %s(%s) cancel too closely to give its digits", f.Name, point(numbers(args)))
	return x
}

// unwound returns x as narrowly as its trace can give it.
func (v *Evaluator) unwound(x exact.Num) exact.Num {
	for fine := 8 * v.Prec; ; {
		within, share := v.Trace.Unwind(x, v.Prec, fine, v.SpendOnProduct)
		if share == 1 {
			return exact.Enclosed(within)
		}
		needed := float64(fine-v.Prec) / share // the loss is about the same at each step
		if needed > maxPrec || fine > maxPrec {
			v.Foresee(v.Limit + 1) // no try without a trace would need fewer bits
		}
		fine = uint(needed*9/8) + v.Prec
	}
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
