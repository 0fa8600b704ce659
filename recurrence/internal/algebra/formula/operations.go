package formula

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/exact"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/interval"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/tree"
	"github.com/tightbound/tightbound/recurrence/internal/refuse"
	"github.com/tightbound/tightbound/recurrence/internal/syntax"
)

var errDivision = errors.New("division by zero")

// mayEnclose reports whether an irrational function of x may skip exact arithmetic.
func (s scope) mayEnclose(x exact.Num, work int) bool {
	ok := s.Inexact && !s.rounded && !x.Has(exact.Unknown) && !x.Is(exact.One) && x.Positive()
	if ok {
		s.spendOnBits(work)
	}
	return ok
}

// rough reports whether nothing is lost by taking the enclosures of x and y for them.
func (s scope) rough(x, y exact.Num) bool {
	traits := x.Traits() | y.Traits()
	return s.Inexact && !s.rounded && traits&exact.Rounded != 0 && traits&exact.Unknown == 0
}

func (s scope) binary(e syntax.Binary) Func {
	if e.Op == syntax.Mod {
		s = s.exactly()
	}
	right := s
	if e.Op == syntax.Pow {
		right = s.exactly()
	}
	// A call whose weight is 0 is not made, so it need not have a value.
	if e.Op == syntax.Mul && tree.HasCall(e.X) && !tree.HasCall(e.Y) {
		e.X, e.Y = e.Y, e.X
	}
	lazy := e.Op == syntax.Mul && tree.HasCall(e.Y)
	first, second := s.compile(e.X), right.compile(e.Y)
	return func(at []exact.Num) (exact.Num, error) {
		x, err := first(at)
		if err != nil || lazy && x.IsZero() {
			return x, err
		}
		y, err := second(at)
		if err != nil {
			return y, err
		}
		z, err := s.operate(e.Op, x, y)
		if e.Op == syntax.Pow {
			return s.Spend(z), err
		}
		return s.spendOn(x, y, z), err
	}
}

func (s scope) operate(op syntax.Op, x, y exact.Num) (exact.Num, error) {
	if s.Metered && y.Has(exact.Rounded) && (op == syntax.Div || op == syntax.Mul && x.Rat() == nil) {
		s.SpendOnProduct(2, s.Prec)
	}
	switch {
	case op == syntax.Add:
		return x.Add(y), nil
	case op == syntax.Sub:
		return x.Sub(y), nil
	case op == syntax.Mul && x.Rat() == nil && y.Rat() == nil && s.rough(x, y) && s.Trace == nil:
		return exact.Enclosed(x.Enclose(s.Prec).Mul(y.Enclose(s.Prec))), nil
	case op == syntax.Mul:
		return x.Mul(y), nil
	case op != syntax.Pow && y.IsZero(), op == syntax.Pow && x.IsZero() && y.Sign() < 0:
		return y, errDivision
	case op == syntax.Div && s.Inexact && !s.rounded && y.Has(exact.Rounded):
		return s.Round(x.Div(y)), nil // a common denominator would widen the enclosure
	case op == syntax.Div:
		return x.Div(y), nil
	case op == syntax.Mod:
		return x.Sub(y.Mul(exact.FromInt(x.Div(y).Floor()))), nil
	case y.IsWhole() && x.Rat() == nil && y.Rat().Num().IsInt64() && s.Inexact && !s.rounded && !x.Has(exact.Unknown):
		s.spendOnBits(powerWork(y.Rat()))
		return exact.Enclosed(x.Enclose(s.Prec).PowInt(y.Rat().Num().Int64())), nil
	case y.IsWhole():
		return x.Pow(y), nil
	case x.Sign() < 0:
		return x, fmt.Errorf("(%v)^(%v) is not a real number", x, y)
	case y.Rat() != nil && s.mayEnclose(x, powerWork(y.Rat())):
		return exact.Enclosed(x.Enclose(s.Prec).Pow(y.Rat())), nil
	case y.Rat() == nil && !y.Has(exact.Unknown) && s.mayEnclose(x, 2*logWork):
		return exact.Enclosed(x.Enclose(s.Prec).Ln().Mul(y.Enclose(s.Prec)).Exp()), nil
	}
	return x.Pow(y), nil
}

func (s scope) unary(e syntax.Unary) Func {
	inner := s
	if e.Fn != syntax.Neg && e.Fn != syntax.Ln {
		inner = s.exactly()
	}
	return inner.apply([]syntax.Expr{e.X}, func(xs []exact.Num) (exact.Num, error) {
		switch x := xs[0]; {
		case e.Fn == syntax.Neg:
			return x.Neg(), nil
		case (e.Fn == syntax.Floor || e.Fn == syntax.Ceil) && x.IsWhole():
			return x, nil
		case e.Fn == syntax.Floor:
			return exact.FromInt(x.Floor()), nil
		case e.Fn == syntax.Ceil:
			return exact.FromInt(x.Neg().Floor()).Neg(), nil
		case e.Fn == syntax.Factorial && x.IsWhole() && x.Sign() < 0:
			return x, fmt.Errorf("the factorial of %v is not defined", x)
		case e.Fn == syntax.Factorial:
			return s.factorial(x), nil
		case x.Sign() <= 0:
			return x, fmt.Errorf("the logarithm of %v is not defined", x)
		case s.mayEnclose(x, logWork):
			return exact.Enclosed(x.Enclose(s.Prec).Ln()), nil
		}
		return xs[0].Ln(), nil
	})
}

