package exact

import (
	"math"
	"math/big"
	"slices"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/interval"
)

// A Trace remembers what each of a run of enclosures stands for.
//
// In a recurrence such as 2T(n-1) - T(n-2) + log n the errors mostly cancel, but enclosures cannot know it, and
// widen at each step. More bits outlast that, but make each logarithm dear. Putting the formulas back from the last
// to the first gives the value as a sum of the logarithms, and then only their weights need the many bits.
type Trace struct {
	// Fading keeps good bits in every weight, which values that fade need. Else small weights may lose theirs.
	Fading bool
	atoms  []*atom
}

// Enclosed is like the function of that name, for an enclosure of x.
func (t *Trace) Enclosed(x Num, within interval.I) Num {
	rounded := Enclosed(within)
	a := rounded.num[0].factors[0].atom
	a.arg, t.atoms = x, append(t.atoms, a)
	return rounded
}

// Unwind encloses x, with up to fine bits in the weights and rough bits in what they multiply. It tells
// spend of each product. If the weights lose too many bits, it returns the share of the trace that they lasted.
func (t *Trace) Unwind(x Num, rough, fine uint, spend func(factors int, prec uint)) (total interval.I, share float64) {
	traced := func(f factor) bool { return f.atom.kind == namedAtom && !f.atom.arg.IsZero() && isOne(f.power) }
	total, weights := interval.Int(0, rough), map[*atom]interval.I{}
	spread := func(x Num, weight interval.I) {
		if x.symbolic == nil || len(x.den) > 1 {
			total = total.Add(weight.Rounded(rough).Mul(x.Enclose(rough)))
			return
		}
		for _, term := range x.num {
			i := slices.IndexFunc(term.factors, traced)
			if i < 0 {
				total = total.Add(weight.Rounded(rough).Mul(term.enclose(rough)))
				continue
			}
			spend(len(term.factors), weight.Prec())
			part, a := weight.Times(term.coef), term.factors[i].atom
			for j, f := range term.factors {
				if j != i {
					part = part.Mul(f.enclose(weight.Prec()))
				}
			}
			if earlier, ok := weights[a]; ok {
				part = part.Add(earlier)
			}
			weights[a] = part
		}
	}
	spread(x, interval.Int(1, fine))
	blurred, sharp, largest := 0, len(t.atoms), 0
	for i, a := range slices.Backward(t.atoms) {
		weight, needed := weights[a]
		if !needed {
			continue
		} else if !weight.Known() || blurred > maxBlurred {
			break
		}
		good := weight.GoodBits()
		size := max(exponent(weight.Lo), exponent(weight.Hi))
		largest = max(largest, size)
		if blurred++; good >= rough || !t.Fading && largest-size+int(good) >= int(rough) {
			blurred, sharp = 0, i
		}
		delete(weights, a)
		if good+2*rough < weight.Prec() { // the bits that are lost need not be carried
			weight = weight.Rounded(good + rough)
		}
		spread(a.arg, weight)
	}
	if len(weights) > 0 {
		return interval.I{}, float64(len(t.atoms)-sharp) / float64(len(t.atoms)+1)
	}
	return total, 1
}

func exponent(x *big.Float) int {
	if x.Sign() == 0 {
		return math.MinInt32 / 2
	}
	return x.MantExp(nil)
}

// A weight may be near 0 now and then, but so many in a row without good bits have lost them.
const maxBlurred = 20
