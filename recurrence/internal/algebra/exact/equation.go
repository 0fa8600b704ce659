package exact

import "github.com/tightbound/tightbound/recurrence/internal/syntax"

// An Equation returns a formula in x that is 0 at the constant that it defines, or nil if it cannot be written.
type Equation func(x syntax.Expr) syntax.Expr

// named returns the atom of a constant that is one named value and no more, or nil.
func (x Num) named() *atom {
	if x.symbolic != nil && len(x.num) == 1 && len(x.num[0].factors) == 1 {
		if a := x.num[0].factors[0].atom; a.kind == namedAtom && x.Is(a.pow(ratOne)) {
			return a
		}
	}
	return nil
}

// Solving returns x with the equation that defines it, if it is a named constant. A proof needs that.
func (x Num) Solving(equation Equation) Num {
	a := x.named()
	if a == nil {
		return x
	}
	defined := *a
	defined.equation = equation
	return defined.pow(ratOne)
}

// Equation returns a formula in the unknown that is 0 at x, or nil if x was given none.
func (x Num) Equation(unknown syntax.Expr) syntax.Expr {
	if a := x.named(); a != nil && a.equation != nil {
		return a.equation(unknown)
	}
	return nil
}
