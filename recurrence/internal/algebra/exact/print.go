package exact

import (
	"math/big"
	"slices"

	"github.com/tightbound/tightbound/recurrence/internal/render"
)

// String writes x as a person would: 10/3, 1/√5, log₂3, (1 + √5)/2.
func (x Num) String() string { return x.Product().String() }

// Formula returns x laid out.
func (x Num) Formula() render.Formula { return x.Product().Formula() }

var ln = render.Function("ln")

// Product returns x as factors above and below a fraction bar.
func (x Num) Product() render.Product {
	if x.symbolic == nil {
		return ratProduct(x.Rat())
	}
	if p, ok := x.asLogarithm(); ok {
		return p
	}
	return x.num.product(len(x.den) == 1).Times(x.den.product(false).Inverse())
}

func ratProduct(r *big.Rat) render.Product { return render.Product{Coef: r} }

// asLogarithm writes a quotient of two logarithms as one, to another base.
func (x Num) asLogarithm() (render.Product, bool) {
	num, den := x.num, x.den
	if len(den) == 1 {
		last := num[len(num)-1].factors
		i := slices.IndexFunc(last, func(f factor) bool { return f.atom.kind == logAtom && f.power.Sign() < 0 })
		if i < 0 {
			return render.Product{}, false
		}
		den = last[i].atom.pow(ratOne).num
		num = num.times(den)
	}
	top, a, okTop := num.asLog()
	bottom, base, okBottom := den.asLog()
	if !okTop || !okBottom || base.symbolic != nil {
		return render.Product{}, false
	}
	coef := new(big.Rat).Quo(top, bottom)
	if a.symbolic == nil && coef.Sign() > 0 && coef.Num().BitLen() <= 3 && coef.Denom().BitLen() <= 3 {
		a, base, coef = a.Pow(FromInt(coef.Num())), base.Pow(FromInt(coef.Denom())), ratOne
	}
	return render.Product{Coef: coef, Above: []render.Formula{render.Log(base.Formula(), a.Formula())}}, true
}

// asLog writes s as coef·ln arg with arg > 1, if it is a sum of logarithms and arg is short.
func (s sum) asLog() (coef *big.Rat, arg Num, ok bool) {
	if len(s) == 0 {
		return nil, Num{}, false
	}
	coef, arg = s.content(), One
	for _, t := range s {
		times := new(big.Rat).Quo(t.coef, coef)
		if len(t.factors) != 1 || t.factors[0].atom.kind != logAtom || t.factors[0].power.Cmp(ratOne) != 0 ||
			times.Num().BitLen() > 5 {
			return nil, Num{}, false
		}
		arg = arg.Mul(t.factors[0].atom.arg.Pow(FromRat(times)))
	}
	if arg.symbolic != nil {
		return coef, arg, len(s) == 1
	}
	if arg.Cmp(One) < 0 {
		coef, arg = coef.Neg(coef), One.Div(arg)
	}
	return coef, arg, arg.rat.Num().BitLen() <= 20
}

// content returns the rational that leaves s with coprime whole coefficients and a positive value.
func (s sum) content() *big.Rat {
	num, den := new(big.Int), big.NewInt(1)
	for _, t := range s {
		num.GCD(nil, nil, num, t.coef.Num())
		common := new(big.Int).GCD(nil, nil, den, t.coef.Denom())
		den.Mul(den, common.Quo(t.coef.Denom(), common))
	}
	if s.sign() < 0 {
		num.Neg(num)
	}
	return new(big.Rat).SetFrac(num, den)
}

// product takes the content out of s. With signed, a negative sum of mixed signs stays negative: 1 - √5.
func (s sum) product(signed bool) render.Product {
	if len(s) == 1 {
		return s[0].product()
	}
	for _, f := range s[0].factors {
		lacks := func(t term) bool {
			return !slices.ContainsFunc(t.factors, func(g factor) bool {
				return g.atom.key == f.atom.key && g.power.Cmp(f.power) >= 0
			})
		}
		if f.atom.kind == logAtom && f.power.Sign() > 0 && !slices.ContainsFunc(s, lacks) {
			return f.product().Times(s.times(sum{newTerm(ratOne, []factor{f}).inverse()}).product(signed))
		}
	}
	if coef, arg, ok := s.asLog(); ok {
		return render.Product{Coef: coef, Above: []render.Formula{render.Apply(ln, arg.Formula())}}
	}
	content := s.content()
	if signed && slices.ContainsFunc(s, func(t term) bool { return t.coef.Sign() > 0 }) {
		content.Abs(content)
	}
	var plus, minus []render.Product
	for _, t := range s {
		t.coef = new(big.Rat).Quo(t.coef, content)
		if t.coef.Sign() > 0 {
			plus = append(plus, t.product())
		} else {
			minus = append(minus, t.product())
		}
	}
	return render.Product{Coef: content, Above: []render.Formula{render.Sum(append(plus, minus...)...)}}
}

func (t term) product() render.Product {
	p := ratProduct(t.coef)
	radicand := big.NewInt(1)
	for _, f := range t.factors {
		if f.atom.kind == primeAtom && f.power.Cmp(ratHalf) == 0 {
			radicand.Mul(radicand, f.atom.arg.rat.Num())
		} else {
			p = p.Times(f.product())
		}
	}
	if radicand.BitLen() == 1 {
		return p
	}
	root := render.Factors(render.Power(FromInt(radicand).Formula(), FromRat(ratHalf).Formula()))
	if new(big.Int).Rem(t.coef.Denom(), radicand).Sign() == 0 {
		root = root.Inverse()
		root.Coef = new(big.Rat).SetInt(radicand)
	}
	return root.Times(p)
}

func (f factor) product() render.Product {
	size := FromRat(new(big.Rat).Abs(f.power))
	var text render.Formula
	switch a := f.atom; a.kind {
	case expAtom:
		text = render.Power(render.Name("e"), a.arg.Mul(size).Formula())
	case logAtom:
		text = render.Power(render.Apply(ln, a.arg.Formula()), size.Formula())
	case namedAtom:
		text = render.Power(a.name, size.Formula())
	default:
		text = render.Power(a.arg.Formula(), size.Formula())
	}
	if f.power.Sign() < 0 {
		return render.Product{Below: []render.Formula{text}}
	}
	return render.Product{Above: []render.Formula{text}}
}

// LogArguments returns the rationals whose logarithms x holds, alone or as a short sum that is its divisor.
func (x Num) LogArguments() (args []Num) {
	if x.symbolic == nil {
		return nil
	}
	if _, arg, ok := x.den.asLog(); ok && arg.symbolic == nil && arg.rat.Num().BitLen() <= 4 {
		args = append(args, arg)
	}
	for _, t := range slices.Concat(x.num, x.den) {
		for _, f := range t.factors {
			if f.atom.kind == logAtom && f.atom.arg.symbolic == nil {
				args = append(args, f.atom.arg)
			}
		}
	}
	return args
}
