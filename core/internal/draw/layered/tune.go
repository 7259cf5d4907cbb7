package layered

import (
	"os"
	"strconv"
)

// Tune is temporary.
func Tune(name string, usual float64) float64 {
	if v, err := strconv.ParseFloat(os.Getenv("T_"+name), 64); err == nil {
		return v
	}
	return usual
}
