package linear

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/exact"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/growth"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/poly"
	"github.com/tightbound/tightbound/recurrence/internal/solve/form"
	"github.com/tightbound/tightbound/recurrence/internal/solve/method"
	"github.com/tightbound/tightbound/recurrence/internal/syntax"
)

// Exact linear recurrences.
//
// Let the weights be rational constants and the tolls sums of polynomials times
// powers, on each residue class of n. Then each function satisfies a recurrence
// with no toll, whose polynomial χ is the determinant of the system times one
// that annihilates the tolls. From its first values tᵢ,
//
//	Σ tᵢ/z^(i+1) = M(z)/χ(z)
//
// for a polynomial M. Cancelling common factors removes exactly the roots that
// the base cases cancel. If Σ cⱼ/(z - ρ)^(j+1) is the part of M/χ at a root ρ,
// then ρ adds Σ cⱼ·binom(i, j)·ρ^(i-j) to tᵢ.

const (
	// maxUnknowns bounds the functions of a linear system, times the residue classes of its conditions.
	maxUnknowns = 24
	// MaxLastBase bounds the base cases from which a constant is computed, since it holds a root to that power.
	MaxLastBase = 10_000
)

// A sequence holds a function's values from start on, as top/chi.
type sequence struct {
	start    int
	top      []exact.Num // lowest coefficient first
	chi      poly.P
	roots    []poly.Root
	operator poly.P // the factor of chi that comes from the calls, before cancelling
	monotone bool   // no weight is negative
	rising   bool   // no toll is negative, and no rule is conditional
}

// newSequence returns the exact sequence of p's function.
func newSequence(p method.Problem) (q sequence, err error) {
	names, period, reach := p.Functions(), 1, 0
	for _, name := range names {
		period = form.LCM(period, len(p.Rules[name]))
	}
	size := len(names) * period
	if size > maxUnknowns {
		return q, method.Because("a linear system has more than %d functions and residue classes", maxUnknowns)
	}
	q.monotone, q.rising = true, period == 1
	from, tolls, hidden, matrix := max(p.From, 1), poly.Ints(1), false, make([][]poly.P, size)
	for row := range matrix {
		name, residue := names[row/period], row%period
		rule := p.Rules[name][residue%len(p.Rules[name])]
		if rule == nil || !rule.Plain() || len(rule.Alts[0].Sums) > 0 || !p.Uniform(rule.Alts[0].Expr(), from) {
			return q, method.Because("the rule of %s is not a linear recurrence for every large %s", name, p.Var)
		}
		calls, toll, ahead, longest := p.CallsOf(rule.Alts[0]), rule.Alts[0].Toll, 0, 0
		for _, c := range calls {
			ahead, longest = max(ahead, -c.Shift), max(longest, c.Shift)
		}
		if reach += ahead + longest; ahead+longest > MaxOrder || reach > 4*MaxOrder {
			return q, method.Because("the order of the recurrence is above %d", MaxOrder)
		}
		matrix[row] = make([]poly.P, size)
		matrix[row][row] = poly.Monomial(big.NewRat(1, 1), ahead)
		for _, c := range calls {
			weight, constant := p.OnResidue(c.Weight, period, residue).Constant()
			if c.Shape != method.Shifted || !constant || weight.Rat() == nil {
				return q, method.Because("%v is not a short shift with a constant rational weight", c)
			}
			column := slices.Index(names, c.Func)*period + ((residue-c.Shift)%period+period)%period
			matrix[row][column] = matrix[row][column].Sub(poly.Monomial(weight.Rat(), ahead+c.Shift))
			q.monotone = q.monotone && weight.Sign() >= 0
		}
		annihilator, ok := annihilator(p, toll, period, residue)
		if !ok {
			return q, method.Because("the added term %s is not a sum of polynomials times rational powers", toll)
		}
		sign, known := p.Expand(toll).Sign()
		tolls, hidden, q.rising = tolls.LCM(annihilator), hidden || p.Hides(toll), q.rising && known && sign >= 0
	}
	q.operator = poly.Determinant(matrix).Reverse().Monic()
	if q.chi, q.start = q.operator.Mul(tolls), from+reach; size == 1 {
		q.start = max(from-reach, min(p.Start, 0))
	}
	switch {
	case len(q.chi) == 0:
		return q, fmt.Errorf("the equations do not determine %s", p.Name)
	case from > MaxLastBase:
		return q, method.Because("the base cases reach past %d", MaxLastBase)
	case q.chi.Degree() > MaxOrder:
		return q, method.Because("the order of the recurrence with its added term is above %d", MaxOrder)
	case hidden && !q.monotone && p.Original == nil:
		return q, method.ErrHiddenToll
	}
	err = cmp.Or(p.NeedOrder(q.monotone), q.fill(p))
	return q, err
}

