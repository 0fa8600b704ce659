package formula

import (
	"fmt"
	"testing"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/exact"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/tree"
	"github.com/tightbound/tightbound/recurrence/internal/syntax"
)

func compiled(t *testing.T, m *Machine, text string) Func {
	statements, err := syntax.Parse("T(n) = " + text)
	if err != nil {
		t.Fatal(err)
	}
	m.Context, m.Limit = t.Context(), 1<<30
	return m.Compile(statements[0].Right, "n")
}

func TestConditionsAtTies(t *testing.T) {
	m := &Machine{Context: t.Context(), Limit: 1 << 30}
	statements, _ := syntax.Parse("T(n) = sqrt(n) - lg(n)")
	atMost := m.CompileTest([]syntax.Condition{{Left: statements[0].Right, Rel: syntax.Le, Right: tree.Int(0)}}, "n")
	for n := range 40 {
		if got := atMost([]exact.Num{exact.Int(n)}); got != (4 <= n && n <= 16) {
			t.Errorf("√n ≤ lg n is %v at %d", got, n)
		}
	}
}

// The formulas are whole, zero, negative or undefined at some n.
func TestEnclosuresAgreeWithExactValues(t *testing.T) {
	for _, text := range []string{
		"lg(n)", "n - sqrt(n)", "n/lg(n)", "3 - log_3(n)", "n^(2/3)", "n^(-3/2)", "lg(lg(n))", "sqrt(n - 5)", "-ln(n/7)",
		"2^sqrt(n)", "n^sqrt(2)", "e^(n/9)", "(n - 4)^(n/2)", "n^(1/n)", "(5 - 3n)/7", "pi n",
		"sum_{k=1}^{n/9} (sqrt(n + k) + floor(ln(k + n/2)))",
	} {
		value, rough := compiled(t, new(Machine), text), compiled(t, &Machine{Prec: 64, Inexact: true}, text)
		floor, ceil := compiled(t, new(Machine), "floor("+text+")"), compiled(t, new(Machine), "ceil("+text+")")
		for n := range 130 {
			at := []exact.Num{exact.Int(n)}
			want, undefined := value(at)
			near, err1 := rough(at)
			low, err2 := floor(at)
			high, err3 := ceil(at)
			for _, err := range []error{err1, err2, err3} {
				if (err == nil) != (undefined == nil) {
					t.Fatalf("%s at %d: error %v, want %v", text, n, err, undefined)
				}
			}
			if undefined != nil {
				continue
			}
			if x, y := near.Enclose(64), want.Enclose(128); !x.Known() || x.Below(y) || y.Below(x) {
				t.Errorf("%s at %d: [%v, %v] misses %v", text, n, x.Lo, x.Hi, want)
			}
			got := fmt.Sprint(low.Rat().Num(), high.Neg().Rat().Num())
			if got != fmt.Sprint(want.Floor(), want.Neg().Floor()) {
				t.Errorf("%s at %d is %v, but was rounded to %v and %v", text, n, want, low, high)
			}
		}
	}
}
