package formula

import (
	"math/big"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/exact"
	"github.com/tightbound/tightbound/recurrence/internal/refuse"
)

// SmallJob is the limit for the few values that reading or solving a recurrence needs.
const SmallJob = 400_000

// logWork is the work of enclosing a logarithm, an exponential or a square root to a hundred bits or so.
const logWork = 12

const checkEvery = 1024

// Spend counts the work of making x, and returns x.
func (m *Machine) Spend(x exact.Num) exact.Num { return m.spend(x, x.Cost()) }

// spendOn counts the work of making z from x and y. A long rational takes no long gcd with a short one.
func (m *Machine) spendOn(x, y, z exact.Num) exact.Num {
	cost := z.Cost()
	if cost > 1 && z.Rat() != nil && min(x.Cost(), y.Cost()) == 1 {
		cost = 1 + cost/32
	}
	return m.spend(z, cost)
}

func (m *Machine) spend(x exact.Num, cost int) exact.Num {
	if m.Inexact && x.Has(exact.Rounded) { // plain enclosures are never simplified
		if cost /= 3; m.Metered {
			cost += int(m.Prec / 512)
		}
	}
	if m.Work += cost; !x.IsWhole() {
		m.Passing += cost - min(cost, plainCost(x))
	}
	m.Foresee(m.Work)
	if m.Work >= m.nextCheck {
		m.nextCheck = m.Work + checkEvery
		refuse.IfDone(m.Context)
		if r := x.Rat(); r != nil && r.Num().BitLen() > exact.MaxBits {
			refuse.Beyond("a value has more than %d bits", exact.MaxBits)
		}
	}
	return x
}

// plainCost is about the least that x could count for once the machine is inexact.
func plainCost(x exact.Num) int {
	if x.Rat() != nil {
		return 1
	}
	return 4
}

// Foresee refuses if that much work is past the limit, and then counts it as done.
func (m *Machine) Foresee(work int) {
	if work > m.Limit {
		m.Work = work
		refuse.Beyond("evaluating the recurrence takes too many steps")
	}
}

// spendOnBits counts the work of a function of an enclosure.
func (m *Machine) spendOnBits(work int) {
	if m.Work += work; m.Metered {
		m.Work += work * squared(m.Prec)
	}
}

// SpendOnProduct counts the work of a product of that many enclosures and a short fraction.
func (m *Machine) SpendOnProduct(factors int, prec uint) {
	m.Work += 2 + int(prec/2048) + (factors-1)*squared(prec)/8
	m.Spend(exact.Num{})
}

// squared tells how many times more a logarithm takes with that many bits. A product gains an eighth as fast.
func squared(prec uint) int { return int(prec/128 + prec*prec>>18) }

// powerWork is the work of enclosing that power.
func powerWork(e *big.Rat) int {
	switch {
	case e.IsInt():
		return min(e.Num().BitLen(), logWork)
	case e.Denom().Cmp(big.NewInt(2)) == 0:
		return logWork
	}
	return 2 * logWork
}
