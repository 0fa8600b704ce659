package interval

import "math/big"

// narrow is the exponent below which a width is so small that a bound on the slope loses next to nothing.
const narrow = -24

// width returns an upper bound on the width of a known interval.
func (x I) width() *big.Float {
	if x.Hi.MantExp(nil) == x.Lo.MantExp(nil) {
		return up(64).Sub(x.Hi, x.Lo)
	}
	return add(up(64), x.Hi, new(big.Float).Neg(x.Lo))
}

// byEnds applies a rising function to each end of x.
func (x I) byEnds(f func(I) I) I {
	exact := max(x.Lo.Prec(), x.Hi.Prec())
	return f(Point(x.Lo, exact)).Hull(f(Point(x.Hi, exact))).Rounded(x.Prec())
}

// Exp returns e^x.
func (x I) Exp() I {
	if !x.Known() || max(x.Lo.MantExp(nil), x.Hi.MantExp(nil)) > 28 {
		return I{}
	}
	prec, w := x.Prec(), x.width()
	if w.Sign() > 0 && w.MantExp(nil) > narrow {
		return x.byEnds(I.Exp)
	} else if w.Sign() == 0 && x.Lo.Sign() == 0 {
		return Int(1, prec)
	}
	near := nearExp(x.Lo, prec+4)
	y := around(near, near.MantExp(nil)-int(prec)-3, prec)
	if w.Sign() > 0 { // e^w ≤ 1 + w(1 + 2^narrow)
		w.Add(w, new(big.Float).SetMantExp(w, narrow))
		y.Hi = add(up(prec), y.Hi, w.Mul(w, y.Hi))
	}
	return y
}

// Ln returns the natural logarithm, which is unknown unless x is positive.
func (x I) Ln() I {
	if x.Sign() <= 0 || max(-x.Lo.MantExp(nil), x.Hi.MantExp(nil)) >= 1<<30 {
		return I{}
	}
	prec, rise := x.Prec(), x.width()
	if rise.Quo(rise, x.Lo); rise.IsInf() || rise.Sign() > 0 && rise.MantExp(nil) > narrow {
		return x.byEnds(I.Ln)
	} else if rise.Sign() == 0 && x.Lo.Cmp(big.NewFloat(1)) == 0 {
		return Int(0, prec)
	}
	y := around(nearLn(x.Lo, prec+16), -int(prec)-16, prec)
	if rise.Sign() > 0 { // the slope is at most 1/x.Lo
		y.Hi = add(up(prec), y.Hi, rise)
	}
	return y
}

// Pi encloses π, by Machin's formula.
func Pi(prec uint) I {
	work := prec + 32
	arccot := func(k int64) I {
		sum, power := Int(0, work), Int(1, work).Div(Int(k, work))
		for j := int64(1); power.Abs().Hi.MantExp(nil) > -int(work); j += 2 {
			sum = sum.Add(power.Div(Int(j, work)))
			power = power.Div(Int(-k*k, work))
		}
		return sum.Add(power.PlusMinus())
	}
	return arccot(5).scaled(4).Sub(arccot(239).scaled(2)).Rounded(prec)
}

// Gamma encloses Γ(s) for 0 < s ≤ 1.
//
// Γ(s) = N^s·e^-N·Σ N^k/(s(s+1)…(s+k)) plus an integral from N on that is at most e^-N.
func Gamma(s *big.Rat, prec uint) I {
	work := prec + 32
	n, x := Int(int64(work), work), Rat(s, work)
	term := Int(1, work).Div(x)
	sum := term
	for k := int64(1); k <= 4*int64(work); k++ {
		term = term.Mul(n).Div(x.Add(Int(k, work)))
		sum = sum.Add(term)
	}
	// The terms left fall by a factor of 4 or more each.
	sum = sum.Add(term.PlusMinus())
	return n.Pow(s).Mul(sum).Add(Int(1, work).PlusMinus()).Mul(n.Neg().Exp()).Rounded(prec)
}

// Eta encloses 1 - 1/2^s + 1/3^s - …, for s > 0.
//
// The terms are moments of a positive measure on [0, 1]. So the weights that Cohen, Rodriguez Villegas
// and Zagier take from the Chebyshev polynomial Cₙ leave an error of at most 1/Cₙ(3) after n terms.
func Eta(s I) I {
	work := s.Prec() + 16
	n := int64(work)*2/5 + 2
	whole := func(k *big.Int) I { return Rat(new(big.Rat).SetInt(k), work) }
	d, before := big.NewInt(3), big.NewInt(1)
	for range n - 1 {
		d, before = before.Sub(new(big.Int).Mul(d, big.NewInt(6)), before), d
	}
	b, c := big.NewInt(-1), new(big.Int).Neg(d)
	sum, powers := Int(1, work).PlusMinus(), make([]I, n+1)
	for k := int64(1); k <= n; k++ {
		if !powers[k].Known() {
			powers[k] = Int(k, work).Ln().Mul(s).Neg().Exp()
		}
		for j := int64(2); j <= k && j*k <= n; j++ { // so that only primes cost a logarithm
			powers[j*k] = powers[j].Mul(powers[k])
		}
		sum = sum.Add(whole(c.Sub(b, c)).Mul(powers[k]))
		b.Quo(b.Mul(b, big.NewInt(2*(k-1+n)*(k-1-n))), big.NewInt((2*k-1)*k))
	}
	return sum.Div(whole(d)).Rounded(s.Prec())
}

// Zero encloses, to about prec bits, the zero of a continuous f that has just
// one in the bracket and changes sign there. The secant method proposes it,
// starting at guess, and a change of sign confirms it.
func Zero(f func(I) I, bracket I, guess *big.Float, prec uint) I {
	for _, work := range []uint{prec + 24, 2*prec + 128} {
		number := func() *big.Float { return new(big.Float).SetPrec(work) }
		x := number().Set(guess)
		for range 64 {
			step := number().SetMantExp(number().SetInt64(1), x.MantExp(nil)-int(prec)).SetPrec(work)
			lo, hi := Point(number().Sub(x, step), work), Point(number().Add(x, step), work)
			fLo, fHi := f(lo), f(hi)
			if fLo.Sign()*fHi.Sign() < 0 && !lo.Below(bracket) && !bracket.Below(hi) {
				return lo.Hull(hi)
			}
			// A wider secant gives a slope with enough good bits to double those of x.
			step.SetMantExp(step, int(prec/2))
			far := f(Point(number().Add(hi.Lo, step), work))
			slope := far.Sub(fHi)
			if slope.Sign() == 0 {
				break
			}
			move := number().Quo(fHi.Mid(), slope.Mid())
			x = number().Sub(hi.Lo, move.Mul(move, step))
		}
	}
	return I{}
}
