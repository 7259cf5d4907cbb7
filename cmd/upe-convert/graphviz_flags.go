package main

import (
	"bytes"
	"errors"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/upe/upe/core"
	"github.com/upe/upe/dot"
)

// graphvizFlags are the flags that only Graphviz's command line has.
type graphvizFlags struct {
	engine              string
	graph, node, edge   attributeList
	keep                number // -n
	scale               number // -s
	autoOutput, invertY bool
}

func (g *graphvizFlags) define(f *pflag.FlagSet) {
	f.BoolVarP(&g.autoOutput, "auto-output", "O", false, "write beside each input, as in a.gv.png")
	f.StringVarP(&g.engine, "engine", "K", "", "leave the layout to Graphviz, unless `NAME` is dot")
	f.VarP(&g.graph, "graph-attr", "G", "set an attribute of the graph, as `K=V`")
	f.VarP(&g.node, "node-attr", "N", "set a default for nodes, as `K=V`")
	f.VarP(&g.edge, "edge-attr", "E", "set a default for edges, as `K=V`")
	f.VarPF(&g.keep, "keep-pos", "n", "keep each node's pos, in points; -n2 also each edge's").NoOptDefVal = "1"
	f.VarPF(&g.scale, "input-scale", "s", "node pos has 72 units to the inch, or as in -s96").NoOptDefVal = "72"
	f.BoolVarP(&g.invertY, "invert-y", "y", false, "let y grow downward in plain, xdot and DOT output")
}

// otherEngine reports whether the command line asks for a layout that is not ours.
func (g *graphvizFlags) otherEngine() bool { return g.engine != "" && g.engine != "dot" }

// applyTo states the flags in our own terms.
func (g *graphvizFlags) applyTo(c *config) {
	if len(g.graph)+len(g.node)+len(g.edge) > 0 {
		c.read.DOT.Defaults = &dot.Defaults{Graph: g.graph, Node: g.node, Edge: g.edge}
	}
	c.read.DOT.InputScale = float64(g.scale)
	if g.keep > 0 {
		c.read.DOT.Units = dot.Points
		c.extend.FreeEdges = c.extend.FreeEdges || g.keep < 2
		if c.extend.Evolve {
			c.extend.Pin = append(c.extend.Pin, "*")
		}
	}
}

// forPainting returns the flags that bear on the picture of a finished drawing.
func (g *graphvizFlags) forPainting() []string {
	if g.invertY {
		return []string{"-y"}
	}
	return nil
}

// all returns the flags as Graphviz takes them, but for the outputs.
func (g *graphvizFlags) all() []string {
	args := slices.Concat(g.graph.spelled("-G"), g.node.spelled("-N"), g.edge.spelled("-E"), g.forPainting())
	if g.engine != "" {
		args = append(args, "-K"+g.engine)
	}
	if g.keep > 0 {
		args = append(args, "-n"+g.keep.String())
	}
	if g.scale > 0 {
		args = append(args, "-s"+g.scale.String())
	}
	return args
}

// spellOutLevels rewrites -q1, -v2, -n2 and -s72 as -q=1 and so on, which is how pflag takes an optional value.
func spellOutLevels(flags *pflag.FlagSet, args []string) []string {
	args = slices.Clone(args)
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		switch arg := args[i]; {
		case len(arg) > 2 && arg[0] == '-' && strings.Contains("qvns", arg[1:2]) && strings.Trim(arg[2:], "0123456789.") == "":
			args[i] = arg[:2] + "=" + arg[2:]
		case awaitsValue(flags, arg):
			i++
		}
	}
	return args
}

func awaitsValue(flags *pflag.FlagSet, arg string) bool {
	var f *pflag.Flag
	if name, long := strings.CutPrefix(arg, "--"); long {
		f = flags.Lookup(name)
	} else if len(arg) == 2 && arg[0] == '-' {
		f = flags.ShorthandLookup(arg[1:])
	}
	return f != nil && f.NoOptDefVal == ""
}

// An attributeList is the value of -G, -N or -E.
type attributeList []core.Attribute

func (l *attributeList) Set(text string) error {
	name, value, hasValue := strings.Cut(text, "=")
	if name == "" {
		return errors.New("give an attribute, as in shape=box")
	}
	if !hasValue {
		value = "true"
	}
	*l = append(*l, core.Attribute{Name: name, Value: value})
	return nil
}

func (l *attributeList) String() string { return "" }
func (l *attributeList) Type() string   { return repeatable }

func (l attributeList) spelled(flag string) (args []string) {
	for _, a := range l {
		args = append(args, flag+a.Name+"="+a.Value)
	}
	return args
}

// A number is the value of -n or -s, where zero is as good as none.
type number float64

func (n *number) Set(text string) error {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !(value >= 0 && value <= 1e9) {
		return errors.New("give a number that is not negative")
	}
	*n = number(value)
	return nil
}

func (n *number) String() string { return strconv.FormatFloat(float64(*n), 'f', -1, 64) }
func (n *number) Type() string   { return "number" }

// imagePath has Graphviz look for images where we do, unless the file has none or says where they are.
func imagePath(folder string, input []byte) []string {
	has := func(word string) bool { return bytes.Contains(input, []byte(word)) }
	if folder == "." || !has("image") && !has("<IMG") && !has("<img") || has("imagepath") {
		return nil
	}
	return []string{"-Gimagepath=." + string(os.PathListSeparator) + folder}
}
