package exact

import (
	"math/big"
	"slices"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/tree"
	"github.com/tightbound/tightbound/recurrence/internal/syntax"
)

// Expr returns x as a tree, or nil if it takes more than roots, logarithms, e, π and the user's constants.
func (x Num) Expr() syntax.Expr {
	if x.symbolic == nil {
		return tree.Number(x.Rat())
	}
	num, den := x.num.expr(), x.den.expr()
	if num == nil || den == nil {
		return nil
	}
	return tree.Div(num, den)
}

// expr puts the terms that are added before those that are subtracted, and a rational after named constants.
func (s sum) expr() syntax.Expr {
	total, divisor := tree.Int(0), ratOne
	if len(s) > 1 {
		divisor = new(big.Rat).SetInt(s.content().Denom())
	}
	if s.traits()&Symbolic != 0 && s[0].key == "" {
		s = slices.Concat(s[1:], s[:1])
	}
	for _, sign := range []int{1, -1} {
		for _, t := range s {
			if t.coef.Sign() != sign {
				continue
			}
			t.coef = new(big.Rat).Mul(t.coef, divisor)
			e := t.expr()
			if e == nil {
				return nil
			}
			total = tree.Add(total, e)
		}
	}
	return tree.Div(total, tree.Number(divisor))
}

func (t term) expr() syntax.Expr {
	above, below := FromInt(t.coef.Num()).Expr(), FromInt(t.coef.Denom()).Expr()
	for _, f := range t.factors {
		switch e := f.atom.expr(FromRat(new(big.Rat).Abs(f.power))); {
		case e == nil:
			return nil
		case f.power.Sign() > 0:
			above = tree.Mul(above, e)
		default:
			below = tree.Mul(below, e)
		}
	}
	return tree.Div(above, below)
}

func (a *atom) expr(power Num) syntax.Expr {
	if a.kind == namedAtom {
		if a.key != "pi" && a.traits != Symbolic {
			return nil
		}
		return tree.Pow(tree.Name(a.name.String()), power.Expr())
	}
	switch arg := a.arg.Expr(); {
	case arg == nil:
		return nil
	case a.kind == expAtom:
		return exponential(a.arg.Mul(power))
	case a.kind == logAtom:
		return tree.Pow(syntax.Unary{Fn: syntax.Ln, X: arg}, power.Expr())
	default:
		return tree.Pow(arg, power.Expr())
	}
}

// exponential writes e^(d·ln b) as b^d.
func exponential(x Num) syntax.Expr {
	if x.symbolic != nil && len(x.num) == 1 {
		for _, f := range x.num[0].factors {
			if f.atom.kind == logAtom && f.power.Cmp(ratOne) == 0 {
				return tree.Pow(f.atom.arg.Expr(), x.Div(f.atom.pow(ratOne)).Expr())
			}
		}
	}
	return tree.Pow(tree.Name("e"), x.Expr())
}
