package interval

import (
	"math"
	"math/big"
	"slices"
)

// Trigonometric returns the circular or hyperbolic function of that name, such as "sin", if it is one.
func Trigonometric(name string, x I) (I, bool) {
	switch up, down := x.Exp, x.Neg().Exp; name {
	case "sinh":
		return up().Sub(down()).scaled(-1), true
	case "cosh":
		return up().Add(down()).scaled(-1), true
	case "tanh":
		return up().Sub(down()).Div(up().Add(down())), true
	case "arctan":
		return x.arctan(), true
	}
	if !x.Known() {
		return x, slices.Contains([]string{"sin", "cos", "tan", "cot"}, name)
	}
	// Neither function has a slope above 1.
	middle := Point(x.Mid(), x.Prec())
	sin, cos := middle.sinCos()
	switch off := x.Sub(middle).PlusMinus(); name {
	case "sin":
		return sin.Add(off), true
	case "cos":
		return cos.Add(off), true
	case "tan":
		return sin.Add(off).Div(cos.Add(off)), true
	case "cot":
		return cos.Add(off).Div(sin.Add(off)), true
	}
	return I{}, false
}

// sinCos returns the sine and the cosine of a point.
func (x I) sinCos() (sin, cos I) {
	prec, size := x.Prec(), x.Lo.MantExp(nil)
	one := Int(1, prec)
	if size > int(prec) { // x has no bits left within a turn
		return one.PlusMinus(), one.PlusMinus()
	} else if x.Lo.Sign() == 0 || size < -int(prec) {
		rest := x.PowInt(2).PlusMinus()
		return x.Mul(one.Add(rest)), one.Add(rest)
	}
	work := prec + uint(max(0, -size)) + 16
	s, c := nearSinCos(x.Lo, work)
	return around(s, -int(work), prec), around(c, -int(work), prec)
}

// arctan uses that, for a close guess y, arctan x = y + z - z³/3 + …, where z = tan(arctan x - y).
func (x I) arctan() I {
	if !x.Known() {
		return x
	} else if x.Lo.Cmp(x.Hi) != 0 {
		return x.byEnds(I.arctan)
	}
	work := x.Prec() + 64
	near, _ := x.Lo.Float64()
	sum := Point(big.NewFloat(math.Atan(near)), work)
	sin, cos := sum.sinCos()
	z := x.Mul(cos).Sub(sin).Div(cos.Add(x.Mul(sin)))
	square := z.PowInt(2).Neg()
	for k := int64(1); k < int64(work)/48; k += 2 {
		sum, z = sum.Add(z.Div(Int(k, work))), z.Mul(square)
	}
	return sum.Add(z.PlusMinus()).Rounded(x.Prec())
}
