package diagnosis

import (
	"context"
	"image"
	"slices"

	"phonglab/internal/usershader"
	"phonglab/presets/scene"
)

// Illustration is a scene as the shader draws it, and as it should look.
type Illustration struct {
	Scene                    *scene.Scene // its preset does not name the shader's files
	Theirs, Ours, Difference *image.RGBA
	Levels                   float64
}

// Illustrator draws illustrations.
type Illustrator struct {
	Painter   *usershader.Painter
	Reference func(ctx context.Context, s *scene.Scene, size image.Point) (*image.RGBA, error) // PhongLab's own picture
	Side      int
}

// unpictured are the findings that no scene shows.
var unpictured = []string{"light-follows-model", "matrix-order", "unused-binding"}

// Illustrate draws the scene that shows a finding best, or gives nil if none would. The ID "" asks for a plain ball.
func (il Illustrator) Illustrate(ctx context.Context, d *Diagnosis, id string) (*Illustration, error) {
	if d.Shader == nil || slices.Contains(unpictured, id) {
		return nil, nil
	}
	best, err := il.draw(ctx, d, stages[stageFor(id)], id)
	// Constants in the code can hide a mistake in the scene that was built for it, and then another may show it.
	const plainToSee = 3
	isError := slices.ContainsFunc(d.Findings, func(f Finding) bool { return f.ID == id && f.Severity == Error })
	for i := 0; err == nil && isError && best.Levels < plainToSee && i < len(stages); i++ {
		var other *Illustration
		other, err = il.draw(ctx, d, stages[i], id)
		if err == nil && other.Levels > best.Levels {
			best = other
		}
	}
	return best, err
}

func (il Illustrator) draw(ctx context.Context, d *Diagnosis, on stage, id string) (*Illustration, error) {
	s, err := d.sceneOn(ctx, on, id)
	if err != nil {
		return nil, err
	}
	size, drawn := image.Pt(il.Side, il.Side), &Illustration{Scene: s}
	drawn.Theirs, _, err = il.Painter.Draw(ctx, d.Shader, s, size, false)
	if err != nil {
		return nil, err
	}
	drawn.Ours, err = il.Reference(ctx, s, size)
	if err != nil {
		return nil, err
	}
	drawn.Difference, drawn.Levels = usershader.Difference(drawn.Theirs, drawn.Ours)
	return drawn, nil
}
