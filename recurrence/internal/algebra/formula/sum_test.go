package formula

import (
	"math/big"
	"math/rand"
	"testing"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/exact"
	"github.com/tightbound/tightbound/recurrence/internal/syntax"
)

// Each sum can be rearranged so that a further n takes few steps, if T never falls.
var rearranged = []string{
	"sum_{k=1}^{n-1} T(max(k, n-k))",
	"sum_{k=0}^{n} T(min(k+3, n-k))/n",
	"sum_{k=1}^{n} max(T(k-1), T(n-k))",
	"sum_{k=n/3}^{n/2} n min(T(n-k), T(k))",
	"sum_{k=0}^{n-1} (T(k) - T(n-1-k)/3 + 1)/n",
	"sum_{k=0}^{n-1} -(2(T(k) + T(n-k)))",
	"sum_{k=0}^{floor(n/2)} T(k + floor(n/2))",
	"sum_{k=0}^{n} min(2k, n/3) T(k)",
}

func TestRearrangedSumsKeepTheirValues(t *testing.T) {
	const last = 200
	for _, text := range rearranged {
		statements, err := syntax.Parse("T(n) = " + text)
		if err != nil {
			t.Fatal(err)
		}
		e := statements[0].Right.(syntax.Range)
		for _, dips := range [][]int{nil, {1}, {2}, {70}, {3, 150}} {
			values, random := make([]int, last+4), rand.New(rand.NewSource(1))
			for k := 1; k < len(values); k++ {
				values[k] = values[k-1] + random.Intn(5)
			}
			for _, k := range dips {
				values[k-1] += 1000
			}
			machine := func() *Machine {
				return &Machine{Context: t.Context(), Limit: 1 << 30, Callee: func(syntax.Call) Callee {
					return func(args []*big.Int) (exact.Num, error) { return exact.Int(values[args[0].Int64()]), nil }
				}}
			}
			quick, slow := machine(), machine()
			got, want := quick.Compile(e, "n"), scope{Machine: slow, names: []string{"n"}}.termByTerm(e)
			for n := 1; n <= last; n++ {
				x, err := got([]exact.Num{exact.Int(n)})
				if y, _ := want([]exact.Num{exact.Int(n)}); err != nil || !x.Is(y) {
					t.Fatalf("%s at %d, with dips at %v: got %v, %v; want %v", text, n, dips, x, err, y)
				}
			}
			if dips == nil && quick.Work > 100*last {
				t.Errorf("%s takes %d steps, and %d term by term", text, quick.Work, slow.Work)
			}
		}
	}
}
