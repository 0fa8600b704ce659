// Package eval gives the values of a definition, exact or enclosed.
//
// Where inequalities apply, the value is the tightest of their bounds, so the function
// that is evaluated satisfies every statement. A value that nothing gives, or whose rule
// is undefined there or leads back to itself, is a positive unknown with the trait exact.Missing.
package eval

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/tightbound/tightbound/recurrence/internal/algebra/exact"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/formula"
	"github.com/tightbound/tightbound/recurrence/internal/algebra/tree"
	"github.com/tightbound/tightbound/recurrence/internal/define"
	"github.com/tightbound/tightbound/recurrence/internal/refuse"
	"github.com/tightbound/tightbound/recurrence/internal/render"
	"github.com/tightbound/tightbound/recurrence/internal/syntax"
)

// MaxDepth bounds the calls in progress.
const MaxDepth = 100_000

// maxRiseBits bounds how much longer an argument may be than the one that was asked for.
const maxRiseBits = 4096

// Options adjusts an Evaluator. The zero value keeps every value exact, and does little work.
type Options struct {
	// Prec, if not 0, keeps irrational values to that many bits only.
	Prec uint
	// Work bounds the operations on small numbers; 0 means formula.SmallJob.
	Work int
	// Traits gives the traits of the names that are not the user's constants.
	Traits map[string]exact.Trait
	// Fill takes each missing base case and each unknown constant to be 1.
	Fill bool
}

// An Evaluator remembers the values that it has found. Its methods unwind at a limit or
// when the context ends, as in package refuse. It is not for concurrent use.
type Evaluator struct {
	*formula.Machine
	definition *define.Definition
	funcs      map[string]*function
	key        []byte // room for the key of a lookup
	depth      int
	askedBits  int // of the argument of the outermost call
	count      int // of the values found
	expected   int // the number of values that will be needed, or fewer

	sharpness

	missing error // says why the first value that was needed is not known
}

// A function holds what is known of one function.
type function struct {
	*define.Func
	values map[string]*slot
	rules  map[*define.Rule]*compiled
}

type slot struct {
	value exact.Num
	done  bool
}

// A circle is the error of a value that needs itself. It ends the calls in between.
type circle struct{ *slot }

func (circle) Error() string { return "its rule leads back to it" }

// errBelowZero makes T(0) the missing base case, rather than the T(-1) that it would need.
var errBelowZero = errors.New("it is not given")

type compiled struct {
	body          formula.Func
	when, guarded formula.Test
}

// New returns an evaluator of d.
func New(ctx context.Context, d *define.Definition, opts Options) *Evaluator {
	v := &Evaluator{definition: d, funcs: map[string]*function{}}
	v.Machine = &formula.Machine{
		Context: ctx, Limit: cmp.Or(opts.Work, formula.SmallJob), Prec: opts.Prec, Traits: opts.Traits,
		Fill: opts.Fill, Callee: v.callee,
	}
	for _, f := range d.Funcs {
		v.funcs[f.Name] = &function{f, map[string]*slot{}, map[*define.Rule]*compiled{}}
	}
	return v
}

func (v *Evaluator) callee(call syntax.Call) formula.Callee {
	f := v.funcs[call.Func]
	return func(args []*big.Int) (exact.Num, error) {
		if f == nil {
			refuse.Beyond("%s is not defined, so its values are not known", syntax.String(call))
		}
		belowZero := args[0].Sign() < 0 && v.definition.Start >= 0
		if v.depth > 0 && belowZero && len(v.funcs) == 1 && len(v.applying(f, numbers(args))) == 0 {
			return exact.Num{}, errBelowZero
		}
		return v.at(f, args)
	}
}

// At returns the value of a function of the definition.
func (v *Evaluator) At(function string, args ...*big.Int) exact.Num {
	value, _ := v.at(v.funcs[function], args) // only a call within another has an error
	return value
}

func (v *Evaluator) at(f *function, args []*big.Int) (exact.Num, error) {
	v.key = appendKey(v.key[:0], args)
	if known := f.values[string(v.key)]; known != nil && known.done {
		return known.value, nil
	} else if known != nil {
		return exact.Num{}, circle{known}
	}
	if v.depth == 0 {
		v.askedBits = args[0].BitLen()
	} else if args[0].BitLen() > v.askedBits+maxRiseBits {
		refuse.Beyond("the arguments of %s keep growing", f.Name)
	}
	if v.depth > MaxDepth {
		refuse.Beyond("evaluating the recurrence takes more than %d nested calls", MaxDepth)
	}
	key, place, at := string(v.key), new(slot), numbers(args)
	f.values[key] = place
	v.depth++
	defer func() {
		if v.depth--; !place.done {
			delete(f.values, key)
		}
	}()
	value, err := v.apply(f, at)
	if around, ok := err.(circle); ok && around.slot != place {
		return value, err
	} else if err != nil {
		value = v.unknown(f, at, err)
	}
	v.Work += 4
	*place = slot{v.Spend(v.Round(value)), true}
	v.pace(place.value)
	return place.value, nil
}

