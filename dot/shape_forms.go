package dot

import (
	"math"
	"slices"
	"strings"

	"github.com/upe/upe/core"
)

// A sizing is the way in which a shape follows from its label.
type sizing uint8

const (
	byPolygon sizing = iota // sides are 0 for an ellipse
	byPoint
	byRecord
	byText // no margin and no least size
	byStar
	byCylinder
)

// A form is one of Graphviz's shapes.
type form struct {
	shape       core.Shape // the nearest that the model has
	sizing      sizing
	sides       int
	peripheries int
	regular     bool
	diagonals   bool
	// symbol is the name of a form that is drawn in a way of its own, and odd marks one whose outline no shape has.
	symbol string
	odd    bool
	// orientation is in degrees.
	orientation, distortion, skew float64
}

var (
	ellipseForm = form{shape: core.Ellipse, peripheries: 1}
	boxForm     = sided(core.Box, 4, 0)
)

func sided(shape core.Shape, sides int, orientation float64) form {
	return form{shape: shape, sides: sides, peripheries: 1, orientation: orientation}
}

var forms = map[string]form{
	"ellipse": ellipseForm, "oval": ellipseForm,
	"egg":           {shape: core.Ellipse, peripheries: 1, distortion: -0.3},
	"circle":        {shape: core.Ellipse, peripheries: 1, regular: true},
	"Mcircle":       {shape: core.Ellipse, peripheries: 1, regular: true, diagonals: true},
	"doublecircle":  {shape: core.Ellipse, peripheries: 2, regular: true},
	"point":         {shape: core.Dot, sizing: byPoint, peripheries: 1},
	"square":        {shape: core.Box, sides: 4, peripheries: 1, regular: true},
	"Msquare":       {shape: core.Box, sides: 4, peripheries: 1, regular: true, diagonals: true},
	"plaintext":     {shape: core.PlainText, sides: 4},
	"none":          {shape: core.PlainText, sides: 4},
	"underline":     {shape: core.PlainText, sides: 4, peripheries: 1},
	"plain":         {shape: core.PlainText, sizing: byText, sides: 4},
	"record":        {shape: core.Box, sizing: byRecord, sides: 4, peripheries: 1},
	"Mrecord":       {shape: core.RoundedBox, sizing: byRecord, sides: 4, peripheries: 1},
	"diamond":       sided(core.Diamond, 4, 45),
	"Mdiamond":      {shape: core.Diamond, sides: 4, peripheries: 1, orientation: 45, diagonals: true},
	"triangle":      sided(core.CenteredTriangle, 3, 0),
	"invtriangle":   sided(core.InvertedCenteredTriangle, 3, 180),
	"pentagon":      sided(core.Pentagon, 5, 0),
	"hexagon":       sided(core.Hexagon, 6, 0),
	"septagon":      sided(core.Ellipse, 7, 0),
	"octagon":       sided(core.Octagon, 8, 0),
	"doubleoctagon": {shape: core.Octagon, sides: 8, peripheries: 2},
	"tripleoctagon": {shape: core.Octagon, sides: 8, peripheries: 3},
	"trapezium":     {shape: core.Trapezium, sides: 4, peripheries: 1, distortion: -0.4},
	"invtrapezium":  {shape: core.InvertedTrapezium, sides: 4, peripheries: 1, orientation: 180, distortion: -0.4},
	"parallelogram": {shape: core.Parallelogram, sides: 4, peripheries: 1, skew: 0.6},
	"house":         {shape: core.House, sides: 5, peripheries: 1, distortion: -0.64},
	"invhouse":      {shape: core.InvertedHouse, sides: 5, peripheries: 1, orientation: 180, distortion: -0.64},
	"star":          {shape: core.Pentagon, sizing: byStar, sides: 4, peripheries: 1},
	"cylinder":      {shape: core.Cylinder, sizing: byCylinder, sides: 4, peripheries: 1},
	"note":          sided(core.Note, 4, 0),
	"folder":        sided(core.Folder, 4, 0),
	"tab":           sided(core.Folder, 4, 0),
}

// symbols are the shapes that take the room of a box, and are drawn otherwise.
var symbols = []string{
	"tab", "box3d", "component", "underline", "cds", "larrow", "rarrow", "lpromoter", "rpromoter", "promoter", "terminator",
	"utr", "primersite", "restrictionsite", "fivepoverhang", "threepoverhang", "noverhang", "assembly", "signature",
	"insulator", "ribosite", "rnastab", "proteasesite", "proteinstab",
}

