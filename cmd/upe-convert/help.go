package main

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/pflag"
)

const helpHead = `Draws what is missing from a DOT or GraphML diagram. The drawn part stays as
it is, every new edge runs one way, and nothing crosses; or you are told why not.

Usage: upe-convert [flags] [FILE | FOLDER | -]...

Examples:
  upe-convert --evolve plan.gv -o plan.svg     keep one steady picture of a graph
  upe-convert -w plan.graphml                  complete a yEd file in place
  upe-convert plan.gv -o plan.svg              see what is new, or what conflicts
  upe-convert plan.gv --layout last.gv         grow a graph; nothing old moves
  upe-convert plan.gv --free 'test*'           place some nodes anew
  upe-convert --no-extend a.gv -o a.graphml    only convert
  upe-convert diagrams -T svg -d pictures      a whole folder, on all cores
`

const helpFoot = `
Exit: 0 done, 1 proven impossible, 2 bad input or usage, 3 undecided in time.
`

func helpText() string {
	var b strings.Builder
	b.WriteString(helpHead)
	for _, group := range new(config).flagGroups() {
		fmt.Fprintf(&b, "\n%s:\n", group.title)
		group.flags.VisitAll(func(f *pflag.Flag) {
			short := "   "
			if f.Shorthand != "" {
				short = "-" + f.Shorthand + ","
			}
			value, usage := pflag.UnquoteUsage(f)
			if f.NoOptDefVal != "" {
				value = ""
			}
			if words := choicesOf(f); words != nil {
				usage = strings.Replace(usage, value, strings.ToLower(value), 1) + ": " + strings.Join(words, "|")
			}
			fmt.Fprintf(&b, "  %s --%-17s %s\n", short, f.Name+" "+value, usage)
		})
	}
	return b.String() + helpFoot
}

// choicesOf returns the words that a flag takes, or nil if it takes any.
func choicesOf(f *pflag.Flag) []string {
	if value, ok := f.Value.(interface{ choices() []string }); ok {
		return value.choices()
	}
	return nil
}

// releaseVersion is set by the linker in release archives.
var releaseVersion string

func versionLine() string {
	version := releaseVersion
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		version = strings.Trim(info.Main.Version, "()")
	}
	return fmt.Sprintf("%s version %s (%s %s/%s)", program, version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
