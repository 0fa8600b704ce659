package prove

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/exact"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/formula"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/tree"
	"github.com/tightbound/tightbound/recurrence/internal/define"
	"github.com/tightbound/tightbound/recurrence/internal/eval"
	"github.com/tightbound/tightbound/recurrence/internal/refuse"
)

// The limits of the search for a counterexample. Work is as package formula counts it.
const (
	firstScan     = 16     // values, before a proof is sought
	secondScan    = 2048   // values, once a counterexample is known
	fullScan      = 50_000 // values in all
	scanWork      = 600_000
	farWork       = 250_000 // for each family of large n
	farBits       = 640     // of n, which then fits a certificate
	precision     = 96
	enclosureWork = 150    // of an irrational bound
	exactWork     = 50_000 // to settle near ties exactly, in all
)

// A gauge compares a function with the bounds of a claim.
type gauge struct {
	*eval.Evaluator
	bounds []formula.Func
	only   formula.Test
}

// A refuter looks for a counterexample by evaluating the whole definition.
type refuter struct {
	ctx        context.Context
	definition *define.Definition
	claim      *Claim
	// quick encloses irrational values, and slow keeps them exact for the ties that are left.
	quick, slow gauge

	first   *big.Int // of the claim's n
	next    *big.Int // the claim was tried at every n below this
	scanned int
	doubt   bool  // at some n that was tried, it is not known whether the claim holds
	stopped error // why the scan cannot go on
}

var (
	errUnknown = errors.New("a value is not known")
	errNoBound = errors.New("the claim's bound has no value")
)

func newRefuter(ctx context.Context, d *define.Definition, c *Claim) *refuter {
	r := &refuter{ctx: ctx, definition: d, claim: c, next: c.From}
	if d.Vague() || len(d.Func(c.Func).Vars) > 1 {
		r.stopped = errUnknown
		return r
	}
	r.stopped = refuse.Catch(func() {
		r.quick, r.slow = r.gauge(precision, scanWork), r.gauge(0, exactWork)
		for r.base() != nil && !r.isPower(r.next) {
			r.next = r.after(r.next)
		}
		r.first = r.next
	})
	return r
}

func (r *refuter) gauge(prec uint, work int) gauge {
	g := gauge{Evaluator: eval.New(r.ctx, r.definition, eval.Options{Prec: prec, Work: work})}
	g.Inexact, g.only = prec > 0, g.CompileTest(r.claim.Only, r.claim.Var)
	for _, s := range r.claim.Sides {
		g.bounds = append(g.bounds, g.Compile(s.Bound, r.claim.Var))
	}
	return g
}

// base returns b if the definition is only for the powers of b, and otherwise nil.
func (r *refuter) base() *big.Int {
	if r.definition.Powers == nil {
		return nil
	}
	b := tree.Rational(r.definition.Powers)
	if b == nil || !b.IsInt() || b.Num().BitLen() < 2 {
		refuse.Beyond("the recurrence is given for the powers of a number that is not known")
	}
	return b.Num()
}

func (r *refuter) isPower(n *big.Int) bool {
	return r.after(new(big.Int).Sub(n, big.NewInt(1))).Cmp(n) == 0
}

// after returns the next n of the domain.
func (r *refuter) after(n *big.Int) *big.Int {
	b, next := r.base(), big.NewInt(1)
	if b == nil {
		return next.Add(next, n)
	}
	for next.Cmp(n) <= 0 {
		next.Mul(next, b)
	}
	return next
}

// at returns a witness if the claim certainly fails at n. It unwinds at a limit.
func (r *refuter) at(g gauge, n *big.Int) (*Witness, error) {
	point := []exact.Num{exact.FromInt(n)}
	if !g.only(point) {
		return nil, nil
	}
	value := g.At(r.claim.Func, n)
	if value.Has(exact.Unknown &^ exact.Symbolic) {
		return nil, errUnknown
	}
	for k, side := range r.claim.Sides {
		bound, err := g.bounds[k](point)
		if err != nil {
			return nil, fmt.Errorf("%w at %s = %v: %w", errNoBound, r.claim.Var, n, err)
		}
		if bound.Rat() == nil {
			g.Work += enclosureWork
		}
		sign, known := value.TryCmp(bound)
		if known && formula.Holds(sign, relationOf(side.Op)) {
			continue
		}
		w := &Witness{N: n, Side: side, Value: value, Bound: bound}
		// Exact values settle a tie, and are the better ones to show.
		if value.Has(exact.Rounded) || bound.Has(exact.Rounded) {
			_ = refuse.Catch(func() {
				bound, _ := r.slow.bounds[k](point)
				value := r.slow.At(r.claim.Func, n)
				if exactSign, ok := value.TryCmp(bound); ok {
					w.Value, w.Bound, sign, known = value, bound, exactSign, true
				}
			}) // past its limit, the enclosures stand
		}
		if r.doubt = r.doubt || !known; known && !formula.Holds(sign, relationOf(side.Op)) {
			return w, nil
		}
	}
	return nil, nil
}

