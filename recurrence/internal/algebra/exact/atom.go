package exact

import (
	"math/big"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/interval"
	"github.com/tightbound/tightbound/recurrence/internal/render"
)

// A Trait tells why a number is not a plain constant.
type Trait uint

// The traits. A number has those of all its atoms.
const (
	Symbolic    Trait = 1 << iota // a positive constant that the user named
	Missing                       // a positive base case that was not given
	Hidden                        // a positive constant inside Θ(·) or Ω(·)
	Capped                        // a constant inside O(·)
	Oscillating                   // a quantity that varies with n within known bounds
	Rest                          // a quantity that varies with n within unknown bounds
	Numeric                       // a constant known by its digits, with no formula
	Rounded                       // a constant known to a fixed precision

	// Varying numbers stand for a different value at each n.
	Varying = Hidden | Capped | Oscillating | Rest
	// Unknown numbers have no digits to print.
	Unknown = Symbolic | Missing | Varying
)

type atomKind int

const (
	primeAtom atomKind = iota // arg, a prime or an integer too large to factor
	logAtom                   // ln arg
	expAtom                   // e^arg
	baseAtom                  // arg, a positive sum that takes fractional powers
	namedAtom                 // a value given by compute, or an unknown
)

type atom struct {
	kind     atomKind
	key      string
	arg      Num
	name     render.Formula
	positive bool
	traits   Trait
	compute  func(prec uint) interval.I // nil for an unknown, and where cached is all that is known
	equation Equation

	cached     interval.I
	cachedPrec uint
}

func (a *atom) enclose(prec uint) interval.I {
	if a.compute != nil && a.cachedPrec < prec {
		a.cached, a.cachedPrec = a.compute(prec), prec
		if a.cached.Known() { // compute may have done more than it was asked
			a.cachedPrec = max(prec, a.cached.GoodBits())
		}
	}
	return a.cached.Rounded(prec)
}

func (a *atom) pow(power *big.Rat) Num { return fromSum(sum{newTerm(ratOne, []factor{{a, power}})}) }

func derived(kind atomKind, arg Num) *atom {
	a := &atom{kind: kind, key: strconv.Itoa(int(kind)) + arg.key(), arg: arg, positive: true, traits: arg.Traits()}
	switch kind {
	case logAtom:
		sign, _ := arg.TryCmp(One)
		a.positive = sign > 0
		a.compute = func(prec uint) interval.I { return encloseLn(arg, prec) }
	case expAtom:
		a.compute = func(prec uint) interval.I { return arg.Enclose(prec).Exp() }
	default:
		a.compute = arg.Enclose
	}
	return a
}

// smallLogs holds the best enclosure so far of the logarithm of each small prime, which series need again and again.
var smallLogs [1 << 12]atomic.Pointer[interval.I]

func encloseLn(x Num, prec uint) interval.I {
	k, whole := x.Int()
	if !whole || k >= len(smallLogs) {
		return x.Enclose(prec).Ln()
	}
	if known := smallLogs[k].Load(); known != nil && known.Prec() >= prec {
		return known.Rounded(prec)
	}
	log := x.Enclose(prec).Ln()
	smallLogs[k].Store(&log)
	return log
}

var freshKeys atomic.Uint64

func freshKey() string { return "~" + strconv.FormatUint(freshKeys.Add(1), 36) }

// Symbol returns the positive unknown of that name.
func Symbol(name string, trait Trait) Num { return SymbolFor(render.Name(name), trait) }

// SymbolFor returns the positive unknown that is written as the formula, such as T(1).
func SymbolFor(name render.Formula, trait Trait) Num {
	return (&atom{kind: namedAtom, key: "s" + name.String(), name: name, positive: true, traits: trait}).pow(ratOne)
}

// Fresh returns an unknown that differs from all others. It is positive unless it is a Rest.
func Fresh(trait Trait) Num {
	a := &atom{kind: namedAtom, key: freshKey(), name: render.Name("C"), positive: trait&Rest == 0, traits: trait}
	return a.pow(ratOne)
}

// Between returns a quantity that varies between lo and hi.
func Between(lo, hi int) Num {
	return Defined("δ", Oscillating, func(prec uint) interval.I {
		return interval.Int(int64(lo), prec).Hull(interval.Int(int64(hi), prec))
	})
}

// Defined returns a new constant that compute encloses to about prec bits.
func Defined(name string, trait Trait, compute func(prec uint) interval.I) Num {
	return named(freshKey(), render.Name(name), trait, compute)
}

// Enclosed returns a new constant of which only that enclosure is known. A long evaluation
// makes one at each step, so its parts are allocated together.
func Enclosed(x interval.I) Num {
	key := freshKey() + "^1 "
	all := &struct {
		atom
		factors [1]factor
		terms   [1]term
		symbolic
	}{atom: atom{
		kind: namedAtom, key: strings.TrimSuffix(key, "^1 "), name: enclosedName, traits: Rounded,
		positive: x.Sign() > 0, cached: x,
	}}
	all.factors[0], all.terms[0] = factor{&all.atom, ratOne}, term{ratOne, all.factors[:], key}
	all.symbolic = symbolic{all.terms[:], sumOne}
	return Num{symbolic: &all.symbolic}
}

var enclosedName = render.Name("x")

// Named returns a Numeric constant. Those with the same definition are equal.
func Named(name, definition string, compute func(prec uint) interval.I) Num {
	return named("n"+definition, render.Name(name), Numeric, compute)
}

func named(key string, name render.Formula, trait Trait, compute func(prec uint) interval.I) Num {
	a := &atom{kind: namedAtom, key: key, name: name, traits: trait, compute: compute}
	a.positive = a.enclose(firstPrec).Sign() > 0
	return a.pow(ratOne)
}

// Pi returns π.
func Pi() Num {
	a := &atom{kind: namedAtom, key: "pi", name: render.Name("π"), positive: true, compute: interval.Pi}
	return a.pow(ratOne)
}

// Traits returns the traits of x.
func (x Num) Traits() Trait {
	if x.symbolic == nil {
		return 0
	}
	return x.num.traits() | x.den.traits()
}

// Has reports whether x has any of the traits.
func (x Num) Has(traits Trait) bool { return x.Traits()&traits != 0 }
