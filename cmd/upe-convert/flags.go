package main

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"runtime"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot"
	"github.com/upe/upe/formats"
	"github.com/upe/upe/graphml"
	"github.com/upe/upe/internal/job"
)

const defaultTimeout = 30 * time.Second

// A config is a parsed command line.
type config struct {
	inputs  []string
	outputs paths
	to      formatList
	// targets pairs the outputs with the formats. There is at least one.
	targets            []destination
	outDir             string
	layout, reportPath string
	graphviz           graphvizFlags
	// standIn is set when the program is called by the name dot.
	standIn                bool
	plain                  bool
	read                   formats.ReadOptions
	extend                 core.Options
	jobs                   int
	timeout                time.Duration
	completion             string
	write, check, noExtend bool
	port                   int
	edit, watch, filter    bool
	quiet, verbose         bool
	help, version          bool
}

// job is what the flags ask for each input.
func (c *config) job() job.Job {
	j := job.Job{Read: c.read, Options: c.extend, Timeout: c.timeout, GraphvizFlags: c.graphviz.forPainting()}
	if c.quiet {
		j.GraphvizFlags = append(j.GraphvizFlags, "-q")
	}
	switch {
	case c.noExtend:
		j.Mode = job.Convert
	case c.check:
		j.Mode = job.Check
	}
	return j
}

// A flagGroup is a section of the help.
type flagGroup struct {
	title string
	flags *pflag.FlagSet
}

func (c *config) flagGroups() []flagGroup {
	var groups []flagGroup
	group := func(title string) *pflag.FlagSet {
		f := pflag.NewFlagSet(program, pflag.ContinueOnError)
		f.SortFlags = false
		groups = append(groups, flagGroup{title, f})
		return f
	}

	f := group("Input and output")
	f.VarP(&c.outputs, "output", "o", "write to `FILE`; its extension chooses the format")
	f.VarP(&c.to, "to", "T", "output `FORMAT`: dot|graphml|svg, or png... by Graphviz")
	f.VarP(oneOf(&c.read.Format, "dot", formats.DOT).or("graphml", formats.GraphML), "from", "f", "input `FORMAT`, if not by content")
	f.BoolVarP(&c.write, "write", "w", false, "rewrite each input in place")
	f.VarP(once{&c.outDir}, "out-dir", "d", "write each result into `DIR`, under its own name")
	f.BoolVar(&c.plain, "plain", c.standIn, "SVG as the source styles it, with no overlay")
	f.Var(oneOf(&c.read.GraphML.Dialect, "auto", graphml.AutoDialect).or("yed", graphml.YEd).or("xy", graphml.XY), "dialect", "the `KIND` of geometry that GraphML gains")
	f.BoolVar(&c.check, "check", false, "only decide; draw and write nothing")
	f.BoolVar(&c.noExtend, "no-extend", false, "only convert; what is undrawn stays undrawn")
	f.Var(oneOf(&c.read.DOT.Units, "auto", dot.AutoUnits).or("points", dot.Points).or("inches", dot.Inches), "units", "the `UNIT` of node pos in DOT")
	f.Var(oneOf(&c.read.GraphML.YAxis, "up", graphml.YUp).or("down", graphml.YDown), "y-axis", "the `WAY` that y data in plain GraphML grows")

	f = group("What to draw")
	f.BoolVar(&c.extend.Evolve, "evolve", c.standIn, "always draw, and move old nodes only where needed")
	f.Var(oneOf(&c.extend.Direction, "auto", core.Auto).or("up", core.Up).or("down", core.Down).or("left", core.Left).or("right", core.Right),
		"direction", "the `WAY` that edges run")
	f.Var(oneOf(&c.extend.Form, "auto", core.AutoForm).or("curved", core.CurvedForm).or("straight", core.StraightForm).or("square", core.SquareForm),
		"routing", "the `FORM` of new edges")
	f.Var(once{&c.layout}, "layout", "take the drawn part from an earlier drawing in `FILE`")
	f.StringArrayVar(&c.extend.Free, "free", nil, "place anew the nodes whose id or label matches `GLOB`")
	f.StringArrayVar(&c.extend.Pin, "pin", nil, "keep the nodes that match `GLOB`, whatever else says")
	f.BoolVar(&c.extend.FreeEdges, "free-edges", false, "route every edge anew")
	f.BoolVar(&c.extend.Strict, "strict", false, "refuse a drawn part that is not itself upward planar")

	f = group("When it does not fit")
	f.BoolVar(&c.extend.Relax, "relax", false, "release the fewest pins that make it possible")
	f.BoolVar(&c.extend.BestEffort, "best-effort", false, "keep every pin and draw the rest with few crossings")
	f.BoolVar(&c.extend.MakeRoom, "make-room", false, "stretch the drawn part, keeping its order")

	f = group("Running")
	f.IntVarP(&c.jobs, "jobs", "j", 0, "do `N` files at a time (default: one for each core)")
	f.Var((*timeLimit)(&c.timeout), "timeout", "the `TIME` for each input (default 30s; 0 for no limit)")
	f.Var(oneOf(&c.extend.Solver, "auto", core.AutoSolver).or("search", core.SearchSolver).or("st", core.STSolver).
		or("chain", core.ChainSolver).or("level", core.LevelSolver), "solver", "force a `SOLVER`")
	f.Var(once{&c.reportPath}, "report", "write a JSON line for each input to `FILE`, or to -")
	f.BoolVar(&c.watch, "watch", false, "run again whenever an input changes")
	f.BoolVar(&c.edit, "edit", false, "pin nodes by dragging them, on a page in the browser")
	f.IntVar(&c.port, "port", 0, "serve that page on port `N` (default: any free one)")
	f.BoolVar(&c.filter, "filter", false, "for editors: silent; echoes the input on failure")
	f.VarPF(level{&c.quiet}, "quiet", "q", "print errors only").NoOptDefVal = "true"
	f.VarPF(level{&c.verbose}, "verbose", "v", "also print a line for each input, and a summary").NoOptDefVal = "true"
	f.Var(oneOf(&c.completion, "bash", "bash").or("zsh", "zsh").or("fish", "fish"), "completion", "print completions for a `SHELL`")
	f.BoolVarP(&c.version, "version", "V", false, "print the version")
	f.BoolVarP(&c.help, "help", "h", false, "print this help")

	c.graphviz.define(group("As in Graphviz (also several -T and -o, in pairs)"))
	return groups
}

