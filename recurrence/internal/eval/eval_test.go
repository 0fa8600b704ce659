package eval

import (
	"context"
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/exact"
	"github.com/tightbound/tightbound/recurrence/internal/define"
	"github.com/tightbound/tightbound/recurrence/internal/refuse"
	"github.com/tightbound/tightbound/recurrence/internal/syntax"
)

func valueOf(ctx context.Context, text string, at ...int64) (string, error) {
	doc, err := syntax.Read(text)
	if err != nil {
		return "", err
	}
	d, err := define.New(context.Background(), doc)
	if err != nil {
		return "", err
	}
	var args []*big.Int
	for _, n := range at {
		args = append(args, big.NewInt(n))
	}
	x, err := Value(ctx, d, args, 10)
	switch {
	case err != nil:
		return "", err
	case x.Rat() != nil:
		return x.Rat().RatString(), nil
	}
	return x.Decimal(10), nil
}

const (
	larger    = "T(n) = n + (1/n) sum_{k=1}^{n-1} max(T(k), T(n-k))"
	collatz   = "T(1) = 0; T(n) = T(n/2) + 1 for even n; T(n) = T(3n+1) + 1 for odd n"
	ackermann = "A(0, n) = n + 1; A(m, 0) = A(m-1, 1) for m > 0; A(m, n) = A(m-1, A(m, n-1)) for m > 0 and n > 0"
)

func TestValues(t *testing.T) {
	for _, c := range []struct {
		text string
		at   []int64
		want string
	}{
		{"T(0) = 2; T(n) = T(n-1)^2", []int64{3}, "256"},
		{"T(n) = T(n-1) + 10 for n < 100; T(n) = 0 for n < 5; T(0) = 0; T(n) = T(n-1) + 1 for n >= 100", []int64{5}, "10"},
		{"T(1) = 1; T(n) <= T(n-1) + 1; T(n) <= T(n-1) + 5 for even n", []int64{4}, "4"},
		{"T(1) = 1; T(n) >= T(n-1) + 1; T(n) >= T(n-1) + 5 for even n", []int64{4}, "12"},
		{collatz, []int64{27}, "111"},
		{ackermann, []int64{3, 3}, "61"},
		{"M(n) = n - 10 for n > 100; M(n) = M(M(n+11)) for n <= 100", []int64{50}, "91"},
		{"Q(1) = 1; Q(2) = 1; Q(n) = Q(n - Q(n-1)) + Q(n - Q(n-2))", []int64{20}, "12"},
		{"C(0) = 1; C(n) = sum_{k=0}^{n-1} C(k) C(n-1-k)", []int64{10}, "16796"},
		{"B(0) = 1; B(n+1) = sum_{k=0}^{n} binom(n, k) B(k)", []int64{10}, "115975"},
		{"s(0) = 2; s(n) = 1 + prod_{k=0}^{n-1} s(k)", []int64{4}, "1807"},
		{"C(n, k) = C(n-1, k-1) + C(n-1, k); C(n, 0) = 1; C(n, n) = 1", []int64{10, 3}, "120"},
		{"T(0) = 0; T(n) = T(n-1) + n if n is a power of 2; T(n) = T(n-1) + 1 otherwise", []int64{10}, "21"},
		{"T(2) = 5; T(n) = T(n-1) + 1 for n > 2; T(n) = T(n+1) - 1 for n < 2", []int64{-4}, "-1"},
		{"T(0) = 0; T(n) = T(n-1) + gcd(n, 6)", []int64{6}, "15"},
		{"T(0) = 0; T(n) = T(n-1) + sin(n)", []int64{8}, "1.543090997"},
		{"T(0) = 0; T(n) = T(n-1) + log*(n)", []int64{17}, "45"},
		{"T(0) = 0; T(n) = T(n-1) + (2n)!/n!", []int64{5}, "32054"},
		{"T(1) = 100; " + larger, []int64{6}, "1319/18"}, // T falls
		{"T(1) = 1; " + larger, []int64{3000}, "11917.37040"},
		{"T(1) = 1; T(n) = n + (1/n) sum_{k=1}^{n-1} T(max(k, n-k))", []int64{3000}, "11917.37040"},
		{"T(0) = 0; T(1) = 1; T(n) = 2T(n-1) - T(n-2) + sqrt(n)", []int64{5000}, "471639212.9"},
		{"T(0) = sqrt(2); T(n) = min(T(n-1) + 1, T(n-1) + 3)", []int64{2000}, "2001.414214"},
		{"T(0) = 1; T(1) = 1; T(n) = 0.9 T(n-1) - T(n-2)/2 + n", []int64{45_000}, "75000.27778"},
		// The first steps, with exact fractions, are dearer than the rest.
		{"T(0) = 0; T(1) = 1; T(n) = n + (2/n) sum_{k=floor(n/2)}^{n-1} T(k)", []int64{99_999}, "399954.3745"},
		{"I(0) = 1 - 1/e; I(n) = 1 - n I(n-1)", []int64{2000}, "0.0004995006241"},
		{"x(0) = 2; x(n) = sqrt(2 + x(n-1))/2", []int64{2}, "0.8660254038"},
	} {
		if got, err := valueOf(t.Context(), c.text, c.at...); got != c.want {
			t.Errorf("%s at %v: got %q, %v; want %s", c.text, c.at, got, err, c.want)
		}
	}
}

