package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// BenchmarkProcess times whole runs of the command: one for each sample claim, and one for each sample recurrence.
func BenchmarkProcess(b *testing.B) {
	binary := filepath.Join(b.TempDir(), "verify")
	if out, err := exec.Command("go", "build", "-o", binary, ".").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	lines := func(name string) []string {
		data, err := os.ReadFile("../../recurrence/testdata/" + name)
		if err != nil {
			b.Fatal(err)
		}
		return strings.Split(string(data), "\n")
	}
	runs := map[string][][]string{}
	for _, set := range []string{"textbook", "kinds"} {
		for _, line := range lines("prove/" + set + ".txt") {
			if fields := strings.Split(line, " | "); len(fields) == 3 {
				runs[set] = append(runs[set], []string{"prove", "--claim", fields[1], "--", fields[0]})
			}
		}
	}
	for _, line := range lines("solve/typed.jsonl") {
		var c struct{ Input string }
		if json.Unmarshal([]byte(line), &c) == nil {
			runs["solve"] = append(runs["solve"], []string{"solve", "--", c.Input})
		}
	}
	for _, line := range lines("solve/far.txt")[1:] {
		if n, text, ok := strings.Cut(line, " | "); ok {
			runs["far"] = append(runs["far"], []string{"solve", "--at", n, "--", text})
		}
	}
	for _, set := range []string{"textbook", "kinds", "solve", "far"} {
		b.Run(set, func(b *testing.B) {
			times := make([]time.Duration, len(runs[set]))
			for b.Loop() {
				for i, args := range runs[set] {
					start := time.Now()
					_ = exec.Command(binary, args...).Run() // a refutation or a refusal is timed too
					times[i] += time.Since(start)
				}
			}
			slices.Sort(times)
			b.ReportMetric(times[len(times)/2].Seconds()*1000/float64(b.N), "median-ms")
			b.ReportMetric(times[len(times)-1].Seconds()*1000/float64(b.N), "slowest-ms")
		})
	}
}