// scan goes on through the claim's n in order, until count of them have been tried.
func (r *refuter) scan(count int) (found *Witness) {
	if r.stopped != nil {
		return nil
	}
	if limit := refuse.Catch(func() {
		for ; r.scanned < count && r.next.BitLen() <= farBits; r.scanned, r.next = r.scanned+1, r.after(r.next) {
			if found, r.stopped = r.at(r.quick, r.next); found != nil || r.stopped != nil {
				return
			}
		}
	}); limit != nil {
		r.stopped = limit
	}
	if found != nil {
		found.Smallest = !r.doubt
	}
	return found
}

// search finishes the scan, and then looks far out.
func (r *refuter) search() *Witness {
	if w := r.scan(fullScan); w != nil {
		return w
	}
	far := r.far()
	if far == nil || r.scanned >= secondScan {
		return far
	}
	// The claim is false, so what is left of the budget is best spent on a smaller n.
	r.quick.Limit, r.stopped = 3*scanWork, nil
	return cmp.Or(r.scan(secondScan), far)
}

// far looks for a large n that breaks the claim: at powers of ten, and at and beside powers
// of the divisors, where rounding does its worst, and at such powers times the first n of the last rule.
// Few sizes arise if arguments shrink by factors.
func (r *refuter) far() *Witness {
	if r.stopped != nil && !errors.Is(r.stopped, refuse.ErrUnsupported) || r.scanned == 0 || r.definition.Powers != nil {
		return nil
	}
	bases := []int64{2}
	r.definition.Any(func(rule *define.Rule) bool {
		for _, call := range tree.Calls(rule.Body) {
			if line, ok := formula.LineOf(call.Args[0], r.claim.Var); ok && line.Divisor.BitLen() < 16 {
				b := new(big.Rat).SetFrac(line.Slope, line.Divisor).Denom().Int64()
				if b > 2 && len(bases) < 3 && !slices.Contains(bases, b) {
					bases = append(bases, b)
				}
			}
		}
		return false
	})
	found, reached := r.powers(1, 10, 0, farWork)
	// If that got no further than the scan, the calls are like T(n - 1), and no other family will.
	for _, base := range bases {
		for _, beside := range []int64{0, 1, -1} {
			if found == nil && reached {
				found, _ = r.powers(1, base, beside, farWork/4)
			}
		}
		if f := r.definition.Func(r.claim.Func); found == nil && reached && f.Spans != nil && f.Last().From > 2 {
			found, _ = r.powers(f.Last().From, base, 0, farWork/4)
		}
	}
	return found
}

// powers tries n = times·base^k + beside for growing k, then bisects for a lower k.
// It also reports whether it could evaluate an n that is far past the scan.
func (r *refuter) powers(times, base, beside int64, work int) (found *Witness, reached bool) {
	_ = refuse.Catch(func() { // a limit only ends the search
		g := r.gauge(precision+farBits/4, work)
		fails := func(k int) bool {
			n := new(big.Int).Exp(big.NewInt(base), big.NewInt(int64(k)), nil)
			if n.Mul(n, big.NewInt(times)).Add(n, big.NewInt(beside)).Cmp(r.next) < 0 {
				return false
			}
			w, _ := r.at(g, n)
			if reached = reached || n.BitLen() > r.next.BitLen()+6; w != nil {
				found = w
			}
			return w != nil
		}
		highest := (farBits - big.NewInt(times-1).BitLen()) / big.NewInt(base-1).BitLen()
		holds, k := 0, 1
		for ; !fails(k); holds, k = k, min(k+1+k/4, highest) {
			if k == highest {
				return
			}
		}
		for holds+1 < k {
			if middle := (holds + k) / 2; fails(middle) {
				k = middle
			} else {
				holds = middle
			}
		}
	})
	return found, reached
}

// missingValue returns an error that names the missing base case, if one of the first values needs one.
func (r *refuter) missingValue() (err error) {
	if r.first == nil || r.definition.Any(func(r *define.Rule) bool { return tree.HasOrder(r.Body) }) {
		return nil
	}
	_ = refuse.Catch(func() { // values that are out of reach are not missing
		values := r.gauge(precision, formula.SmallJob)
		for n, count := r.first, 0; count < firstScan && err == nil; n, count = r.after(n), count+1 {
			if values.At(r.claim.Func, n).Has(exact.Missing) {
				err = values.Missing()
			}
		}
	})
	return err
}
