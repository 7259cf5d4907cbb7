package markup

import (
	"testing"

	"github.com/upe/upe/internal/seeded"
)

func TestMain(m *testing.M) { seeded.Main(m) }