// better is Better, but spends nothing on telling close enclosures apart.
func (s scope) better(x, y exact.Num, least bool) exact.Num {
	if !s.rough(x, y) {
		return Better(x, y, least)
	}
	a, b := x.Enclose(s.Prec), y.Enclose(s.Prec)
	if least {
		a, b = b, a
	}
	switch {
	case a.Below(b):
		return y
	case b.Below(a):
		return x
	}
	return exact.Enclosed(a.Hull(b))
}

// Better returns the larger of x and y, or the smaller if least is set.
func Better(x, y exact.Num, least bool) exact.Num {
	sign, ok := x.TryCmp(y)
	if least {
		sign = -sign
	}
	switch unknown := x.Has(exact.Unknown) || y.Has(exact.Unknown); {
	case ok && sign >= 0:
		return x
	case ok:
		return y
	case unknown && x.Positive() && y.Positive():
		return exact.Fresh(exact.Missing)
	case unknown:
		return x.Add(y.Sub(x).Mul(exact.Between(0, 1)))
	}
	return exact.Defined("x", exact.Rounded, func(prec uint) interval.I { return x.Enclose(prec).Hull(y.Enclose(prec)) })
}

// towers holds 1, 2, 2², 2^2², …, as far as any number here can go.
var towers = []exact.Num{
	exact.One, exact.Int(2), exact.Int(4), exact.Int(16), exact.Int(1 << 16),
	exact.FromInt(new(big.Int).Lsh(big.NewInt(1), 1<<16)),
}

// special evaluates a function that has a standard meaning, but no node of its own.
func (s scope) special(e syntax.Opaque, xs []exact.Num) (exact.Num, error) {
	switch x, y := xs[0], xs[len(xs)-1]; {
	case e.Func == "binom" && len(xs) == 2:
		return s.binomial(x, y), nil
	case (e.Func == "gcd" || e.Func == "lcm") && len(xs) == 2:
		if !x.IsWhole() || !y.IsWhole() {
			return x, fmt.Errorf("%s needs whole numbers", syntax.String(e))
		}
		gcd := exact.FromInt(new(big.Int).GCD(nil, nil, x.Rat().Num(), y.Rat().Num()))
		if e.Func == "gcd" || gcd.IsZero() {
			return gcd, nil
		}
		return x.Mul(y).Abs().Div(gcd), nil
	case e.Func == "logstar" && len(xs) == 1:
		count := 0
		for count < len(towers) && x.Cmp(towers[count]) > 0 {
			count++
		}
		return exact.Int(count), nil
	case (e.Func == "sin" || e.Func == "cos") && (s.Prec == 0 || x.Has(exact.Unknown)):
		return exact.Between(-1, 1), nil
	case len(xs) == 1 && !x.Has(exact.Unknown) && s.Prec > 0:
		s.spendOnBits(4 * logWork)
		if value, ok := interval.Trigonometric(e.Func, x.Enclose(s.Prec)); ok {
			return exact.Enclosed(value), nil
		}
	}
	refuse.Beyond("no method handles %s", syntax.String(e))
	return exact.Num{}, nil
}

// factorial starts from an earlier one, if that is near.
func (m *Machine) factorial(x exact.Num) exact.Num {
	k, whole := x.Int()
	if !whole {
		return x.Factorial()
	} else if m.factorials == nil {
		m.factorials = map[int]exact.Num{}
	}
	for below := k; below >= k-maxFactorialStep; below-- {
		if known, ok := m.factorials[below]; ok {
			m.factorials[k] = known.Mul(exact.FromInt(new(big.Int).MulRange(int64(below)+1, int64(k))))
			return m.factorials[k]
		}
	}
	m.factorials[k] = x.Factorial()
	return m.factorials[k]
}

const maxFactorialStep = 16

// binomial returns x choose k, which is 0 for a negative whole k.
func (s scope) binomial(x, k exact.Num) exact.Num {
	if !k.IsWhole() {
		return x.Factorial().Div(k.Factorial().Mul(x.Sub(k).Factorial()))
	}
	if rest := x.Sub(k); x.IsWhole() && x.Sign() >= 0 && rest.Cmp(k) < 0 {
		k = rest
	}
	if k.Sign() < 0 {
		return exact.Num{}
	}
	top, small := x.Int()
	if bottom, _ := k.Int(); small && 0 <= top && top < 1<<16 {
		value := exact.FromInt(new(big.Int).Binomial(int64(top), int64(bottom)))
		s.Work += bottom * value.Cost() / 2
		return value
	}
	product := exact.One
	for j := 0; exact.Int(j).Cmp(k) < 0; j++ {
		product = s.Spend(product.Mul(x.Sub(exact.Int(j))).Div(exact.Int(j + 1)))
	}
	return product
}
