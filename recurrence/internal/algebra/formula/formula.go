// Package formula evaluates expressions exactly, or within enclosures.
//
// An expression is compiled once, and then evaluated at many points. A value that
// does not exist, such as 1/0, is a returned error. A limit unwinds as in package refuse.
package formula

import (
	"context"
	"math/big"
	"slices"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/exact"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/interval"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/tree"
	"github.com/tightbound/tightbound/recurrence/internal/refuse"
	"github.com/tightbound/tightbound/recurrence/internal/syntax"
)

// A Func gives an expression's value from those of its variables.
type Func func(at []exact.Num) (exact.Num, error)

// A Callee gives the value of an unknown function. The arguments last only until it evaluates something.
type Callee func(args []*big.Int) (exact.Num, error)

// A Machine compiles expressions, and counts the work of evaluating them.
type Machine struct {
	Context context.Context
	// A unit of work is one operation on small numbers; those on large ones count for more.
	Work, Limit int
	// Passing is the part of Work that went on long fractions and formulas, which get cheaper once they are rounded.
	Passing int
	// Metered makes an enclosure count for more the more bits it has. Without it, only their number is bounded.
	Metered bool
	// Prec, if not 0, is the number of bits that Round keeps of an irrational value.
	Prec uint
	// Inexact lets logarithms and roots be enclosed at once, which spares the factoring that exact ones take.
	Inexact bool
	// Trace, if not nil, is told what each rounded value stands for.
	Trace *exact.Trace
	// Traits gives the traits of the names that are not the user's constants.
	Traits map[string]exact.Trait
	// Fill makes each unknown 1, and O(f) just f. Filled records that it has.
	Fill, Filled bool
	// Callee is asked once for each call that is compiled. If it is nil, calls are refused.
	Callee func(call syntax.Call) Callee

	nextCheck  int
	operands   []exact.Num // a stack
	factorials map[int]exact.Num
}

const (
	// Past this a fraction is rounded like an irrational value, since each sum takes a gcd.
	maxDenominatorBits = 4096
	// An enclosure whose ends are this far apart in size says nothing.
	hopelessBits = 1 << 12
)

// Round replaces a number that is costly to keep exact by its enclosure, if Prec is set.
func (m *Machine) Round(x exact.Num) exact.Num {
	longest := maxDenominatorBits
	if m.Inexact {
		longest = int(m.Prec)
	}
	if r := x.Rat(); m.Prec == 0 || r != nil && r.Denom().BitLen() <= longest || x.Has(exact.Unknown) {
		return x
	}
	within := x.Enclose(m.Prec)
	if size := within.Abs(); within.Known() && size.Hi.MantExp(nil)-size.Lo.MantExp(nil) > hopelessBits {
		within = interval.I{}
	}
	if m.Trace != nil {
		return m.Trace.Enclosed(x, within)
	}
	return exact.Enclosed(within)
}

// Unknown returns the symbol, or 1 if Fill is set.
func (m *Machine) Unknown(symbol exact.Num) exact.Num {
	if !m.Fill {
		return symbol
	}
	m.Filled = true
	return exact.One
}

// Value evaluates an expression that has no variables.
func (m *Machine) Value(e syntax.Expr) (exact.Num, error) { return m.Compile(e)(nil) }

// Compile returns e as a function of the variables. Other names are constants.
func (m *Machine) Compile(e syntax.Expr, variables ...string) Func {
	return scope{Machine: m, names: variables}.compile(e)
}

// A scope is a place in an expression.
type scope struct {
	*Machine
	names   []string // the variables, and then the indices of the ranges around the place
	rounded bool     // the value is about to be rounded or compared, so an enclosure will not do
}

func (s scope) exactly() scope {
	s.rounded = true
	return s
}

func (s scope) varies(e syntax.Expr) bool {
	return slices.ContainsFunc(s.names, func(name string) bool { return syntax.Mentions(e, name) })
}

func ln(x syntax.Expr) syntax.Expr { return syntax.Unary{Fn: syntax.Ln, X: x} }

func constant(x exact.Num) Func { return func([]exact.Num) (exact.Num, error) { return x, nil } }

func (s scope) compile(e syntax.Expr) Func {
	if r := tree.Rational(e); r != nil {
		return constant(exact.FromRat(r))
	}
	if u, ok := e.(syntax.Unary); ok && (u.Fn == syntax.Floor || u.Fn == syntax.Ceil) {
		return s.orLine(u, s.orRounded(u.X, u.Fn == syntax.Ceil, s.unary(u)))
	}
	return s.orEnclosed(e, s.byKind(e))
}