// annihilator returns a polynomial that annihilates a toll on one residue class.
func annihilator(p method.Problem, toll syntax.Expr, modulus, residue int) (poly.P, bool) {
	if p.Hides(toll) && p.Expand(toll).Has(exact.Oscillating|exact.Rest) {
		return nil, false
	}
splits:
	for _, split := range []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12} {
		period, all := modulus*split, poly.Ints(1)
		for r := residue; r < period; r += modulus {
			for _, t := range p.OnResidue(toll, period, r) {
				k, whole := t.Degree().Int()
				simple := whole && k >= 0 && k <= MaxOrder && t.Only(growth.Exponential, growth.Power)
				if !simple && !t.Coef.Has(exact.Oscillating) {
					return nil, false
				} else if t.Coef.Has(exact.Oscillating|exact.Rest) || t.Base().Rat() == nil {
					continue splits
				}
				all = all.LCM(poly.Monomial(big.NewRat(1, 1), period).Sub(poly.P{t.SignedBase().Rat()}).Pow(k + 1))
			}
		}
		return all, true
	}
	return nil, false
}

// fill finds the numerator from the first values, and cancels.
func (q *sequence) fill(p method.Problem) error {
	terms := values(p, q.start, q.chi.Degree()+2)
	// A rule that is undefined somewhere leaves a gap, which the two further values would show.
	if !apply(q.chi, terms).IsZero() || !apply(q.chi, terms[1:]).IsZero() {
		return method.Because("the base cases do not start the recurrence: a value that it needs is not defined")
	}
	numerator := func() []exact.Num {
		top := make([]exact.Num, q.chi.Degree())
		for j := range top {
			top[j] = apply(q.chi[j+1:], terms)
		}
		return top
	}
	parts, common := map[string]poly.P{}, q.chi
	for j, c := range numerator() {
		for key, r := range c.Parts() {
			parts[key] = parts[key].Add(poly.Monomial(r, j))
		}
	}
	for _, part := range parts {
		common = common.GCD(part)
	}
	q.chi = q.chi.Div(common)
	q.top = numerator()
	// An irrational base case can cancel one root of a quadratic and leave the other.
	q.roots = slices.DeleteFunc(q.chi.Roots(), func(r poly.Root) bool {
		if !r.Real() || r.Factor.Degree() != 2 || r.Multiplicity > 1 {
			return false
		}
		root, _ := r.Value()
		return !root.IsZero() && q.leading(root, 1).IsZero()
	})
	return nil
}

func values(p method.Problem, first, count int) (all []exact.Num) {
	for i := range count {
		all = append(all, p.At(first+i))
	}
	return all
}

// apply returns Σ chi[i]·terms[i].
func apply(chi poly.P, terms []exact.Num) (total exact.Num) {
	for i, c := range chi {
		if c.Sign() != 0 {
			total = total.Add(terms[i].Mul(exact.FromRat(c)))
		}
	}
	return total
}

// leading returns c such that the real root, of multiplicity m, adds about c·n^(m-1)·root^n.
func (q sequence) leading(root exact.Num, m int) exact.Num {
	var top exact.Num
	for _, c := range slices.Backward(q.top) {
		top = top.Mul(root).Add(c)
	}
	derivative := q.chi
	for range m {
		derivative = derivative.Derivative()
	}
	return top.Mul(exact.Int(m)).Div(derivative.At(root).Mul(root.PowInt(q.start + m - 1)))
}

// Applies reports whether p may be an exact linear recurrence or system.
func Applies(p method.Problem) bool { return p.Only(method.Shifted) || !p.Single() }