func (c *config) flagSet() *pflag.FlagSet {
	all := pflag.NewFlagSet(program, pflag.ContinueOnError)
	all.SortFlags = false
	all.SetOutput(io.Discard)
	for _, g := range c.flagGroups() {
		all.AddFlagSet(g.flags)
	}
	return all
}

func parseArgs(args []string, standIn bool) (*config, error) {
	c := &config{timeout: defaultTimeout, standIn: standIn}
	flags := c.flagSet()
	if err := refuseSingleDash(flags, args); err != nil {
		return nil, err
	}
	if err := flags.Parse(spellOutLevels(flags, args)); err != nil {
		return nil, explainFlagError(flags, err)
	}
	if c.help || c.version || c.completion != "" {
		return c, nil
	}
	if c.inputs = flags.Args(); len(c.inputs) == 0 {
		c.inputs = []string{standard}
	}
	if c.jobs == 0 {
		c.jobs = runtime.GOMAXPROCS(0)
	}
	if standIn && (c.check || c.noExtend) && !flags.Changed("evolve") {
		c.extend.Evolve = false // the name implies it only where something is drawn
	}
	c.targets = c.pairTargets()
	c.read.DOT.WebColors = c.edit || !slices.ContainsFunc(c.targets, func(d destination) bool { return d.format.Native() != formats.SVG })
	c.graphviz.applyTo(c)
	return c, c.validate(flags)
}

// exclusions lists, for some flags, the others that cannot go with them.
var exclusions = map[string][]string{
	"output":      {"write", "out-dir"},
	"write":       {"out-dir"},
	"auto-output": {"write", "out-dir"},
	"edit":        {"output", "to", "write", "out-dir", "auto-output", "engine", "check", "no-extend", "watch", "filter", "report", "relax", "make-room"},
	"filter":      {"watch"},
	"no-extend":   {"check", "free", "pin", "free-edges", "relax", "best-effort", "make-room", "evolve", "routing"},
	"check":       {"evolve"},
}

func (c *config) validate(flags *pflag.FlagSet) error {
	given := func(name string) bool { return flags.Changed(name) && flags.Lookup(name).Value.String() != "false" }
	for _, name := range slices.Sorted(maps.Keys(exclusions)) {
		if at := slices.IndexFunc(exclusions[name], given); given(name) && at >= 0 {
			return fmt.Errorf("--%s and --%s cannot be used together", name, exclusions[name][at])
		}
	}
	first := slices.Index(c.inputs, standard)
	switch readsStdin := first >= 0; {
	case c.edit && (readsStdin || len(c.inputs) > 1):
		return errors.New("--edit takes one file")
	case given("port") && !c.edit:
		return errors.New("--port goes with --edit")
	case c.port < 0 || c.port > math.MaxUint16:
		return errors.New("--port must be from 0 to 65535")
	case c.jobs < 0:
		return errors.New("--jobs must be at least 1")
	case readsStdin && slices.Contains(c.inputs[first+1:], standard), readsStdin && c.layout == standard:
		return errors.New("standard input can be read only once")
	case readsStdin && c.write:
		return errors.New("--write needs a file; standard input cannot be rewritten")
	case readsStdin && c.outDir != "":
		return errors.New("--out-dir needs a file, since standard input has no name; use --output")
	case c.watch && (readsStdin || c.layout == standard):
		return errors.New("--watch needs a file or folder; standard input cannot be watched")
	case c.graphviz.otherEngine() && (c.write || c.check):
		return fmt.Errorf("-K%s is left to Graphviz, so it cannot go with --write or --check", c.graphviz.engine)
	case c.write && len(c.targets) > 1:
		return errors.New("--write takes one format")
	}
	for _, t := range c.targets {
		if t.format == "" && slices.Contains(foreignExtensions, extensionOf(t.path)) {
			return fmt.Errorf("the format of %s cannot be written; name it .gv, .graphml or .svg, or give --to", t.path)
		}
		if c.write && t.format != "" && t.format.Native() != formats.DOT && t.format.Native() != formats.GraphML {
			return fmt.Errorf("--write would replace each graph with %s; use --out-dir or --output", t.format)
		}
	}
	return nil
}

// wantsFilter finds --filter in a command line that could not be parsed.
func wantsFilter(args []string) bool { return slices.Contains(args, "--filter") }
