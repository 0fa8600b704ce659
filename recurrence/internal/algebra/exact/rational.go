package exact

import "math/big"

// Arithmetic on rationals, which is most of a long evaluation. It differs from that of math/big in
// allocating less, and in taking gcds of the operands' parts, not of the result's, which are longer.

// newRat returns 0, with room for a short numerator in the same allocation.
func newRat() *big.Rat {
	r := new(struct {
		big.Rat
		words [4]big.Word
	})
	r.Num().SetBits(r.words[:0])
	return &r.Rat
}

// over sets the denominator of a whole r to a positive d that shares no factor with it.
func over(r *big.Rat, d *big.Int) *big.Rat {
	if d.BitLen() > 1 && r.Sign() != 0 {
		r.SetInt(r.Num()).Denom().Set(d)
	}
	return r
}

// coprime divides a and a positive b by their gcd. The results may be the arguments.
func coprime(a, b *big.Int) (x, y, gcd *big.Int) {
	if b.BitLen() == 1 {
		return a, b, b
	} else if gcd = new(big.Int).GCD(nil, nil, a, b); gcd.BitLen() == 1 {
		return a, b, gcd
	}
	return new(big.Int).Quo(a, gcd), new(big.Int).Quo(b, gcd), gcd
}

var intOne = big.NewInt(1)

func denominator(r *big.Rat) *big.Int {
	if r.IsInt() {
		return intOne
	}
	return r.Denom()
}

func addRat(x, y *big.Rat) *big.Rat {
	r := newRat()
	if x.IsInt() && y.IsInt() {
		r.Num().Add(x.Num(), y.Num())
		return r
	}
	var left, right big.Int
	b, d, common := coprime(denominator(x), denominator(y))
	top, common, _ := coprime(left.Add(left.Mul(x.Num(), d), right.Mul(y.Num(), b)), common)
	r.Num().Set(top)
	return over(r, left.Mul(right.Mul(b, common), d))
}

func mulRat(x, y *big.Rat) *big.Rat {
	if isOne(x) {
		return y
	} else if isOne(y) {
		return x
	}
	r := newRat()
	a, d, _ := coprime(x.Num(), denominator(y))
	c, b, _ := coprime(y.Num(), denominator(x))
	if r.Num().Mul(a, c); b.BitLen() == 1 {
		return over(r, d)
	}
	return over(r, new(big.Int).Mul(b, d))
}

func negRat(x *big.Rat) *big.Rat {
	r := newRat()
	r.Num().Neg(x.Num())
	return over(r, denominator(x))
}

func sameRat(x, y *big.Rat) bool {
	return x.Num().Cmp(y.Num()) == 0 && denominator(x).Cmp(denominator(y)) == 0
}

func isOne(r *big.Rat) bool { return r.IsInt() && r.Num().Cmp(intOne) == 0 }

func floorRat(r *big.Rat) *big.Int { return new(big.Int).Div(r.Num(), denominator(r)) }
