package exact

import (
	"math/big"
	"sync"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/interval"
	"github.com/tightbound/tightbound/recurrence/internal/refuse"
	"github.com/tightbound/tightbound/recurrence/internal/render"
)

const (
	// MaxBits bounds the size of a power or a factorial.
	MaxBits = 1 << 22
	// trialLimit bounds the primes that factoring tries.
	trialLimit = 2000
)

var ratHalf = big.NewRat(1, 2)

func powRat(r *big.Rat, k *big.Int) *big.Rat {
	size := new(big.Int).Abs(k)
	bits := int64(max(r.Num().BitLen(), r.Denom().BitLen()) - 1)
	if bits > 0 && (size.BitLen() > 31 || size.Int64()*bits > MaxBits) {
		refuse.Beyond("a power has more than %d bits", MaxBits)
	}
	// The parts stay coprime, so they are set in place with no gcd.
	power := new(big.Rat).SetInt64(1)
	power.Num().Exp(r.Num(), size, nil)
	power.Denom().Exp(r.Denom(), size, nil)
	if k.Sign() < 0 {
		power.Inv(power)
	}
	return power
}

// PowInt returns x^k.
func (x Num) PowInt(k int) Num { return x.Pow(Int(k)) }

// Sqrt returns √x.
func (x Num) Sqrt() Num { return x.Pow(Frac(1, 2)) }

