package eval

import (
	"context"
	"math/big"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/exact"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/formula"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/tree"
	"github.com/tightbound/tightbound/recurrence/internal/define"
	"github.com/tightbound/tightbound/recurrence/internal/refuse"
	"github.com/tightbound/tightbound/recurrence/internal/syntax"
)

// Limits on a value that is asked for by itself.
const (
	// LargeJob is its work.
	LargeJob = 6_300_000
	maxCalls = 2_000_000 // calls on a fraction of n, in all
	// The pace of this many values tells whether the rest can be had.
	pacedValues = 1000
	// After this much work, values that are rounded anyway are not worth exact logarithms.
	exactWork = LargeJob / 64
)

// Value returns the first function's value at a point, exactly or to at least that many digits.
// It is an error if the value depends on anything that is not given.
func Value(ctx context.Context, d *define.Definition, args []*big.Int, digits int) (x exact.Num, err error) {
	err = refuse.Outermost(func() {
		f := d.Funcs[0]
		if len(args) != len(f.Vars) {
			refuse.Invalid("%s has %d arguments, not %d", f.Name, len(f.Vars), len(args))
		}
		if d.Vague() {
			refuse.Invalid("the value depends on where the recurrence starts, which is not given: " +
				"say which n are base cases, as in \"for n <= 1\"")
		}
		x = sharpened(ctx, d, args, digits)
	})
	return x, err
}

func (v *Evaluator) refuseUnknown(x exact.Num) {
	switch {
	case x.Has(exact.Missing) && v.missing != nil:
		refuse.Invalid("%v", v.missing)
	case x.Has(exact.Rest):
		refuse.Invalid("the value depends on a constant hidden in asymptotic notation")
	}
	refuse.Invalid("the value depends on a constant that is not given")
}

// pace ends a long evaluation early if it cannot finish, and lets one that is inexact anyway go faster.
func (v *Evaluator) pace(latest exact.Num) {
	if v.count++; v.expected == 0 {
		return
	}
	if latest.Has(exact.Unknown) && v.count > pacedValues {
		v.refuseUnknown(latest)
	}
	if v.count > pacedValues {
		v.Foresee(v.Work / v.count * v.expected)
	}
	if !latest.Has(exact.Rounded) {
		return
	}
	v.Inexact = v.Inexact || max(v.expected, v.count) > pacedValues || v.Work > exactWork || v.Metered
	v.watch(latest.Enclose(v.Prec))
}

// unrolled writes out the sums of calls that have a fixed number of terms.
func unrolled(e syntax.Expr) syntax.Expr {
	isRange := func(e syntax.Expr) bool { _, ok := e.(syntax.Range); return ok }
	if r, ok := e.(syntax.Range); ok {
		if terms, ok := tree.Unrolled(r); ok && tree.HasCall(r.Body) && !syntax.Contains(r.Body, isRange) {
			return terms
		}
		return e
	}
	return syntax.MapChildren(e, unrolled)
}

// prepare looks at the calls of a function that has one rule for large n,
// so that a hopeless evaluation is refused at once.
func (v *Evaluator) prepare(f *define.Func, n *big.Int) {
	v.expected = 1
	if f.Spans == nil || len(f.Last().Cases) > 1 || len(f.Last().Cases[0]) == 0 {
		return
	}
	var fractions []formula.Line
	var step *big.Int
	settled := big.NewInt(max(f.Last().From, 1))
	for _, call := range sureCalls(unrolled(f.Last().Cases[0][0].Body), f.Vars[0], settled) {
		switch line, ok := formula.LineOf(call.Args[0], f.Vars[0]); {
		case !ok || call.Func != f.Name || line.Slope.Sign() <= 0:
		case line.Slope.Cmp(line.Divisor) < 0:
			fractions = append(fractions, line)
		case line.Slope.Cmp(line.Divisor) == 0 && line.Offset.Sign() < 0 && step == nil:
			step = new(big.Int).Sub(n, line.At(n))
		}
	}
	v.expected += v.census(fractions, n, settled)
	if step == nil || n.Cmp(settled) < 0 {
		return
	}
	// Climbing the chain of T(n - k) from the bottom keeps the stack shallow.
	links := new(big.Int).Sub(n, settled)
	if links.Quo(links, step).Cmp(big.NewInt(MaxDepth)) > 0 {
		refuse.Beyond("evaluating the recurrence takes more than %d nested calls", MaxDepth)
	}
	before := -1 // the lasting work up to the last milestone
	for k := int(links.Int64()); k > 0; k-- {
		v.At(f.Name, new(big.Int).Sub(n, new(big.Int).Mul(step, big.NewInt(int64(k)))))
		if lasting := v.Work - v.Passing; k%milestone == 0 {
			if before >= 0 {
				v.Foresee(v.Work + (lasting-before)*(k/milestone)*7/8)
			}
			before = lasting
		}
	}
}

const milestone = 60

// sureCalls returns the calls of e, and for those within a range, the calls at its ends,
// if it has terms from about n = settled on.
func sureCalls(e syntax.Expr, variable string, settled *big.Int) []syntax.Call {
	calls, soon := tree.Calls(e), new(big.Int).Add(settled, big.NewInt(2))
	syntax.Inspect(e, func(e syntax.Expr) bool {
		r, ok := e.(syntax.Range)
		if !ok {
			return true
		}
		from, okFrom := formula.LineOf(r.From, variable)
		to, okTo := formula.LineOf(r.To, variable)
		if okFrom && okTo && from.At(soon).Cmp(to.At(soon)) <= 0 {
			for _, end := range []syntax.Expr{r.From, r.To} {
				calls = append(calls, tree.Calls(syntax.Substitute(r.Body, r.Index, end))...)
			}
		}
		return false
	})
	return calls
}

// census counts the values that n needs by way of calls on fractions of it, which is far quicker than finding them.
func (v *Evaluator) census(fractions []formula.Line, n, settled *big.Int) int {
	// Arguments are told apart by their length and last word alone: a clash only lowers the count.
	seen := map[big.Word]bool{}
	key := func(n *big.Int) big.Word { return n.Bits()[0] ^ big.Word(n.BitLen())<<20 }
	for stack := []*big.Int{n}; len(stack) > 0; {
		at := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, l := range fractions {
			if next := l.At(at); next.Cmp(settled) >= 0 && next.Cmp(at) < 0 && !seen[key(next)] {
				seen[key(next)], stack = true, append(stack, next)
			}
		}
		if len(seen)*len(fractions) > maxCalls {
			refuse.Beyond("evaluating the recurrence takes more than %d calls", maxCalls)
		}
		refuse.IfDone(v.Context)
	}
	return len(seen)
}
