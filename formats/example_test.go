package formats_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"time"

	"github.com/upe/upe/core"
	"github.com/upe/upe/formats"
)

func parse(text string) *formats.File {
	file, err := formats.Parse([]byte(text), formats.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	return file
}

// A step is added between two that are drawn already, and the result is saved for yEd.
func Example() {
	file := parse(`digraph {
		order [pos="0,200"]; ship [pos="0,0"]
		order -> pack -> ship
	}`)
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Second)
	defer cancel()
	outcome, err := file.Extend(ctx, formats.Options{To: formats.GraphML})
	if err != nil {
		log.Fatal(err)
	}
	data, _, err := outcome.Encode(ctx, formats.WriteOptions{})
	if err != nil {
		log.Fatal(err)
	}
	pack := outcome.Results[0].Drawing.Nodes[2]
	fmt.Println(outcome.Verdict, "as", parse(string(data)).Format())
	fmt.Println(pack.ID, "lies between:", 0 < pack.Pos.Y && pack.Pos.Y < 200)
	// Output:
	// extended as graphml
	// pack lies between: true
}

// A plain source grows, and its earlier layout keeps the old nodes still.
func ExampleFile_Extend_layout() {
	earlier := parse(`digraph { order [pos="30,200"]; ship [pos="30,0"] }`)
	source := parse(`digraph { order -> ship; order -> bill }`)
	outcome, err := source.Extend(context.Background(), formats.Options{Layout: earlier})
	if err != nil {
		log.Fatal(err)
	}
	result := outcome.Results[0]
	fmt.Println("order stays at", result.Drawing.Nodes[0].Pos)
	fmt.Println("new:", result.Drawing.Nodes[result.NewNodes[0]].ID)
	// Output:
	// order stays at {30 200}
	// new: bill
}

func ExampleFile_Check() {
	file := parse(`digraph { rankdir=TB; low [pos="0,0"]; high [pos="0,200"]; low -> high }`)
	for _, direction := range []core.Direction{core.Auto, core.Up} {
		outcome, err := file.Check(context.Background(), formats.Options{Options: core.Options{Direction: direction}})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(outcome.Results[0].Direction, outcome.Verdict)
	}
	// Output:
	// down impossible
	// up extended
}

func ExampleParse_badInput() {
	_, err := formats.Parse([]byte("digraph {\n  a -> ;\n}"), formats.ReadOptions{})
	if bad, ok := errors.AsType[*core.InputError](err); ok {
		fmt.Println("line", bad.Source.Line, "column", bad.Source.Column)
	}
	// Output: line 2 column 8
}
