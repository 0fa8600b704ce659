package exact

import (
	"math/big"
	"math/rand"
	"testing"
)

// The strings are equal only if the result is in lowest terms.
func TestRationalsAgreeWithMathBig(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	part := func() *big.Int { return new(big.Int).MulRange(1+random.Int63n(8), random.Int63n(1<<random.Intn(8))) }
	some := func() *big.Rat {
		r := new(big.Rat).SetFrac(part(), part())
		return r.Mul(r, big.NewRat(random.Int63n(7)-3, 1))
	}
	for range 3000 {
		a, b := some(), some()
		x, y := FromRat(new(big.Rat).Set(a)), FromRat(new(big.Rat).Set(b))
		check := func(operation string, got Num, want *big.Rat) {
			if got.Rat().String() != want.String() {
				t.Fatalf("%v %s %v: got %v, want %v", a, operation, b, got.Rat(), want)
			}
		}
		check("+", x.Add(y), new(big.Rat).Add(a, b))
		check("-", x.Sub(y), new(big.Rat).Sub(a, b))
		check("·", x.Mul(y), new(big.Rat).Mul(a, b))
		if b.Sign() != 0 {
			check("/", x.Div(y), new(big.Rat).Quo(a, b))
		}
		check("left alone beside", x, a)
		check("left alone beside", y, b)
	}
}

func TestDivideOut(t *testing.T) {
	for want := range int64(70) {
		k := new(big.Int).Exp(big.NewInt(3), big.NewInt(want), nil)
		if got := divideOut(k.Mul(k, big.NewInt(10)), big.NewInt(3)); int64(got) != want || k.Cmp(big.NewInt(10)) != 0 {
			t.Errorf("10·3^%d: got %d times, leaving %v", want, got, k)
		}
	}
}
