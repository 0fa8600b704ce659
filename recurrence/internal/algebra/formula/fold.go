package formula

import (
	"fmt"
	"slices"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/exact"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/tree"
	"github.com/tightbound/tightbound/recurrence/internal/refuse"
	"github.com/tightbound/tightbound/recurrence/internal/syntax"
)

// maxRange bounds the terms of a sum, max or min.
const maxRange = 100_000

// ends compiles the first and the last index of a range.
func (s scope) ends(e syntax.Range) func(at []exact.Num) (first, last int, err error) {
	from, to := s.compile(syntax.Unary{Fn: syntax.Ceil, X: e.From}), s.compile(tree.Floor(e.To))
	return func(at []exact.Num) (int, int, error) {
		low, err := from(at)
		if err != nil {
			return 0, 0, err
		}
		high, err := to(at)
		first, okFirst := low.Int()
		last, okLast := high.Int()
		if err == nil && (!okFirst || !okLast || last-first > maxRange) {
			refuse.Beyond("evaluating the recurrence takes a range of more than %d terms", maxRange)
		}
		return first, last, err
	}
}

func (s scope) fold(e syntax.Range) Func {
	if e.Fold != syntax.Sum || slices.Contains(s.names, e.Index) {
		return s.termByTerm(e)
	}
	return s.sum(e)
}

func (s scope) termByTerm(e syntax.Range) Func {
	if e.Fold == syntax.Sum {
		return s.combined(e, exact.Num{}, exact.Num.Add)
	}
	return s.combined(e, exact.Num{}, func(x, y exact.Num) exact.Num { return s.better(x, y, e.Fold == syntax.Min) })
}

// combined joins the terms of a range one by one. A max or a min has no value if there are none.
func (s scope) combined(e syntax.Range, ifNone exact.Num, join func(x, y exact.Num) exact.Num) Func {
	ends, inner := s.ends(e), s
	inner.names = append(slices.Clone(s.names), e.Index)
	body := inner.compile(e.Body)
	return func(at []exact.Num) (exact.Num, error) {
		first, last, err := ends(at)
		if err == nil && last < first && e.Fold != syntax.Sum {
			err = fmt.Errorf("the range of %s is empty", syntax.String(e))
		}
		total := ifNone
		at = append(slices.Clone(at), exact.Num{})
		for k := first; k <= last && err == nil; k++ {
			var next exact.Num
			at[len(at)-1] = exact.Int(k)
			if next, err = body(at); k > first {
				next = join(total, next)
			}
			total = s.Round(s.Spend(next))
		}
		return total, err
	}
}
