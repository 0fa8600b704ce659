// Package exact computes with real constants such as 10/3, 1/√5 and log₂3,
// and with unknown ones such as the c of cn.
//
// A number is a quotient of two sums of products of atoms: roots of primes,
// logarithms, exponentials and named values. Two numbers are called equal only
// when their difference cancels term by term, and unequal only when interval
// arithmetic parts them. If neither happens the comparison is refused.
package exact

import (
	"math/big"

	"github.com/tightbound/tightbound/recurrence/internal/refuse"
)

// A Num is an immutable real number. The zero value is 0.
type Num struct {
	_   [0]func() // == would compare pointers: use Is
	rat *big.Rat  // the value, if symbolic is nil
	*symbolic
}

// A symbolic number is a quotient, where den is sumOne or has several terms.
type symbolic struct{ num, den sum }

func ratio(num, den sum) Num { return Num{symbolic: &symbolic{num, den}} }

// One is the number 1.
var One = Int(1)

// Int returns k.
func Int(k int) Num {
	r := newRat()
	r.Num().SetInt64(int64(k))
	return Num{rat: r}
}

// Frac returns a/b.
func Frac(a, b int) Num { return Num{rat: big.NewRat(int64(a), int64(b))} }

// FromRat returns r, which the caller must not change afterwards.
func FromRat(r *big.Rat) Num { return Num{rat: r} }

// FromInt returns k.
func FromInt(k *big.Int) Num {
	r := newRat()
	r.Num().Set(k)
	return Num{rat: r}
}

// Rat returns x if it is rational, and otherwise nil. The caller must not change it.
func (x Num) Rat() *big.Rat {
	if x.symbolic == nil && x.rat == nil {
		return ratZero
	}
	return x.rat
}

// Int returns x if it is a whole number of at most 31 bits.
func (x Num) Int() (int, bool) {
	r := x.Rat()
	if r == nil || !r.IsInt() || r.Num().BitLen() > 31 {
		return 0, false
	}
	return int(r.Num().Int64()), true
}

// IsWhole reports whether x is an integer.
func (x Num) IsWhole() bool { return x.symbolic == nil && x.Rat().IsInt() }

// IsZero reports whether x has cancelled to 0.
func (x Num) IsZero() bool { return x.symbolic == nil && (x.rat == nil || x.rat.Sign() == 0) }

// Is reports whether x - y cancels to 0.
func (x Num) Is(y Num) bool {
	if x.symbolic == nil && y.symbolic == nil {
		return sameRat(x.Rat(), y.Rat())
	}
	return x.Sub(y).IsZero()
}

func (x Num) quotient() (num, den sum) {
	switch {
	case x.symbolic != nil:
		return x.num, x.den
	case x.IsZero():
		return nil, sumOne
	}
	return sum{{coef: x.rat}}, sumOne
}

func fromSum(s sum) Num {
	switch {
	case len(s) == 0:
		return Num{}
	case len(s) == 1 && s[0].key == "":
		return Num{rat: s[0].coef}
	}
	return ratio(s, sumOne)
}

func fromQuotient(num, den sum) Num {
	if len(num) == 0 || den.equal(sumOne) {
		return fromSum(num)
	}
	if len(den) == 1 {
		return fromSum(num.times(sum{den[0].inverse()}))
	}
	if q, ok := num.over(den); ok {
		return fromSum(q)
	}
	if c, ok := den.conjugate(); ok {
		return fromQuotient(num.times(c), den.times(c))
	}
	scale := new(big.Rat).Inv(den[0].coef)
	return ratio(num.scaled(scale), den.scaled(scale))
}

// Add returns x + y.
func (x Num) Add(y Num) Num {
	switch {
	case x.IsZero():
		return y
	case y.IsZero():
		return x
	case x.symbolic == nil && y.symbolic == nil:
		return Num{rat: addRat(x.rat, y.rat)}
	}
	a, b := x.quotient()
	c, d := y.quotient()
	if b.equal(d) {
		return fromQuotient(a.plus(c), b)
	}
	return fromQuotient(a.times(d).plus(c.times(b)), b.times(d))
}

// Neg returns -x.
func (x Num) Neg() Num {
	if x.symbolic == nil {
		return Num{rat: negRat(x.Rat())}
	}
	return ratio(x.num.scaled(ratMinusOne), x.den)
}

// Sub returns x - y.
func (x Num) Sub(y Num) Num {
	if x.IsWhole() && y.IsWhole() {
		r := newRat()
		r.Num().Sub(x.Rat().Num(), y.Rat().Num())
		return Num{rat: r}
	}
	return x.Add(y.Neg())
}

// Mul returns x·y.
func (x Num) Mul(y Num) Num {
	switch {
	case x.IsZero() || y.IsZero():
		return Num{}
	case x.symbolic == nil && y.symbolic == nil:
		return Num{rat: mulRat(x.rat, y.rat)}
	case x.symbolic == nil:
		return ratio(y.num.scaled(x.rat), y.den)
	case y.symbolic == nil:
		return y.Mul(x)
	}
	a, b := x.quotient()
	c, d := y.quotient()
	return product(a, b, c, d)
}

// Div returns x/y.
func (x Num) Div(y Num) Num {
	if y.IsZero() {
		refuse.Invalid("division by zero")
	}
	if y.symbolic == nil {
		return x.Mul(Num{rat: new(big.Rat).Inv(y.rat)})
	}
	a, b := x.quotient()
	d, c := y.quotient()
	return product(a, b, c, d)
}

// product returns (a/b)·(c/d), cancelling across first.
func product(a, b, c, d sum) Num {
	if len(d) > 1 {
		if q, ok := a.over(d); ok {
			a, d = q, sumOne
		}
	}
	if len(b) > 1 {
		if q, ok := c.over(b); ok {
			c, b = q, sumOne
		}
	}
	return fromQuotient(a.times(c), b.times(d))
}

// Abs returns |x|.
func (x Num) Abs() Num {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Parts splits x into rational multiples of distinct products of atoms, each
// under a key that names the product.
func (x Num) Parts() map[string]*big.Rat {
	num, den := x.quotient()
	parts := make(map[string]*big.Rat, len(num))
	for _, t := range num {
		parts[t.key+"/"+den.key()] = t.coef
	}
	return parts
}

func (x Num) key() string {
	num, den := x.quotient()
	return "(" + num.key() + "/" + den.key() + ")"
}

// Cost estimates the work of making x, in operations on small rationals.
func (x Num) Cost() int {
	if x.symbolic != nil {
		cost := 8
		for _, t := range x.num {
			cost += 2 + FromRat(t.coef).Cost()
		}
		return cost
	}
	// Whole numbers add in linear time; fractions take a gcd, which is quadratic.
	top, bottom := x.Rat().Num().BitLen()/64, denominator(x.Rat()).BitLen()/64
	return 1 + top/4 + bottom + top*bottom/32
}
