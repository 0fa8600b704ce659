package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tightbound/tightbound/internal/notation"
	"github.com/tightbound/tightbound/internal/outfile"
	"github.com/tightbound/tightbound/recurrence"
)

func newSolveCommand() *cobra.Command {
	var file, at, certPath, svgPath string
	var explain, anyForm bool
	opts := recurrence.SolveOptions{AnyForm: true, Prove: true}
	cmd := &cobra.Command{
		Use:   "solve [RECURRENCE | -f FILE]",
		Short: "Find the growth and the leading constant of a recurrence",
		Long: `Find the growth of a recurrence, and its leading constant where it has one.
The recurrence may be plain text, Unicode or LaTeX. With no RECURRENCE and no
file, read standard input.

Exit status: 0 solved; 2 bad input; 3 understood, but beyond the tool.`,
		Example: `  verify solve 'T(n) = T(n/5) + T(7n/10) + 11n/5' --explain
  verify solve 'F_0 = 0; F_1 = 1; F_{n+2} = F_n + F_{n+1}' --digits 50
  verify solve 'T(n) = 2T(floor(n/2)) + n; T(1) = 0' --at 10^30`,
	}
	cmd.Flags().StringVarP(&file, "file", "f", "", "read the recurrence from `FILE`")
	cmd.Flags().BoolVar(&explain, "explain", false, "show the steps")
	cmd.Flags().IntVar(&opts.Digits, "digits", 10, "give decimals to `N` significant digits, up to 1000")
	cmd.Flags().StringVar(&at, "at", "", "also evaluate the recurrence at `N`, such as 1000, 10^30 or, for two variables, 10,3")
	cmd.Flags().BoolVar(&anyForm, "any-form", false, "let --format json give an answer whose growth is null")
	cmd.Flags().StringVar(&certPath, "cert", "", "if the growth is proved, write a certificate to `FILE`")
	cmd.Flags().StringVar(&svgPath, "svg", "", "draw the recursion tree in `FILE`")
	format, coqPath := addFormatFlag(cmd, "latex"), addCoqFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if opts.Digits < 1 {
			return fmt.Errorf("--digits must be between 1 and 1000, not %d", opts.Digits)
		}
		if anySameFile(file, certPath, *coqPath, svgPath) {
			return errors.New("--file, --cert, --coq and --svg must name different files")
		}
		r, err := readRecurrence(cmd, args, file)
		if err != nil {
			return err
		}
		report := solveReport{recurrence: r, explain: explain}
		if cmd.Flags().Changed("at") {
			point, err := parseArguments(at, len(r.Variables()))
			if err != nil {
				return fmt.Errorf("--at: %w", err)
			}
			if os.Getenv("GOGC") == "" { // a far value makes much garbage, and keeps little
				defer debug.SetGCPercent(debug.SetGCPercent(300))
			}
			value, err := recurrence.ValueAtPoint(cmd.Context(), r, point, opts)
			if err != nil {
				return withSolveStatus(err)
			}
			report.value, report.point = &value, point
		}
		report.solution, err = recurrence.Solve(r, opts)
		if err == nil && report.solution.OffScale && format.name == "json" && !anyForm {
			cause := fmt.Errorf("the five exponents of \"growth\" cannot express %s; add --any-form to get it as a formula",
				report.solution.Answer)
			report.solution, err = nil, exitError{status: statusBeyond, cause: cause}
		}
		// A tree may exist where the growth is out of reach.
		noTree := writeTree(cmd.Context(), r, svgPath)
		if err != nil && report.value == nil {
			return withSolveStatus(err)
		} else if err != nil {
			fmt.Fprintln(cmd.ErrOrStderr(), "verify: the value follows, but not the growth:", err)
		}
		if err := report.write(cmd.OutOrStdout(), format.name); err != nil {
			return err
		}
		return errors.Join(noTree, writeSolveProof(report.solution, certPath, *coqPath))
	}
	return cmd
}

// writeTree writes the file of --svg, if a path is given.
func writeTree(ctx context.Context, r *recurrence.Recurrence, path string) error {
	if path == "" {
		return nil
	}
	svg, err := recurrence.RecursionTree(ctx, r)
	if err != nil {
		return withSolveStatus(err)
	}
	return outfile.Write(path, svg)
}

