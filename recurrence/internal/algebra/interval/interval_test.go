package interval

import (
	"math/big"
	"math/rand"
	"testing"
)

func holds(x I, decimal string) bool {
	want, _ := new(big.Rat).SetString(decimal)
	slack := Rat(new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Exp(big.NewInt(10), big.NewInt(39), nil)),
		256).PlusMinus()
	near := Rat(want, 256).Add(slack)
	return x.Known() && !x.Below(near) && !near.Below(x)
}

func TestKnownValues(t *testing.T) {
	for _, prec := range []uint{24, 64, 130, 700} {
		sin, cos := Int(1, prec).sinCos()
		for want, got := range map[string]I{
			"2.7182818284590452353602874713526624977572": Int(1, prec).Exp(),
			"0.6931471805599453094172321214581765680755": Int(2, prec).Ln(),
			"0.8414709848078965066525023216302989996226": sin,
			"0.5403023058681397174009366074429766037323": cos,
			"1.1071487177940905030170654601785370400700": Int(2, prec).arctan(),
			"3.1415926535897932384626433832795028841972": Pi(prec),
			"0.8224670334241132182362075833230125946095": Eta(Int(2, prec)),
			"1.4142135623730950488016887242096980785697": Int(2, prec).Pow(big.NewRat(1, 2)),
			"1.7724538509055160272981674833411451827975": Gamma(big.NewRat(1, 2), prec),
			"1.2599210498948731647672106072782283505703": Zero(func(x I) I { return x.PowInt(3).Sub(Int(2, prec)) },
				I{}, big.NewFloat(1.26), prec),
		} {
			if !holds(got, want) || got.GoodBits()+8 < prec {
				t.Errorf("at %d bits: [%v, %v] is wide or misses %s", prec, got.Lo, got.Hi, want)
			}
		}
	}
}

// An enclosure at low precision must hold the one at high precision.
func TestEnclosuresNest(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for range 500 {
		a, b := big.NewRat(random.Int63n(2000)-1000, random.Int63n(50)+1),
			big.NewRat(random.Int63n(2000)+1, random.Int63n(999)+1)
		at := func(prec uint) []I {
			x, y := Rat(a, prec), Rat(b, prec)
			wide := x.Hull(y.Neg())
			return []I{x.Exp(), y.Ln(), x.Div(y), x.Mul(y).Sub(x), x.Mul(y.Neg()), y.Mul(x),
				x.Times(big.NewRat(3, 8)), x.PowInt(5), y.Pow(a), y.Pow(big.NewRat(1, 2)),
				wide.Mul(wide), wide.Exp(), y.PowInt(7).Ln(), y.Pow(big.NewRat(-3, 2)), wide.arctan(),
				wide.Times(a), x.Times(b), y.Times(big.NewRat(-1, 3)), wide.Div(y), wide.Div(y.Neg())}
		}
		fine := at(200)
		for i, coarse := range at(20) {
			if coarse.Lo.Cmp(fine[i].Lo) > 0 || coarse.Hi.Cmp(fine[i].Hi) < 0 {
				t.Fatalf("operation %d on %v and %v: [%v, %v] misses %v", i, a, b, coarse.Lo, coarse.Hi, fine[i].Lo)
			}
		}
	}
}

// The enclosures round to fewer bits, which would hide a fault in a series' bound on its error.
func TestSeriesKeepTheirErrorBounds(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for range 500 {
		x := new(big.Float).SetMantExp(big.NewFloat(1+random.Float64()), random.Intn(60)-35)
		signed, prec := new(big.Float).Mul(x, big.NewFloat(float64(2*random.Intn(2)-1))), 8+uint(random.Intn(300))
		at := func(prec uint) []*big.Float {
			sin, cos := nearSinCos(signed, prec)
			return []*big.Float{nearExp(signed, prec), nearLn(x, prec), sin, cos}
		}
		fine := at(2*prec + 100)
		for i, coarse := range at(prec) {
			off := new(big.Float).Sub(coarse, fine[i])
			if i == 0 {
				off.Quo(off, fine[i])
			}
			if off.Sign() != 0 && off.MantExp(nil) > -int(prec) {
				t.Fatalf("function %d at %v with %d bits is off by 2^%d", i, signed, prec, off.MantExp(nil))
			}
		}
	}
}

// A narrow interval is evaluated at one end only.
func TestNarrowIntervalsHoldBothEnds(t *testing.T) {
	sin := func(x I) I { y, _ := Trigonometric("sin", x); return y }
	for _, at := range []float64{1e-9, 0.3, 1, 7, 1e4} {
		for _, width := range []int{-10, narrow - 1, -60} {
			lo := Point(big.NewFloat(at), 200)
			hi := lo.Add(lo.scaled(width - max(lo.Lo.MantExp(nil), 0)))
			for i, f := range []func(I) I{I.Exp, I.Ln, sin} {
				got, want := f(lo.Hull(hi)), f(lo).Hull(f(hi))
				if got.Lo.Cmp(want.Lo) > 0 || got.Hi.Cmp(want.Hi) < 0 {
					t.Errorf("function %d on [%v, %v] misses an end", i, lo.Lo, hi.Hi)
				}
			}
		}
	}
}

func TestFarApartInSize(t *testing.T) {
	one := Int(1, 64)
	tiny := one.scaled(-2_000_000_000)
	if sum := one.Add(tiny); sum.Lo.Cmp(one.Lo) != 0 || sum.Hi.Cmp(one.Add(one.scaled(-63)).Hi) != 0 {
		t.Errorf("1 + tiny is in [%v, %v]", sum.Lo, sum.Hi)
	}
	if rest := one.Sub(tiny); rest.Hi.Cmp(one.Hi) != 0 || rest.Lo.Cmp(one.Sub(one.scaled(-64)).Lo) != 0 {
		t.Errorf("1 - tiny is in [%v, %v]", rest.Lo, rest.Hi)
	}
	if tiny.Mul(tiny).Hi.Sign() <= 0 || tiny.Neg().Div(one.Div(tiny)).Lo.Sign() >= 0 {
		t.Error("a number too small for a float is taken for 0")
	}
}

func TestUnknowns(t *testing.T) {
	around := Int(1, 64).PlusMinus()
	for i, x := range []I{Int(1, 64).Div(around), around.Ln(), Int(1<<40, 64).Exp(), I{}.Add(around)} {
		if x.Known() {
			t.Errorf("case %d is [%v, %v], want unknown", i, x.Lo, x.Hi)
		}
	}
}
