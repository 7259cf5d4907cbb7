package graphml

import (
	"encoding/json"
	"math"
	"reflect"

	"github.com/upe/upe/core"
)

// appendSparse writes JSON as encoding/json does, but leaves out each field that is
// zero. The model's types have no tags to ask for that, and most of their fields are.
func appendSparse(out []byte, v reflect.Value) []byte {
	separate := func() {
		if last := out[len(out)-1]; last != '{' && last != '[' {
			out = append(out, ',')
		}
	}
	switch v.Kind() {
	case reflect.Pointer:
		return appendSparse(out, v.Elem())
	case reflect.Struct:
		out = append(out, '{')
		for i := range v.NumField() {
			if !v.Field(i).IsZero() {
				separate()
				out = appendSparse(append(out, `"`+v.Type().Field(i).Name+`":`...), v.Field(i))
			}
		}
		return append(out, '}')
	case reflect.Slice, reflect.Array:
		out = append(out, '[')
		for i := range v.Len() {
			separate()
			out = appendSparse(out, v.Index(i))
		}
		return append(out, ']')
	case reflect.Float64:
		return append(out, formatNumber(v.Float())...)
	}
	text, _ := json.Marshal(v.Interface()) // a text, a truth value or a finite number
	return append(out, text...)
}

// lastValues are the greatest that the model's enumerations have.
var lastValues = map[reflect.Type]uint64{
	reflect.TypeFor[core.Shape](): uint64(core.Folder), reflect.TypeFor[core.Routing](): uint64(core.Curves),
	reflect.TypeFor[core.ArrowKind](): uint64(core.InvertedCurveArrow), reflect.TypeFor[core.ArrowHalf](): uint64(core.RightHalf),
	reflect.TypeFor[core.Compass](): uint64(core.NorthWest), reflect.TypeFor[core.Alignment](): uint64(core.AlignRight),
	reflect.TypeFor[core.LineStyle](): uint64(core.NoLine), reflect.TypeFor[core.BlendKind](): uint64(core.Stretches),
	reflect.TypeFor[core.ImageScale](): uint64(core.FillBox),
}

// isSound reports whether every number within v is in the range of its type.
func isSound(v reflect.Value) bool {
	switch v.Kind() {
	case reflect.Pointer:
		return v.IsNil() || isSound(v.Elem())
	case reflect.Struct:
		for i := range v.NumField() {
			if !isSound(v.Field(i)) {
				return false
			}
		}
		switch v.Type() {
		case reflect.TypeFor[core.Size]():
			return v.Field(0).Float() >= 0 && v.Field(1).Float() >= 0
		case reflect.TypeFor[core.Blend]():
			return v.FieldByName("Stops").Len() > 0
		}
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			if !isSound(v.Index(i)) {
				return false
			}
		}
	case reflect.Float32, reflect.Float64:
		return math.Abs(v.Float()) <= maxCoordinate
	case reflect.Uint8:
		last, limited := lastValues[v.Type()]
		return !limited || v.Uint() <= last
	}
	return true
}