// Solve solves it.
func Solve(p method.Problem) (method.Result, error) {
	if p.Linear() && !p.Seeded {
		order := slices.MaxFunc(p.Calls, func(a, b method.Call) int { return a.Shift - b.Shift }).Shift
		alone := p.Alone(p.Name, p.Var, order, p.Body)
		alone.Direction = p.Direction
		p.System, p.From = alone, order
	}
	if p.Seeded != p.HasBase || p.Rough && p.Linear() && p.Toll().Lead().Coef.Has(exact.Oscillating) {
		return method.Pass()
	}
	q, err := newSequence(p)
	if err != nil {
		return method.Result{}, err
	}
	r := method.Result{Term: growth.Term{Scale: growth.Constant}}
	p.Step("The weights are constant, and the characteristic equation is $%s = 0$.", q.operator.In("x"))
	if formula, from, ok := q.closedForm(p); ok {
		r.Closed = p.ClosedForm(formula, from)
	}
	if len(q.roots) == 0 {
		p.Step("The base cases cancel every root.")
		return r, nil
	}
	if len(q.chi.Sub(q.operator)) > 0 {
		p.Step("A term $%s^k·b^%[1]s$ of the toll adds the root $b$, and the base cases may cancel a root.", p.Var)
	}
	p.Step("The roots that appear in the solution are those of $%s$.", poly.Factored(q.roots, "x"))
	s := rootSpectrum(q.roots)
	m := s.Multiplicity()
	p.Step("The largest modulus of a root is $%v$, with multiplicity %d.", s.Modulus, m)
	r.Scale, r.Where = growth.Geometric(s.Modulus).With(growth.Power, exact.Int(m-1)), s.Where()
	var plus, minus exact.Num
	if s.Plus == m {
		plus = q.leading(s.Modulus, m)
	}
	if s.Minus == m {
		minus = q.leading(s.Modulus.Neg(), m)
	}
	if s.Complex == m || s.Plus == s.Minus {
		return q.oscillating(p, r, s, plus, minus), nil
	}
	if r.Coef, r.Alternating = plus.Add(minus), s.Minus == m; r.Coef.IsZero() {
		return method.Decline("an irrational base case cancels the largest root, and no method finds the next")
	}
	switch _, known := r.Coef.TrySign(); {
	case !r.Coef.Has(exact.Missing):
		r.Forced = true
	case known:
		p.AssumeBase(method.Positive)
	default:
		p.AssumeBase(method.NoCancelling)
		r.Coef = exact.Fresh(r.Coef.Traits() & (exact.Missing | exact.Capped))
	}
	p.Step("The first values fix its coefficient, by partial fractions.")
	return r, nil
}

// oscillating finishes a result that has several roots at the top.
func (q sequence) oscillating(p method.Problem, r method.Result, s Spectrum, plus, minus exact.Num) method.Result {
	p.Step("Several roots share that modulus and multiplicity, so the ratio to $%s$ oscillates.", p.Show(r.Scale))
	unknowns := slices.ContainsFunc(q.top, func(c exact.Num) bool { return c.Has(exact.Missing) })
	if r.Coef, r.Withheld = exact.Fresh(exact.Hidden), method.Oscillates; unknowns {
		r.Coef, r.Withheld = exact.Fresh(exact.Missing), method.NeedsBaseAndOscillates
	}
	even, okEven := plus.Add(minus).TrySign()
	odd, okOdd := plus.TryCmp(minus)
	allReal := s.Complex < s.Multiplicity()
	// The largest roots are simple, and come from positive weights.
	perron := q.monotone && s.Multiplicity() == 1 && poly.Dominant(q.roots)[0].Of(q.operator)
	switch {
	case allReal && even*odd != 0:
		r.AnySign = even < 0 || odd < 0
	case allReal && unknowns && !okEven && !okOdd:
		p.AssumeBase(method.NoCancelling)
		r.AnySign = !q.monotone
		return r
	case perron && p.Linear():
		positive, err := p.FromBaseCases(r.Scale, method.Oscillates)
		r.UpperOnly, r.AnySign = err != nil || positive.UpperOnly, err != nil || !positive.Coef.Positive()
	case perron && q.rising && !p.HasBase: // positive values stay positive
	default:
		r.UpperOnly, r.AnySign = true, true
	}
	if unknowns {
		p.AssumeBase(method.Positive)
	}
	return r
}