func (s scope) byKind(e syntax.Expr) Func {
	switch e := e.(type) {
	case syntax.Name:
		return s.name(e.Text)
	case syntax.Call:
		return s.call(e)
	case syntax.Binary:
		return s.binary(e)
	case syntax.Unary:
		return s.unary(e)
	case syntax.Log:
		if base := tree.Rational(tree.LogBase(e)); base != nil && base.Cmp(big.NewRat(1, 1)) > 0 {
			natural, unit := s.compile(ln(e.X)), exact.FromRat(base).Ln()
			return func(at []exact.Num) (exact.Num, error) {
				x, err := natural(at)
				return x.Div(unit), err
			}
		}
		return s.compile(syntax.Binary{Op: syntax.Div, X: ln(e.X), Y: ln(tree.LogBase(e))})
	case syntax.Extremum:
		return s.apply(e.Args, func(xs []exact.Num) (best exact.Num, _ error) {
			best = xs[0]
			for _, x := range xs[1:] {
				best = s.better(best, x, e.Min)
			}
			return best, nil
		})
	case syntax.Range:
		return s.fold(e)
	case syntax.Opaque:
		if factors, ok := e.Product(); ok {
			return s.combined(factors, exact.One, exact.Num.Mul)
		}
		if len(e.Args) > 1 || e.Func == "logstar" {
			s = s.exactly()
		}
		return s.apply(e.Args, func(xs []exact.Num) (exact.Num, error) { return s.special(e, xs) })
	case syntax.Order:
		if s.Fill {
			s.Filled = true
			return s.compile(e.X)
		}
	}
	return func([]exact.Num) (exact.Num, error) { return exact.Fresh(exact.Rest), nil } // asymptotic notation
}

// apply evaluates the operands, and then the operation.
func (s scope) apply(operands []syntax.Expr, operation func([]exact.Num) (exact.Num, error)) Func {
	compiled := make([]Func, len(operands))
	for i, operand := range operands {
		compiled[i] = s.compile(operand)
	}
	return func(at []exact.Num) (x exact.Num, err error) {
		base := len(s.operands)
		for _, f := range compiled {
			if x, err = f(at); err != nil {
				break
			}
			s.operands = append(s.operands, x)
		}
		if err == nil {
			x, err = operation(s.operands[base:])
		}
		s.operands = s.operands[:base]
		return s.Spend(x), err
	}
}

func (s scope) name(text string) Func {
	for i, name := range slices.Backward(s.names) {
		if name == text {
			return func(at []exact.Num) (exact.Num, error) { return at[i], nil }
		}
	}
	switch trait := s.Traits[text]; {
	case trait != 0:
		return constant(exact.Symbol(text, trait))
	case text == "e":
		return constant(exact.One.Exp())
	case isNumber(text):
		return constant(exact.Pi())
	}
	return constant(s.Unknown(exact.Symbol(text, exact.Symbolic)))
}

func isNumber(name string) bool { return name == "e" || name == "π" || name == "pi" }

// call rounds the arguments down. A call at a named constant, as T(a), is a base case that is not given.
func (s scope) call(e syntax.Call) Func {
	if s.Callee == nil {
		refuse.Beyond("%s cannot be evaluated here", syntax.String(e))
	}
	callee, fixed, args := s.Callee(e), !s.varies(e), make([]*big.Int, len(e.Args))
	if len(e.Args) == 1 && len(s.names) == 1 {
		if line, ok := LineOf(e.Args[0], s.names[0]); ok {
			args[0] = new(big.Int)
			return func(at []exact.Num) (exact.Num, error) {
				s.Work += 2
				line.Put(args[0], at[0].Rat().Num())
				return callee(args)
			}
		}
	}
	rounded := slices.Clone(e.Args)
	for i, arg := range rounded {
		if s.varies(arg) && s.quick(arg) != nil {
			rounded[i] = syntax.Unary{Fn: syntax.Floor, X: arg}
		}
	}
	return s.exactly().apply(rounded, func(xs []exact.Num) (exact.Num, error) {
		for i, x := range xs {
			if fixed && x.Has(exact.Symbolic) {
				return exact.Symbol(syntax.String(e), exact.Missing), nil
			}
			if x.IsWhole() {
				args[i] = x.Rat().Num()
			} else {
				args[i] = x.Floor()
			}
		}
		return callee(args)
	})
}

// A Test tells whether conditions hold at a point. They do not where a side has no value.
type Test func(at []exact.Num) bool

// CompileTest returns the test that all the conditions hold.
func (m *Machine) CompileTest(conditions []syntax.Condition, variables ...string) Test {
	gaps := make([]Func, len(conditions))
	for i, c := range conditions {
		s, gap := scope{m, variables, true}, syntax.Binary{Op: syntax.Sub, X: c.Left, Y: c.Right}
		gaps[i] = s.orSign(gap, s.compile(gap))
	}
	return func(at []exact.Num) bool {
		for i, c := range conditions {
			gap, err := gaps[i](at)
			if c.Rel == syntax.Ne && err == nil && gap.Has(exact.Missing) {
				continue // what the base cases must be is for the caller to assume
			}
			if err != nil || !Holds(gap.Sign(), c.Rel) {
				return false
			}
		}
		return true
	}
}

// Holds reports whether the relation holds between two numbers whose difference has that sign.
func Holds(sign int, rel syntax.Relation) bool {
	return [...]bool{
		syntax.Eq: sign == 0, syntax.Le: sign <= 0, syntax.Ge: sign >= 0,
		syntax.Lt: sign < 0, syntax.Gt: sign > 0, syntax.Ne: sign != 0,
	}[rel]
}
