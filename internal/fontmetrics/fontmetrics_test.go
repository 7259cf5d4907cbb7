package fontmetrics

import "testing"

func TestMeasureCoversEitherFace(t *testing.T) {
	// The widths are Graphviz's, with the URW and Liberation fonts and with DejaVu alone.
	for _, c := range []struct {
		text, font        string
		size, urw, dejaVu float64
	}{
		{"The quick brown fox", "Times-Roman", 14, 115, 145},
		{"illicit 1,234.50", "Times-Roman", 9, 52, 70},
		{"WAVE OF MINIMUM", "Helvetica", 12, 111, 116},
		{"libexample-1.2.so", "Arial", 10, 77, 88},
		{"Bold faced words", "Helvetica-Bold", 14, 114, 135},
		{"for i := range n", "Courier", 11, 109, 109},
		{"Ünïcödé façade", "Times-Roman", 20, 125, 158},
		{"Широкая улица", "Helvetica", 14, 100, 115},
		{"Unknown face", "Nonesuch", 14, 86, 100},
	} {
		w, _ := Measure(c.text, c.font, c.size, false)
		if widest := max(c.urw, c.dejaVu); w < widest || w > 1.12*widest {
			t.Errorf("%q in %s: got %v for %v", c.text, c.font, w, widest)
		}
		if least, _ := Lookup(c.font, false).Least(c.text, c.size); least > min(c.urw, c.dejaVu) {
			t.Errorf("%q in %s: %v is no lower bound", c.text, c.font, least)
		}
	}
}

func TestLines(t *testing.T) {
	wide, one := Measure("longer", "", 10, false)
	for text, lines := range map[string]float64{"longer\n": 1, "a\nlonger": 2, "\n\nlonger": 3} {
		if w, h := Measure(text, "", 10, false); w != wide || h != lines*one {
			t.Errorf("%q: got %v by %v", text, w, h)
		}
	}
	if w, h := Measure("", "", 10, false); w != 0 || h != 0 {
		t.Errorf("no text takes %v by %v", w, h)
	}
}
