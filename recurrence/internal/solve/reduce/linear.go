package reduce

import (
	"slices"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/exact"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/growth"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/tree"
	"github.com/tightbound/tightbound/recurrence/internal/define"
	"github.com/tightbound/tightbound/recurrence/internal/refuse"
	"github.com/tightbound/tightbound/recurrence/internal/render"
	"github.com/tightbound/tightbound/recurrence/internal/solve"
	"github.com/tightbound/tightbound/recurrence/internal/solve/answer"
	"github.com/tightbound/tightbound/recurrence/internal/solve/form"
	"github.com/tightbound/tightbound/recurrence/internal/solve/method"
	"github.com/tightbound/tightbound/recurrence/internal/syntax"
)

// A Call is Weight·T(Args).
type Call struct {
	Weight syntax.Expr
	Args   []syntax.Expr
}

// Split writes e as a sum of calls of the function and a toll, if it is one. O(T(n)) is read as O(1)·T(n).
func (p *Problem) Split(e syntax.Expr) (calls []Call, toll syntax.Expr, ok bool) {
	recurs := func(e syntax.Expr) bool {
		return slices.ContainsFunc(tree.Calls(e), func(c syntax.Call) bool { return c.Func == p.F.Name })
	}
	through := func(x syntax.Expr, change func(syntax.Expr) syntax.Expr) ([]Call, syntax.Expr, bool) {
		calls, toll, ok := p.Split(x)
		for i := range calls {
			calls[i].Weight = change(calls[i].Weight)
		}
		if ok && !tree.IsZero(toll) {
			toll = change(toll)
		}
		return calls, toll, ok
	}
	if !recurs(e) {
		return nil, e, true
	}
	switch e := e.(type) {
	case syntax.Call:
		return []Call{{tree.Int(1), e.Args}}, tree.Int(0), e.Func == p.F.Name && !slices.ContainsFunc(e.Args, tree.HasCall)
	case syntax.Order:
		return through(e.X, func(x syntax.Expr) syntax.Expr { return syntax.Order{Kind: e.Kind, X: x} })
	case syntax.Unary:
		if e.Fn == syntax.Neg {
			return through(e.X, tree.Neg)
		}
	case syntax.Binary:
		switch {
		case e.Op == syntax.Sub:
			return p.Split(syntax.Binary{Op: syntax.Add, X: e.X, Y: tree.Neg(e.Y)})
		case e.Op == syntax.Add:
			left, first, okLeft := p.Split(e.X)
			right, second, okRight := p.Split(e.Y)
			if okLeft && okRight {
				return append(left, right...), tree.Add(first, second), len(left)+len(right) <= maxCalls
			}
		case e.Op == syntax.Mul && !tree.HasCall(e.X):
			return through(e.Y, func(y syntax.Expr) syntax.Expr { return tree.Mul(e.X, y) })
		case e.Op == syntax.Mul && !tree.HasCall(e.Y):
			return through(e.X, func(x syntax.Expr) syntax.Expr { return tree.Mul(x, e.Y) })
		case e.Op == syntax.Div && !tree.HasCall(e.Y):
			return through(e.X, func(x syntax.Expr) syntax.Expr { return tree.Div(x, e.Y) })
		}
	}
	return nil, nil, false
}

// Summands returns the terms of a sum, with their signs.
func Summands(e syntax.Expr) []syntax.Expr {
	switch b, _ := e.(syntax.Binary); {
	case tree.IsZero(e):
		return nil
	case b.X != nil && b.Op == syntax.Add:
		return append(Summands(b.X), Summands(b.Y)...)
	case b.X != nil && b.Op == syntax.Sub:
		return append(Summands(b.X), tree.Neg(b.Y))
	}
	return []syntax.Expr{e}
}

// A Kind is the way that an argument moves.
type Kind int

// The kinds.
const (
	Other  Kind = iota
	Stays       // n
	Shifts      // n - By
	Scales      // By·n + O(1)
	Roots       // n^By
)

