// Package interval encloses real numbers between two big floats. Every
// operation rounds outwards, so the true value is always inside.
package interval

import "math/big"

// An I is a closed interval, whose ends must not be changed. The zero value is unknown:
// it may be any number, and so may every result computed from it.
type I struct{ Lo, Hi *big.Float }

func down(prec uint) *big.Float { return new(big.Float).SetPrec(prec).SetMode(big.ToNegativeInf) }
func up(prec uint) *big.Float   { return new(big.Float).SetPrec(prec).SetMode(big.ToPositiveInf) }

// Rat encloses r with prec bits.
func Rat(r *big.Rat, prec uint) I { return I{down(prec).SetRat(r), up(prec).SetRat(r)} }

// Int encloses k with prec bits.
func Int(k int64, prec uint) I { return I{down(prec).SetInt64(k), up(prec).SetInt64(k)} }

// Point encloses x with prec bits.
func Point(x *big.Float, prec uint) I { return I{down(prec).Set(x), up(prec).Set(x)} }

// Known reports whether x says anything.
func (x I) Known() bool { return x.Lo != nil }

// Prec returns the working precision of x.
func (x I) Prec() uint {
	if !x.Known() {
		return 64
	}
	return x.Lo.Prec()
}

// finite turns an overflow into an unknown, and rounds an underflow outwards, which big floats do not.
func finite(lo, hi *big.Float) I {
	if lo.IsInf() || hi.IsInf() {
		return I{}
	}
	if lo.Sign() == 0 && lo.Acc() == big.Above {
		lo.SetMantExp(lo.SetInt64(-1), big.MinExp)
	}
	if hi.Sign() == 0 && hi.Acc() == big.Below {
		hi.SetMantExp(hi.SetInt64(1), big.MinExp)
	}
	return I{lo, hi}
}

// Sign returns the sign of every number in x, or 0 if they differ or x holds 0.
func (x I) Sign() int {
	switch {
	case x.Known() && x.Lo.Sign() > 0:
		return 1
	case x.Known() && x.Hi.Sign() < 0:
		return -1
	}
	return 0
}

// Below reports whether all of x is less than all of y.
func (x I) Below(y I) bool { return x.Known() && y.Known() && x.Hi.Cmp(y.Lo) < 0 }

// Mid returns the midpoint of a known interval.
func (x I) Mid() *big.Float {
	m := add(new(big.Float).SetPrec(x.Prec()), x.Lo, x.Hi)
	return m.SetMantExp(m, -1)
}

// GoodBits returns the number of leading bits on which the ends of a known interval about agree.
func (x I) GoodBits() uint {
	width := x.width()
	if width.Sign() == 0 {
		return x.Prec()
	}
	return uint(max(0, x.Hi.MantExp(nil)-width.MantExp(nil)))
}

// Neg returns -x.
func (x I) Neg() I {
	if !x.Known() {
		return x
	}
	return I{down(x.Prec()).Neg(x.Hi), up(x.Prec()).Neg(x.Lo)}
}

// Abs returns |x|.
func (x I) Abs() I {
	switch {
	case !x.Known() || x.Lo.Sign() >= 0:
		return x
	case x.Hi.Sign() <= 0:
		return x.Neg()
	}
	return I{down(x.Prec()), x.PlusMinus().Hi}
}

// PlusMinus returns the least interval that holds x and -x.
func (x I) PlusMinus() I { return x.Hull(x.Neg()) }

// Hull returns the least interval that holds x and y.
func (x I) Hull(y I) I {
	if !x.Known() || !y.Known() {
		return I{}
	}
	if y.Lo.Cmp(x.Lo) < 0 {
		x.Lo = y.Lo
	}
	if y.Hi.Cmp(x.Hi) > 0 {
		x.Hi = y.Hi
	}
	return x
}

// Add returns x + y.
func (x I) Add(y I) I {
	if !x.Known() || !y.Known() {
		return I{}
	}
	prec := max(x.Prec(), y.Prec())
	return finite(add(down(prec), x.Lo, y.Lo), add(up(prec), x.Hi, y.Hi))
}

// add sets z to x + y. Big floats would shift one term to the scale of the other, however far that is.
// But a term below the last bit of both the sum and the other term counts by its sign alone.
func add(z, x, y *big.Float) *big.Float {
	if x.MantExp(nil) < y.MantExp(nil) {
		x, y = y, x
	}
	last := int64(x.MantExp(nil)) - int64(max(z.Prec(), x.Prec())) - 4
	if x.Sign() != 0 && y.Sign() != 0 && int64(y.MantExp(nil)) < last {
		y = new(big.Float).SetMantExp(big.NewFloat(float64(y.Sign())), int(last))
	}
	return z.Add(x, y)
}

