package exact

import (
	"math/big"
	"slices"
	"strings"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/interval"
	"github.com/tightbound/tightbound/recurrence/internal/refuse"
)

// maxProducts bounds the work of multiplying two sums.
const maxProducts = 20000

// A factor is a power of an atom. That of a prime lies strictly between 0 and 1.
type factor struct {
	atom  *atom
	power *big.Rat
}

// A term is a non-zero rational times factors, sorted by their atoms' keys.
type term struct {
	coef    *big.Rat
	factors []factor
	key     string // equal for terms that differ in coef alone
}

// A sum holds terms with distinct keys, sorted by key.
type sum []term

var (
	ratZero     = big.NewRat(0, 1)
	ratOne      = big.NewRat(1, 1)
	ratMinusOne = big.NewRat(-1, 1)
	sumOne      = sum{{coef: ratOne}}
)

// newTerm returns coef times the factors, which may repeat atoms. It takes over the slice.
func newTerm(coef *big.Rat, factors []factor) term {
	slices.SortStableFunc(factors, func(a, b factor) int { return strings.Compare(a.atom.key, b.atom.key) })
	t := term{coef: coef}
	var key strings.Builder
	for i := 0; i < len(factors); {
		f := factors[i]
		for i++; i < len(factors) && factors[i].atom.key == f.atom.key; i++ {
			f.power = addRat(f.power, factors[i].power)
		}
		if f.atom.kind == primeAtom {
			whole := floorRat(f.power)
			t.coef = new(big.Rat).Mul(t.coef, powRat(f.atom.arg.rat, whole))
			f.power = new(big.Rat).Sub(f.power, new(big.Rat).SetInt(whole))
		}
		if f.power.Sign() != 0 {
			t.factors = append(t.factors, f)
			key.WriteString(f.atom.key + "^" + f.power.RatString() + " ")
		}
	}
	t.key = key.String()
	return t
}

func (t term) times(u term) term {
	coef := mulRat(t.coef, u.coef)
	switch {
	case u.key == "":
		return term{coef, t.factors, t.key}
	case t.key == "":
		return term{coef, u.factors, u.key}
	}
	return newTerm(coef, slices.Concat(t.factors, u.factors))
}

func (t term) inverse() term {
	factors := make([]factor, len(t.factors))
	for i, f := range t.factors {
		factors[i] = factor{f.atom, new(big.Rat).Neg(f.power)}
	}
	return newTerm(new(big.Rat).Inv(t.coef), factors)
}

// collect sorts terms and adds those that are alike. It takes over the slice.
func collect(terms []term) sum {
	slices.SortStableFunc(terms, func(a, b term) int { return strings.Compare(a.key, b.key) })
	s := terms[:0]
	for i := 0; i < len(terms); {
		t := terms[i]
		for i++; i < len(terms) && terms[i].key == t.key; i++ {
			t.coef = addRat(t.coef, terms[i].coef)
		}
		if t.coef.Sign() != 0 {
			s = append(s, t)
		}
	}
	return s
}

func (s sum) plus(t sum) sum { return collect(slices.Concat(s, t)) }

// scaled returns r·s, for an r other than 0.
func (s sum) scaled(r *big.Rat) sum {
	s = slices.Clone(s)
	for i := range s {
		s[i].coef = mulRat(s[i].coef, r)
	}
	return s
}

func (s sum) times(t sum) sum {
	if len(s)*len(t) > maxProducts {
		refuse.Beyond("a constant grew too complicated to keep exact")
	}
	terms := make([]term, 0, len(s)*len(t))
	for _, a := range s {
		for _, b := range t {
			terms = append(terms, a.times(b))
		}
	}
	return collect(terms)
}

func (s sum) equal(t sum) bool {
	return slices.EqualFunc(s, t, func(a, b term) bool { return a.key == b.key && sameRat(a.coef, b.coef) })
}

// over returns s/t if that is a single term.
func (s sum) over(t sum) (sum, bool) {
	if len(s) != len(t) || len(s) > 64 {
		return nil, false
	}
	inverse := t[0].inverse()
	for _, a := range s {
		if q := (sum{a.times(inverse)}); q.times(t).equal(s) {
			return q, true
		}
	}
	return nil, false
}

// conjugate changes the sign of one square root, in a short sum of square roots.
func (s sum) conjugate() (sum, bool) {
	roots := map[string]bool{}
	chosen := ""
	for _, t := range s {
		for _, f := range t.factors {
			if f.atom.kind != primeAtom || f.power.Cmp(ratHalf) != 0 {
				return nil, false
			}
			chosen, roots[f.atom.key] = f.atom.key, true
		}
	}
	if len(roots) > 3 && len(s) > 2 {
		return nil, false
	}
	c := slices.Clone(s)
	for i, t := range c {
		if slices.ContainsFunc(t.factors, func(f factor) bool { return f.atom.key == chosen }) {
			c[i].coef = new(big.Rat).Neg(t.coef)
		}
	}
	return c, len(s) > 2 || len(s.times(c)) == 1
}

func (s sum) traits() (traits Trait) {
	for _, t := range s {
		for _, f := range t.factors {
			traits |= f.atom.traits
		}
	}
	return traits
}

func (s sum) enclose(prec uint) interval.I {
	if len(s) == 0 {
		return interval.Int(0, prec)
	}
	total := s[0].enclose(prec)
	for _, t := range s[1:] {
		total = total.Add(t.enclose(prec))
	}
	return total
}

func (t term) enclose(prec uint) interval.I {
	if len(t.factors) == 0 {
		return interval.Rat(t.coef, prec)
	}
	product := t.factors[0].enclose(prec)
	for _, f := range t.factors[1:] {
		product = product.Mul(f.enclose(prec))
	}
	return product.Times(t.coef)
}

func (f factor) enclose(prec uint) interval.I { return f.atom.enclose(prec).Pow(f.power) }

func (s sum) key() string {
	var key strings.Builder
	for _, t := range s {
		key.WriteString(t.coef.RatString() + " " + t.key + "+")
	}
	return key.String()
}
