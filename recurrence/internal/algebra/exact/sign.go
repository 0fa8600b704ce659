package exact

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/interval"
	"github.com/tightbound/tightbound/recurrence/internal/refuse"
)

// A sign is sought with firstPrec bits, then four times as many, up to lastPrec.
const (
	firstPrec = 44
	lastPrec  = 3000
)

// Enclose returns an interval that holds x, computed with prec bits.
func (x Num) Enclose(prec uint) interval.I {
	if x.symbolic == nil {
		return interval.Rat(x.Rat(), prec)
	}
	if len(x.den) == 1 {
		return x.num.enclose(prec)
	}
	return x.num.enclose(prec).Div(x.den.enclose(prec))
}

// TrySign returns the sign of x, if that is certain.
func (x Num) TrySign() (sign int, ok bool) {
	if x.symbolic == nil {
		return x.Rat().Sign(), true
	}
	sign = x.num.sign() * x.den.sign()
	return sign, sign != 0
}

// Sign returns the sign of x, and refuses if that is not certain.
func (x Num) Sign() int {
	sign, ok := x.TrySign()
	switch {
	case ok:
	case x.Has(Symbolic):
		refuse.Beyond("the answer depends on the sign of %v: give its constants values", x)
	case x.Has(Unknown):
		refuse.Beyond("the answer depends on the sign of a quantity that is not given exactly")
	default:
		refuse.Beyond("cannot decide whether %v is zero", x)
	}
	return sign
}

// Positive reports whether x is certainly above 0.
func (x Num) Positive() bool {
	sign, _ := x.TrySign()
	return sign > 0
}

// TryCmp returns the sign of x - y, if that is certain.
func (x Num) TryCmp(y Num) (sign int, ok bool) {
	if x.IsWhole() && y.IsWhole() {
		return x.Rat().Num().Cmp(y.Rat().Num()), true
	}
	if x.symbolic == nil && y.symbolic == nil {
		return x.Rat().Cmp(y.Rat()), true
	}
	return x.Sub(y).TrySign()
}

// Cmp returns the sign of x - y, and refuses if that is not certain.
func (x Num) Cmp(y Num) int {
	if sign, ok := x.TryCmp(y); ok {
		return sign
	}
	return x.Sub(y).Sign()
}

// sign returns 0 when in doubt. The multiples of each product of unknowns must agree in sign.
func (s sum) sign() int {
	if s.traits()&(Unknown&^Oscillating) == 0 {
		return s.knownSign()
	}
	groups := map[string]sum{}
	for _, t := range s {
		var key strings.Builder
		known := term{coef: t.coef}
		for _, f := range t.factors {
			switch {
			case f.atom.traits&(Unknown&^Oscillating) == 0:
				known.factors = append(known.factors, f)
			case !f.atom.positive:
				return 0
			default:
				key.WriteString(f.atom.key + "^" + f.power.RatString())
			}
		}
		groups[key.String()] = append(groups[key.String()], known)
	}
	sign := 0
	for _, group := range groups {
		next := group.knownSign()
		if next == 0 || next == -sign {
			return 0
		}
		sign = next
	}
	return sign
}

func (s sum) knownSign() int {
	sign := s[0].coef.Sign()
	for _, t := range s {
		if t.coef.Sign() != sign || !t.positiveAtoms() {
			sign = 0
		}
	}
	for prec := uint(firstPrec); sign == 0 && prec <= lastPrec; prec *= 4 {
		sign = s.enclose(prec).Sign()
		if s.traits()&Oscillating != 0 {
			break
		}
	}
	return sign
}

func (t term) positiveAtoms() bool {
	for _, f := range t.factors {
		if !f.atom.positive {
			return false
		}
	}
	return true
}

// MaxFloorBits is the last of the four precisions that Floor tries.
const MaxFloorBits = 2 * firstPrec * 4 * 4 * 4