// Missing says why the first value that was needed and is not known has none. It is nil if there is no such value.
func (v *Evaluator) Missing() error { return v.missing }

func appendKey(key []byte, args []*big.Int) []byte {
	for _, arg := range args {
		key = binary.AppendVarint(key, int64(arg.Sign()*len(arg.Bits())))
		for _, word := range arg.Bits() {
			key = binary.LittleEndian.AppendUint64(key, uint64(word))
		}
	}
	return key
}

func point(at []exact.Num) string {
	texts := make([]string, len(at))
	for i, arg := range at {
		texts[i] = arg.Rat().RatString()
	}
	return strings.Join(texts, ", ")
}

var (
	errNotGiven = errors.New("it is not given")
	errHidden   = errors.New("it is hidden in asymptotic notation")
)

// unknown returns the symbol for a value that is not known, for the reason given.
func (v *Evaluator) unknown(f *function, at []exact.Num, why error) exact.Num {
	name := f.Name + "(" + point(at) + ")"
	switch {
	case v.missing != nil:
	case why == errNotGiven || why == errBelowZero:
		v.missing = fmt.Errorf("the value depends on %s, which is not given: add it as a base case", name)
		if len(f.Vars) == 1 {
			v.missing = fmt.Errorf("%w, or give them all as in %s(%s) = 1 for %[3]s <= 1", v.missing, f.Name, f.Vars[0])
		}
	default:
		v.missing = fmt.Errorf("the value depends on %s, which has none (%v): give it as a base case", name, why)
	}
	formulas := make([]render.Formula, len(at))
	for i, arg := range at {
		formulas[i] = arg.Formula()
	}
	return v.Unknown(exact.SymbolFor(render.Call(render.Name(f.Name), formulas...), exact.Missing))
}

// Applying returns the rules that give a function's value at a point.
func (v *Evaluator) Applying(function string, args ...*big.Int) define.Case {
	return v.applying(v.funcs[function], numbers(args))
}

// applying returns the rules that give the value at a point.
func (v *Evaluator) applying(f *function, at []exact.Num) define.Case {
	n := at[0].Rat().Num()
	if f.Spans != nil && n.CmpAbs(near) < 0 {
		return f.At(n.Int64())
	} else if f.Spans != nil && f.Last().From < near.Int64() && n.Sign() > 0 {
		return f.Last().At(new(big.Int).Mod(n, big.NewInt(int64(len(f.Last().Cases)))).Int64())
	}
	v.Work += 4 * len(f.Rules)
	fails := func(r *define.Rule) bool { return !v.compiled(f, r).when(at) }
	prevailing := define.Prevailing(slices.DeleteFunc(slices.Clone(f.Rules), fails))
	return slices.DeleteFunc(prevailing, func(r *define.Rule) bool { return !v.definition.Starts(r, n) })
}

// near bounds the n at which the spans are sure to be exact.
var near = big.NewInt(define.Far / 2)

func numbers(args []*big.Int) []exact.Num {
	at := make([]exact.Num, len(args))
	for i, arg := range args {
		at[i] = exact.FromInt(arg)
	}
	return at
}

func (v *Evaluator) compiled(f *function, r *define.Rule) *compiled {
	if f.rules[r] == nil {
		c := &compiled{body: v.Compile(unrolled(r.Body), f.Vars...)}
		c.when, c.guarded = v.CompileTest(r.When, f.Vars...), v.CompileTest(r.Guards, f.Vars...)
		if !r.Calls() && tree.HasOrder(r.Body) && !v.Fill { // Θ(1) need not be the same at each n
			c.body = func([]exact.Num) (exact.Num, error) { return exact.Num{}, errHidden }
		}
		f.rules[r] = c
	}
	return f.rules[r]
}

// apply evaluates every rule that holds at a point.
func (v *Evaluator) apply(f *function, at []exact.Num) (value exact.Num, _ error) {
	rules := v.applying(f, at)
	if len(rules) == 0 {
		return value, errNotGiven
	}
	values := make([]exact.Num, 0, 1)
	for _, r := range rules {
		c := v.compiled(f, r)
		if !c.guarded(at) {
			return value, fmt.Errorf("%q cannot be solved for it there", r)
		}
		value, err := c.body(at)
		if err != nil {
			return value, err
		}
		values = append(values, value)
	}
	equation := slices.IndexFunc(rules, func(r *define.Rule) bool { return r.Rel == syntax.Eq })
	value = values[max(equation, 0)]
	for i, r := range rules {
		switch {
		case i == max(equation, 0) || equation >= 0 && f.Spans != nil: // define has compared them
		case equation >= 0 && !formula.Holds(value.Cmp(values[i]), r.Rel):
			refuse.Invalid("%v", define.Conflict(f.Name+"("+point(at)+")", rules[equation], r))
		case equation >= 0:
		case r.Rel != rules[0].Rel:
			refuse.Beyond("%s(%s) has an upper and a lower bound, and no one value", f.Name, point(at))
		default:
			value = formula.Better(value, values[i], r.Rel == syntax.Le)
		}
	}
	return value, nil
}