func TestNoValue(t *testing.T) {
	for text, want := range map[string]string{
		"a_{n+1}/a_n = 2; a_0 = 0":                                              "a(1), which has none",
		"(2n-5) T(n) <= T(n-1) + 1; T(0) = 1":                                   "T(1), which has none",
		"T(n) = T(n-1)/(n-5); T(0) = 1":                                         "division by zero",
		"T(n) = T(n-1) + 1; T(0) = T(1)":                                        "leads back to it",
		"T(n) = T(n-1) + 1 for n < 5; T(0) = 0":                                 "T(8), which is not given",
		"T(n) = 2T(n/2) + n for large n; T(1) = 1":                              "where the recurrence starts",
		"T(n) = 2T(n/2) + O(n); T(1) = 1":                                       "asymptotic notation",
		"T(n) <= 2T(n/2) + n; T(n) >= n; T(1) = 1":                              "an upper and a lower bound",
		"T(n) = T(n+1) + 1 for n > 0; T(n) = 0 for n <= 0; T(1) = c":            "constant that is not given",
		"T(0) = 3; T(n) = T(n-1)^T(n-1)":                                        "bits",
		"T(0) = 0; T(n) = T(n-1) + 1 if n^2 > 3; T(n) = 7 if n^3 > 9; T(1) = 0": "two statements cover",
	} {
		if got, err := valueOf(t.Context(), text, 8); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %q, %v; want an error with %q", text, got, err, want)
		}
	}
}

// Each is near the most that the first release evaluated.
func TestReachIsKept(t *testing.T) {
	for text, n := range map[string]int64{
		"T(0) = 1; T(1) = 2; T(n) = 3T(n-1) - (1/2)T(n/2) + 2^n - n^2": 20_000,
		"T(0) = 1; T(n) = n T(n-1) + n^2 + n + 1":                      10_000,
		"T(0) = 1; T(1) = sqrt(2); T(n) = 0.9 T(n-1) - T(n-2)/2":       20_000,
	} {
		if _, err := valueOf(t.Context(), text, n); err != nil {
			t.Errorf("%s at %d: %v", text, n, err)
		}
	}
}

func TestValueWithoutDigits(t *testing.T) {
	for text, want := range map[string]string{
		"x(0) = 1/sqrt(3); x(n) = x(n-1)^2":          "too large or too small",
		"x(0) = 0.5; x(n) = 3.9 x(n-1) (1 - x(n-1))": "cancel too closely",
		"I(0) = 1 - 1/e; I(n) = 1 - n I(n-1)":        "cancel too closely",
	} {
		if got, err := valueOf(t.Context(), text, 90_000); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %q, %v; want an error with %q", text, got, err, want)
		}
	}
}

// The first try must do alone what many more bits do without a trace.
func TestTraceOutlastsWidening(t *testing.T) {
	for _, text := range []string{
		"T(0) = 0; T(1) = 1; T(n) = 2T(n-1) - T(n-2) + sqrt(n)",
		"T(0) = 1; T(1) = 2; T(n) = (n-1)/n T(n-1) - 3T(n-2) + 1/sqrt(n)",
		"T(0) = 1; T(1) = 2; T(n) = sqrt(2) T(n-1) - T(n-2) + T(n/2)/7 + 1",
		"A(n) = A(n-1) - B(n-1)/3 + sqrt(n); B(n) = A(n-1) + B(n-1); A(0) = 0; B(0) = 0",
		"T(0) = sqrt(3); T(n) = 1 - (3/2) sum_{k=0}^{n-1} T(k) + sqrt(n)",
	} {
		doc, _ := syntax.Read(text)
		d, _ := define.New(t.Context(), doc)
		at := func(prec uint, traceable bool) (*Evaluator, exact.Num) {
			v, n := New(t.Context(), d, Options{Prec: prec, Work: LargeJob}), big.NewInt(1500)
			v.traceable, v.Inexact = traceable, true
			v.prepare(d.Funcs[0], n)
			return v, v.At(d.Funcs[0].Name, n)
		}
		_, want := at(3000, false)
		v, wide := at(104, true)
		if v.Trace == nil || wide.HasDigits(1) {
			t.Fatalf("%s loses no bits", text)
		}
		got := v.unwound(wide)
		x, y := got.Enclose(104), want.Enclose(104)
		if !got.HasDigits(10) || !want.HasDigits(20) || x.Below(y) || y.Below(x) {
			t.Errorf("%s: got %s, want %s", text, got.Decimal(20), want.Decimal(20))
		}
	}
}

func TestHopelessValueIsRefusedEarly(t *testing.T) {
	for _, text := range []string{
		"T(0) = 0; T(n) = T(n-1) + sin(n) + cos(n)",
		"T(1) = 0; T(n) = n + max_{1 <= k < n} (T(k) + T(n-k))",
	} {
		doc, _ := syntax.Read(text)
		d, _ := define.New(t.Context(), doc)
		v := New(t.Context(), d, Options{Prec: 100, Work: LargeJob})
		if err := refuse.Catch(func() { v.prepare(d.Funcs[0], big.NewInt(99_000)) }); err == nil || v.count > 500 {
			t.Errorf("%s: after %d values: %v", text, v.count, err)
		}
	}
}

func TestValueEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := valueOf(ctx, ackermann, 3, 9); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
