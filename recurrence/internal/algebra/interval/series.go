package interval

import (
	"math"
	"math/big"
	"sync/atomic"
)

// The series are summed in whole numbers that count units of 2^-work, which is far quicker than in
// intervals. Each step is then wrong by a few units, and guardBits more bits than were asked for
// make up for 64 units a step, over more steps than any precision in use can take.
const guardBits = 32

// units returns x·2^work, cut to a whole number.
func units(x *big.Float, work int) *big.Int {
	z, _ := new(big.Float).SetMantExp(x, work).Int(nil)
	return z
}

// scaledFloat returns z·2^exp exactly.
func scaledFloat(z *big.Int, exp int) *big.Float {
	x := new(big.Float).SetInt(z)
	return x.SetMantExp(x, exp)
}

// halvings returns how often to halve x for its Taylor series to be short. Then |x| < 1/2.
func halvings(x *big.Float, prec uint) int {
	return max(0, x.MantExp(nil)+int(math.Sqrt(float64(prec)))+4)
}

// taylor returns cosh y and sinh y, or cos y and sin y, for |y| < 1/2 given to within a unit.
// Each term is wrong by at most 3 units, and so is the tail that follows a term of 0.
func taylor(y *big.Int, work uint, circular bool) (even, odd *big.Int) {
	var sums [2]big.Int
	var term, product, divisor, rest big.Int
	sums[0].Set(term.SetBit(&term, int(work), 1))
	for k := int64(1); term.Sign() != 0; k++ {
		if divisor.SetInt64(k); circular && k%2 == 0 {
			divisor.Neg(&divisor)
		}
		term.QuoRem(product.Rsh(product.Mul(&term, y), work), &divisor, &rest)
		sums[k%2].Add(&sums[k%2], &term)
	}
	return &sums[0], &sums[1]
}

// nearExp returns e^x with a relative error below 2^-prec, for |x| < 2^30.
// It squares e^(x/2^h) h times, and each squaring doubles the error and adds a unit.
func nearExp(x *big.Float, prec uint) *big.Float {
	h := halvings(x, prec)
	work := int(prec) + h + guardBits
	power, odd := taylor(units(x, work-h), uint(work), false)
	power.Add(power, odd)
	var square big.Int
	exp := -work
	for range h {
		cut := square.Mul(power, power).BitLen() - work - 1
		power.Rsh(&square, uint(cut))
		exp = 2*exp + cut
	}
	return scaledFloat(power, exp)
}

// nearLn returns ln x with an error below 2^-prec, for x between 2^(-2^30) and 2^(2^30).
// For any guess y, ln x = y + 2(z + z³/3 + …), where z = (t - 1)/(t + 1) and t = x/e^y.
func nearLn(x *big.Float, prec uint) *big.Float {
	work, guess := prec+guardBits, guessByFloat
	if prec <= maxTablePrec {
		guess = guessByTable
	}
	sum, z := guess(x, work)
	var one, square, term, divisor, rest big.Int
	one.SetBit(&one, int(work), 1)
	z.QuoRem(term.Lsh(term.Sub(z, &one), work), divisor.Add(z, &one), &rest)
	// z is small, so its powers are wrong by less than 2 units.
	square.Rsh(square.Mul(z, z), work)
	for k := int64(1); z.BitLen() > 1; k += 2 {
		term.QuoRem(z, divisor.SetInt64(k), &rest)
		sum.Add(sum, &term)
		z.Rsh(term.Mul(z, &square), work)
	}
	return scaledFloat(sum, 1-int(work))
}

// guessByFloat returns y/2 and t in units. t is within 2^-20 of 1, and wrong by less than 2^(guardBits-3) units.
func guessByFloat(x *big.Float, work uint) (half, t *big.Int) {
	var scaled big.Float
	exponent := x.MantExp(&scaled)
	mantissa, _ := scaled.Float64()
	y := big.NewFloat(math.Log(mantissa) + float64(exponent)*math.Ln2)
	scaled.SetPrec(work).Mul(x, nearExp(new(big.Float).Neg(y), work-guardBits+4))
	return units(y, int(work)-1), units(&scaled, int(work))
}

// guessByTable is guessByFloat with e^y the leading bits of x, which spares it an exponential.
func guessByTable(x *big.Float, work uint) (half, t *big.Int) {
	shift := x.MantExp(nil) - tableBits
	t = units(x, int(work)-shift)
	leading := new(big.Int).Rsh(t, work)
	half = big.NewInt(int64(shift))
	half.Add(half.Mul(half, lnOfSmall(2)), lnOfSmall(leading.Int64()))
	return half.Rsh(half, tableWork+1-work), t.Quo(t, leading)
}

const (
	tableBits    = 9
	maxTablePrec = 256
	tableWork    = maxTablePrec + guardBits + 32 // ln 2 is multiplied by up to 2^30
)

var lnTable [1 << tableBits]atomic.Pointer[big.Int]

// lnOfSmall returns ln k in units of 2^-tableWork.
func lnOfSmall(k int64) *big.Int {
	if lnTable[k].Load() == nil {
		lnTable[k].Store(units(nearLn(big.NewFloat(float64(k)), tableWork), tableWork))
	}
	return lnTable[k].Load()
}

// nearSinCos returns sin x and cos x with errors below 2^-prec. It squares e^(ix/2^h) as nearExp does.
func nearSinCos(x *big.Float, prec uint) (sin, cos *big.Float) {
	h := halvings(x, prec)
	work := int(prec) + h + guardBits
	c, s := taylor(units(x, work-h), uint(work), true)
	var sum, difference, product big.Int
	for range h {
		sum.Add(c, s)
		difference.Sub(c, s)
		s.Rsh(product.Mul(c, s), uint(work-1))
		c.Rsh(product.Mul(&sum, &difference), uint(work))
	}
	return scaledFloat(s, -work), scaledFloat(c, -work)
}

// around encloses, with prec bits, the numbers within 2^exp of x.
func around(x *big.Float, exp int, prec uint) I {
	radius := big.NewFloat(1)
	radius.SetMantExp(radius, exp)
	return finite(down(prec).Sub(x, radius), up(prec).Add(x, radius))
}