// Floor returns the greatest integer that is at most x.
func (x Num) Floor() *big.Int {
	if x.symbolic == nil {
		return floorRat(x.Rat())
	}
	for prec := uint(2 * firstPrec); prec <= MaxFloorBits && !x.Has(Unknown); prec *= 4 {
		if e := x.Enclose(prec); e.Known() && e.Abs().Hi.MantExp(nil) < int(prec) {
			lo, _ := e.Lo.Rat(nil)
			hi, _ := e.Hi.Rat(nil)
			if floor := floorRat(lo); floor.Cmp(floorRat(hi)) == 0 {
				return floor
			}
		}
	}
	if e := x.Enclose(firstPrec); e.Known() && e.Abs().Hi.MantExp(nil) > lastPrec {
		refuse.Beyond("cannot round a number near %s, which is too large", x.Decimal(3))
	}
	refuse.Beyond("cannot round %v to a whole number", x)
	return nil
}

// Float returns x to about float64 precision, or NaN if x is unknown. It is for proposals.
func (x Num) Float() float64 {
	if x.symbolic == nil {
		f, _ := x.Rat().Float64()
		return f
	}
	for prec := uint(72); prec <= lastPrec && !x.Has(Unknown); prec *= 4 {
		if e := x.Enclose(prec); e.Sign() != 0 {
			lo, _ := e.Lo.Float64()
			hi, _ := e.Hi.Float64()
			if lo == hi || hi-lo <= 1e-15*math.Abs(lo) || x.Has(Rounded) {
				f, _ := e.Mid().Float64()
				return f
			}
		}
	}
	return math.NaN()
}

// Decimal returns x correctly rounded to that many significant digits. If so
// many cannot be had it returns fewer, and "" if none.
func (x Num) Decimal(digits int) string {
	if x.Has(Unknown) {
		return ""
	}
	var e interval.I
	prec, tries := uint(digits)*10/3+32, 4
	if x.Has(Rounded) && digits > 50 { // more bits are costly, and may not help
		tries = 1
	}
	for ; tries > 0; tries, prec = tries-1, prec*2 {
		if e = x.Enclose(prec); agreed(e, digits) != "" {
			return x.padded(agreed(e, digits), digits)
		}
	}
	if x.symbolic == nil { // exactly half way between two roundings
		return e.Hi.Text('g', digits)
	}
	for digits--; digits > 0 && e.Known(); digits-- {
		if text := agreed(e, digits); text != "" {
			return x.padded(text, digits)
		}
	}
	return ""
}

// HasDigits reports whether Decimal can give that many digits of x.
func (x Num) HasDigits(digits int) bool {
	return agreed(x.Enclose(uint(digits)*8+64), digits) != ""
}

// maxPlainExponent bounds the floats that are printed as they are, which takes time quadratic in the exponent.
const maxPlainExponent = 1 << 13

// agreed returns the decimal to which all of e rounds, or "".
func agreed(e interval.I, digits int) string {
	if !e.Known() {
		return ""
	}
	low, high := e.Lo.MantExp(nil), e.Hi.MantExp(nil)
	if max(low, -low, high, -high) <= maxPlainExponent {
		if text := e.Lo.Text('g', digits); text == e.Hi.Text('g', digits) {
			return text
		}
		return ""
	} else if e.Sign() == 0 || max(low-high, high-low) > 1 {
		return ""
	}
	tens := int(float64(high) * math.Ln2 / math.Ln10)
	e = e.Div(interval.Int(10, e.Prec()+64).PowInt(int64(tens)))
	if !e.Known() || e.Lo.Text('e', digits-1) != e.Hi.Text('e', digits-1) {
		return ""
	}
	mantissa, exponent, _ := strings.Cut(e.Lo.Text('e', digits-1), "e")
	more, _ := strconv.Atoi(exponent)
	return fmt.Sprintf("%se%+d", mantissa, tens+more)
}

// padded restores the closing zeros of a rounded number, which are digits like any other.
func (x Num) padded(text string, digits int) string {
	mantissa, exponent, scientific := strings.Cut(text, "e")
	missing := digits - len(strings.TrimLeft(strings.Replace(mantissa, ".", "", 1), "-0"))
	if missing <= 0 {
		return text
	}
	if x.symbolic == nil && len(exponent) < 6 {
		if written, ok := new(big.Rat).SetString(text); ok && written.Cmp(x.Rat()) == 0 {
			return text
		}
	}
	if !strings.Contains(mantissa, ".") {
		mantissa += "."
	}
	if mantissa += strings.Repeat("0", missing); scientific {
		mantissa += "e" + exponent
	}
	return mantissa
}