func withSolveStatus(err error) error {
	if errors.Is(err, recurrence.ErrUnsupported) {
		return exitError{status: statusBeyond, cause: err}
	}
	return err
}

// A solveReport holds a solution, a value at some n, or both.
type solveReport struct {
	recurrence *recurrence.Recurrence
	solution   *recurrence.Solution
	explain    bool
	value      *recurrence.Value
	point      []*big.Int
}

func (r solveReport) write(w io.Writer, format string) error {
	if format == "json" {
		return writeJSON(w, r.json())
	}
	var text string
	switch {
	case r.solution != nil && format == "latex":
		text = r.solution.LaTeX(r.explain)
	case r.solution != nil:
		text = r.solution.Text(r.explain)
	case format == "latex":
		text = r.recurrence.LaTeX()
	default:
		text = r.recurrence.Text()
	}
	switch {
	case r.value != nil && format == "latex":
		text += r.value.LaTeX() + "\n"
	case r.value != nil:
		text += r.value.Text() + "\n"
	}
	_, err := io.WriteString(w, text)
	return err
}

type solveJSON struct {
	Reading    string   `json:"reading"`
	PassedOver []string `json:"passed_over,omitempty"`
	Notes      []string `json:"notes,omitempty"`
	*solutionJSON
	At *valueJSON `json:"at,omitempty"`
}

type solutionJSON struct {
	Answer           string              `json:"answer"`
	Relation         recurrence.Relation `json:"relation"`
	Growth           *recurrence.Growth  `json:"growth"`
	Order            *string             `json:"order"`
	LogOrder         string              `json:"log_order,omitempty"`
	Cases            []recurrence.Case   `json:"cases,omitempty"`
	Constant         *json.Number        `json:"constant"`
	Exact            *string             `json:"exact"`
	Formula          string              `json:"formula,omitempty"`
	Decimal          string              `json:"decimal,omitempty"`
	Withheld         string              `json:"withheld,omitempty"`
	ClosedForm       string              `json:"closed_form,omitempty"`
	Proved           bool                `json:"proved"`
	ClosedFormProved bool                `json:"closed_form_proved,omitempty"`
	Method           string              `json:"method"`
	Assumptions      []string            `json:"assumptions"`
	Steps            []string            `json:"steps,omitempty"`
}

type valueJSON struct {
	N       string   `json:"n"`
	Args    []string `json:"args,omitempty"` // of a function of several variables
	Exact   *string  `json:"exact"`
	Decimal string   `json:"decimal"`
}

func (r solveReport) json() solveJSON {
	out := solveJSON{Reading: r.recurrence.String(), PassedOver: r.recurrence.PassedOver(), Notes: r.recurrence.Notes()}
	if r.value != nil {
		out.At = &valueJSON{N: r.value.N.String(), Exact: notation.Exact(r.value.Exact), Decimal: r.value.Decimal}
	}
	for i := 0; len(r.point) > 1 && i < len(r.point); i++ {
		out.At.Args = append(out.At.Args, r.point[i].String())
	}
	s := r.solution
	if s == nil {
		return out
	}
	out.solutionJSON = &solutionJSON{
		Answer: s.Answer, Relation: s.Relation, Exact: notation.Exact(s.Exact),
		LogOrder: s.Formulas.LogOrder, Cases: s.Formulas.Cases,
		Formula: s.Formula, Decimal: s.Decimal, Withheld: s.Withheld, ClosedForm: s.ClosedForm,
		Proved: s.Proved, ClosedFormProved: s.ClosedFormProved,
		Method: s.Method, Assumptions: append([]string{}, s.Assumptions...),
	}
	// An answer may do without an assumption, as when it takes a name for a size and not for a constant.
	text := s.Text(false)
	out.Notes = slices.DeleteFunc(out.Notes, func(note string) bool {
		return slices.Contains(s.Assumptions, note) || !strings.Contains(text, note)
	})
	if !s.OffScale {
		out.Growth = &s.Growth
	}
	if s.Formulas.Order != "" {
		out.Order = &s.Formulas.Order
	}
	if s.Constant != nil {
		// Never fewer digits than a float64 holds, so that scripts lose nothing by default.
		number := json.Number(s.Constant.Text('g', 17))
		if len(s.Decimal) > len(number) {
			number = json.Number(s.Decimal)
		}
		out.Constant = &number
	}
	if r.explain {
		out.Steps = s.Steps
	}
	return out
}