// Pow returns x^y.
func (x Num) Pow(y Num) Num {
	switch {
	case y.IsZero():
		return One
	case x.IsZero():
		if y.Sign() < 0 {
			refuse.Invalid("division by zero")
		}
		return x
	case x.symbolic == nil && y.IsWhole():
		return Num{rat: powRat(x.rat, y.rat.Num())}
	}
	k, whole := y.Int()
	if !whole {
		if x.Sign() < 0 {
			refuse.Beyond("(%v)^(%v) is not a real number", x, y)
		}
		return x.Ln().Mul(y).Exp()
	}
	if k < 0 {
		x, k = One.Div(x), -k
	}
	if k > MaxBits/64 {
		refuse.Beyond("the exponent %d is too large", k)
	}
	result := One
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

// Ln returns the natural logarithm of x.
func (x Num) Ln() Num {
	if x.Sign() <= 0 {
		refuse.Invalid("the logarithm of %v is not defined", x)
	}
	num, den := x.quotient()
	if len(num) > 1 || len(den) > 1 || !num[0].positiveAtoms() {
		return derived(logAtom, x).pow(ratOne)
	}
	result := lnInt(num[0].coef.Num()).Sub(lnInt(num[0].coef.Denom()))
	for _, f := range num[0].factors {
		var log Num
		switch f.atom.kind {
		case expAtom:
			log = f.atom.arg
		case primeAtom, baseAtom:
			log = derived(logAtom, f.atom.arg).pow(ratOne)
		default:
			log = derived(logAtom, f.atom.pow(ratOne)).pow(ratOne)
		}
		result = result.Add(log.Mul(FromRat(f.power)))
	}
	return result
}

// primorial is the product of the primes below trialLimit.
var primorial = sync.OnceValue(func() *big.Int {
	product := big.NewInt(1)
	var composite [trialLimit]bool
	for p := 2; p < trialLimit; p++ {
		if !composite[p] {
			product.Mul(product, big.NewInt(int64(p)))
			for multiple := p * p; multiple < trialLimit; multiple += p {
				composite[multiple] = true
			}
		}
	}
	return product
})

// lnInt writes ln k as a sum over k's prime factors, so that equal logarithms cancel.
func lnInt(k *big.Int) (result Num) {
	add := func(prime *big.Int, times int) {
		result = result.Add(derived(logAtom, FromInt(prime)).pow(ratOne).Mul(Int(times)))
	}
	if k.BitLen() == 1 {
		return result
	}
	if k.BitLen() > 1<<14 && k.TrailingZeroBits() != uint(k.BitLen()-1) {
		add(k, 1)
		return result
	}
	twos := k.TrailingZeroBits()
	rest := new(big.Int).Rsh(k, twos)
	if twos > 0 {
		add(big.NewInt(2), int(twos))
	}
	var prime, quo, rem big.Int
	small := new(big.Int).GCD(nil, nil, rest, primorial()) // the small primes of k, each once
	for p := int64(3); small.BitLen() > 1; p += 2 {
		if small.IsInt64() && p*p > small.Int64() {
			p = small.Int64()
		}
		if quo.QuoRem(small, prime.SetInt64(p), &rem); rem.Sign() != 0 {
			continue
		}
		small.Set(&quo)
		add(&prime, divideOut(rest, &prime))
	}
	for times := 1; rest.BitLen() > 1; times *= 2 {
		root := new(big.Int).Sqrt(rest)
		if quo.Mul(root, root).Cmp(rest) != 0 {
			add(rest, times)
			break
		}
		rest = root
	}
	return result
}

// divideOut divides k by p as often as it can, and returns how often. Squaring p keeps the divisions few.
func divideOut(k, p *big.Int) int {
	once := func() int {
		quo, rem := new(big.Int).QuoRem(k, p, new(big.Int))
		if rem.Sign() != 0 {
			return 0
		}
		k.Set(quo)
		return 1
	}
	if once() == 0 {
		return 0
	}
	squares := divideOut(k, new(big.Int).Mul(p, p))
	return 1 + 2*squares + once()
}

// Exp returns e^x.
func (x Num) Exp() Num {
	num, den := x.quotient()
	result := One
	for _, t := range num {
		if len(den) > 1 || len(t.factors) != 1 || t.factors[0].atom.kind != logAtom || t.factors[0].power.Cmp(ratOne) != 0 {
			unit := fromQuotient(sum{{ratOne, t.factors, t.key}}, den)
			result = result.Mul(derived(expAtom, unit).pow(t.coef))
			continue
		}
		switch arg := t.factors[0].atom.arg; {
		case t.coef.IsInt():
			result = result.Mul(arg.Pow(FromRat(t.coef)))
		case arg.symbolic == nil:
			result = result.Mul(derived(primeAtom, arg).pow(t.coef))
		case len(arg.num) == 1 && len(arg.den) == 1 && len(arg.num[0].factors) == 1 &&
			arg.num[0].coef.Cmp(ratOne) == 0 && arg.num[0].positiveAtoms():
			f := arg.num[0].factors[0]
			result = result.Mul(f.atom.pow(new(big.Rat).Mul(f.power, t.coef)))
		default:
			result = result.Mul(derived(baseAtom, arg).pow(t.coef))
		}
	}
	return result
}

// Factorial returns x! = Γ(x+1) for a rational x.
func (x Num) Factorial() Num {
	r := x.Rat()
	if r == nil {
		refuse.Beyond("cannot take the factorial of %v", x)
	}
	whole, ok := FromInt(floorRat(r)).Int()
	switch {
	case !ok || whole > MaxBits/20 || !r.IsInt() && max(whole, -whole) > 5000:
		refuse.Beyond("the factorial of %v is too large", x)
	case r.IsInt() && whole < 0:
		refuse.Invalid("the factorial of %v is not defined", x)
	case r.IsInt():
		return FromInt(new(big.Int).MulRange(1, int64(whole)))
	}
	s := x.Sub(Int(whole))
	result := Pi().Sqrt()
	// Γ(s)·Γ(1 - s) = π/sin(πs), which lets the two cancel where the sine has a formula.
	sineSquared := map[string]Num{"2/3": Frac(3, 4), "3/4": Frac(1, 2), "5/6": Frac(1, 4)}
	if square, ok := sineSquared[s.rat.RatString()]; ok {
		result = Pi().Div(square.Sqrt()).Div(s.Neg().Factorial())
	} else if s.rat.Cmp(ratHalf) != 0 {
		name := render.Call(render.Name("Γ"), s.Formula())
		result = named(name.String(), name, 0, func(prec uint) interval.I { return interval.Gamma(s.rat, prec) })
	}
	for k := 0; k <= whole; k++ {
		result = result.Mul(s.Add(Int(k)))
	}
	for k := -1; k > whole; k-- {
		result = result.Div(s.Add(Int(k)))
	}
	return result
}