// A Move tells how an argument shrinks. If By holds named constants, the caller must assume that it does.
type Move struct {
	Kind
	By exact.Num
}

// MoveOf classifies an argument.
func (p *Problem) MoveOf(arg syntax.Expr, variable string) Move {
	s := p.In(variable).Expand(arg)
	lead, rest := s.Split()
	fraction := func(x exact.Num) bool {
		sign, known := x.TrySign()
		room, bounded := exact.One.TryCmp(x)
		return !x.Has(exact.Varying) && (!known || sign > 0) && (!bounded || room > 0)
	}
	if len(s) == 1 && lead.Degree().Has(exact.Symbolic) { // n^a cannot be compared with n
		if lead.Only(growth.Power) && lead.Coef.Is(exact.One) && fraction(lead.Degree()) {
			return Move{Roots, lead.Degree()}
		}
		return Move{}
	}
	switch step, constant := growth.N.Sub(s).Constant(); {
	case constant && step.IsZero():
		return Move{Stays, step}
	case constant && step.Positive() && (step.IsWhole() || step.Has(exact.Symbolic)):
		return Move{Shifts, step}
	case constant || lead.Alternating || !lead.Only(growth.Power) || len(rest) > 0 && rest[0].Cmp(growth.Constant) > 0:
	case lead.Degree().Is(exact.One) && fraction(lead.Coef):
		return Move{Scales, lead.Coef}
	case lead.Coef.Is(exact.One) && fraction(lead.Degree()):
		return Move{Roots, lead.Degree()}
	}
	return Move{}
}

// Limits on the work of one method.
const (
	maxCalls      = 32
	maxReductions = 24
)

// Leading is the answer to a linear recurrence in one variable.
type Leading struct {
	method.Result
	method.Log
	Relation syntax.Relation // how the function compares with the result's scale
	Known    bool            // whether the result's coefficient is the limit of the ratio
}

// Unknown is the name of the function in a derived recurrence.
const Unknown = "U"

// Linear solves U(variable) = body, whose base cases are positive.
func (p *Problem) Linear(variable string, body syntax.Expr) Leading {
	st := syntax.Statement{Left: tree.Call(Unknown, tree.Name(variable)), Right: body}
	key := syntax.Format([]syntax.Statement{st})
	if known, ok := p.solved[key]; ok {
		return known
	} else if len(p.solved) >= maxReductions {
		Decline("the recurrence leads to more than %d others", maxReductions)
	}
	d, err := define.New(p.Context, syntax.Document{Statements: []syntax.Statement{st}})
	refuse.IfDone(p.Context)
	refuse.Again(err)
	p.solved[key] = p.Solve(d)
	return p.solved[key]
}

// Scale is Linear, for a recurrence whose solution must have a known order. It records a step.
func (p *Problem) Scale(variable string, body syntax.Expr) growth.Scale {
	l, self := p.Linear(variable, body), tree.Call(Unknown, tree.Name(variable))
	if l.Relation != syntax.Eq || l.AnySign || !l.Coef.Positive() || l.Scale.Traits()&exact.Unknown != 0 {
		Decline("the recurrence leads to $%v = %v$, whose order is not certain", self, body)
	}
	step := render.Textf("$%v = %v$ has the order $%v$ (%s).", self, body, Shown(p.Expr(l.Scale, variable)), l.Method)
	if !slices.ContainsFunc(p.Steps, Same(step)) {
		p.Steps = append(p.Steps, step)
	}
	return l.Scale
}

// Solve solves a linear definition in one variable.
func (p *Problem) Solve(d *define.Definition) Leading {
	system := form.Build(p.Context, d)
	result, log, err := solve.Solve(system)
	refuse.Again(err)
	a, err := answer.New(system, result, 1)
	refuse.Again(err)
	return Leading{result, log, a.Direction, a.Known}
}