// shapeNames are what is written for each shape of the model.
var shapeNames = map[core.Shape]string{
	core.Box: "box", core.RoundedBox: "box", core.Ellipse: "ellipse", core.Dot: "point", core.PlainText: "plaintext",
	core.Diamond: "diamond", core.Triangle: "triangle", core.InvertedTriangle: "invtriangle",
	core.CenteredTriangle: "triangle", core.InvertedCenteredTriangle: "invtriangle",
	core.Trapezium: "trapezium", core.InvertedTrapezium: "invtrapezium", core.Parallelogram: "parallelogram",
	core.House: "house", core.InvertedHouse: "invhouse", core.Pentagon: "pentagon", core.Hexagon: "hexagon",
	core.Octagon: "octagon", core.Cylinder: "cylinder", core.Note: "note", core.Folder: "folder",
}

// formOf returns the form of a node. Any shape that is not listed is a box, as it is for Graphviz.
func formOf(a *attrs) form {
	const mostSides, mostPeripheries, mostSkew = 120, 100, 100
	f, name := ellipseForm, a.get(kShape)
	if name != "" {
		var known bool
		if f, known = forms[name]; !known {
			f = boxForm
		}
		if slices.Contains(symbols, name) {
			f.symbol = name
		}
	}
	if name == "polygon" {
		f.sides = int(min(a.number(kSides, 4, 0), mostSides))
		f.distortion = min(a.number(kDistortion, 0, -mostSkew), mostSkew)
		f.skew = min(a.number(kSkew, 0, -mostSkew), mostSkew)
	}
	if a.has(kShapefile) && name != "none" && name != "plaintext" {
		f = boxForm
	}
	if f.sizing != byRecord {
		f.peripheries = int(min(a.number(kPeripheries, float64(f.peripheries), 0), mostPeripheries))
	}
	turned := a.number(kOrientation, 0, -360)
	if f.orientation += turned; f.sizing == byPolygon && (name == "polygon" || turned != 0 && f.sides > 2) {
		f.shape = f.nearestShape()
	}
	f.odd = f.sizing == byStar || f.sizing == byPolygon && f.corners() > 0 && !f.isBox() && (name == "polygon" || turned != 0 || f.shape == core.Ellipse)
	if f.shape == core.PlainText && f.peripheries > 0 && name != "underline" {
		f.shape = core.Box
	}
	if f.shape == core.Box && strings.Contains(a.get(kStyle), "rounded") {
		f.shape = core.RoundedBox
	}
	f.regular = f.regular || f.sizing != byRecord && a.flag(kRegular)
	return f
}

// nearestShape is the shape of the model for a polygon that has no name.
func (f *form) nearestShape() core.Shape {
	for _, name := range [...]string{"triangle", "invtriangle", "diamond", "pentagon", "hexagon", "octagon"} {
		named := forms[name]
		if named.sides == f.sides && math.Mod(f.orientation-named.orientation, 360/float64(f.sides)) == 0 {
			return named.shape
		}
	}
	switch {
	case f.sides != 4:
		return core.Ellipse
	case f.skew > 0:
		return core.Parallelogram
	case f.distortion < 0:
		return core.Trapezium
	case f.distortion > 0:
		return core.InvertedTrapezium
	}
	return core.Box
}

func (f *form) isBox() bool {
	return f.sides == 4 && math.Mod(f.orientation, 90) == 0 && f.distortion == 0 && f.skew == 0
}

// corners is the number of corners that Graphviz gives the form, or zero for a true ellipse.
func (f *form) corners() int {
	const bentEllipse = 120
	switch {
	case f.sides > 2:
		return f.sides
	case f.distortion != 0 || f.skew != 0:
		return bentEllipse
	}
	return 0
}

// around returns the least size of the form that holds a box. A centred label
// lets a round form use height that it has anyway, and so be narrower.
func (f *form) around(box core.Size, height float64, centred bool) core.Size {
	const lid = 1.375
	switch {
	case f.sizing == byCylinder:
		return core.Size{W: box.W, H: box.H * lid}
	case f.sizing == byStar:
		return starAround(box)
	case f.isBox():
		return box
	case centred && height > box.H*math.Sqrt2:
		box.W /= math.Sqrt(1 - box.H*box.H/(height*height))
	default:
		box = core.Size{W: box.W * math.Sqrt2, H: box.H * math.Sqrt2}
	}
	if n := f.corners(); n > 0 {
		inradius := math.Cos(math.Pi / float64(n))
		box = core.Size{W: box.W / inradius, H: box.H / inradius}
	}
	return box
}