// Sub returns x - y.
func (x I) Sub(y I) I { return x.Add(y.Neg()) }

// Mul returns x·y.
func (x I) Mul(y I) I {
	if !x.Known() || !y.Known() {
		return I{}
	}
	prec := max(x.Prec(), y.Prec())
	product := func(a, b, c, d *big.Float) I { return finite(down(prec).Mul(a, b), up(prec).Mul(c, d)) }
	switch {
	case x.Lo.Sign() >= 0 && y.Lo.Sign() >= 0:
		return product(x.Lo, y.Lo, x.Hi, y.Hi)
	case x.Hi.Sign() <= 0 && y.Hi.Sign() <= 0:
		return product(x.Hi, y.Hi, x.Lo, y.Lo)
	case x.Hi.Sign() <= 0 && y.Lo.Sign() >= 0:
		return product(x.Lo, y.Hi, x.Hi, y.Lo)
	case x.Lo.Sign() >= 0 && y.Hi.Sign() <= 0:
		return product(x.Hi, y.Lo, x.Lo, y.Hi)
	}
	return product(x.Lo, y.Hi, x.Hi, y.Hi).Hull(product(x.Hi, y.Lo, x.Lo, y.Lo))
}

// Div returns x/y, which is unknown if y holds 0.
func (x I) Div(y I) I {
	if !x.Known() || y.Sign() == 0 {
		return I{}
	} else if y.Sign() < 0 {
		x, y = x.Neg(), y.Neg()
	}
	prec, forLo, forHi := max(x.Prec(), y.Prec()), y.Hi, y.Lo
	if x.Lo.Sign() < 0 {
		forLo = y.Lo
	}
	if x.Hi.Sign() < 0 {
		forHi = y.Hi
	}
	return finite(down(prec).Quo(x.Lo, forLo), up(prec).Quo(x.Hi, forHi))
}

// Times returns r·x, in time linear in the precision if r is short.
func (x I) Times(r *big.Rat) I {
	whole := func(k *big.Int) I {
		point := new(big.Float).SetInt(k) // with 64 bits
		return I{point, point}
	}
	prec := x.Prec()
	if r.Num().BitLen() > 64 || !r.IsInt() && r.Denom().BitLen() > 64 {
		return x.Mul(Rat(r, prec))
	}
	if r.Num().BitLen() != 1 {
		x = x.Mul(whole(r.Num()))
	} else if r.Sign() < 0 {
		x = x.Neg()
	}
	if !r.IsInt() && x.Known() {
		if d := r.Denom(); d.TrailingZeroBits() == uint(d.BitLen()-1) {
			x = x.scaled(1 - d.BitLen())
		} else {
			x = x.Div(whole(d))
		}
	}
	return x.Rounded(prec)
}

// PowInt returns x^k.
func (x I) PowInt(k int64) I {
	if k == 1 {
		return x
	}
	result := Int(1, x.Prec())
	if k < 0 {
		return result.Div(x.PowInt(-k))
	}
	if k%2 == 0 {
		x = x.Abs()
	}
	for ; k > 0; k >>= 1 {
		if k&1 == 1 {
			result = result.Mul(x)
		}
		if k > 1 {
			x = x.Mul(x)
		}
	}
	return result
}

// Pow returns x^e. Unless e is whole, x must be positive.
func (x I) Pow(e *big.Rat) I {
	if e.IsInt() && e.Num().IsInt64() {
		return x.PowInt(e.Num().Int64())
	}
	if e.Denom().Cmp(big.NewInt(2)) == 0 && e.Num().BitLen() < 8 && x.Sign() > 0 {
		// Sqrt is within an ulp, but need not round in the direction asked.
		work := x.Prec() + 8
		root := Point(down(work).Sqrt(x.Lo), work)
		if x.Hi.Cmp(x.Lo) != 0 {
			root.Hi = up(work).Sqrt(x.Hi)
		}
		return root.Add(root.scaled(2 - int(work)).PlusMinus()).PowInt(e.Num().Int64()).Rounded(x.Prec())
	}
	return x.Ln().Mul(Rat(e, x.Prec())).Exp()
}

// scaled returns x·2^k.
func (x I) scaled(k int) I {
	return finite(new(big.Float).SetMantExp(x.Lo, k), new(big.Float).SetMantExp(x.Hi, k))
}

// Rounded returns x with a working precision of prec bits.
func (x I) Rounded(prec uint) I {
	if !x.Known() || x.Lo.Prec() == prec && x.Hi.Prec() == prec {
		return x
	}
	return I{down(prec).Set(x.Lo), up(prec).Set(x.Hi)}
}
