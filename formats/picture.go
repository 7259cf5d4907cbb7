package formats

import (
	"errors"

	"github.com/upe/upe/core"
	"github.com/upe/upe/internal/readback"
)

// A picture is the document of an SVG file.
type picture struct {
	drawings []*core.Drawing
	messages []core.Message
}

func readPicture(text []byte) (*picture, error) {
	drawings, messages, err := readback.Read(text)
	return &picture{drawings, messages}, err
}

func (p *picture) Drawings() []*core.Drawing { return p.drawings }
func (p *picture) Messages() []core.Message  { return p.messages }

func (p *picture) Annotate(results []*core.Drawing) []*core.Drawing { return results }

func (p *picture) Splice([]*core.Drawing) ([]byte, []core.Message, error) {
	return nil, nil, errors.New("formats: a picture cannot be edited")
}
