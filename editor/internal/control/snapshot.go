package control

import (
	"image"
	"image/color"
	"image/draw"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"github.com/srwiley/rasterx"
	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

// Snapshot paints a sketch or a plot into a picture, with scale pixels to each of its units. Fyne's own software
// painter cannot be used, because importing it starts a second application.
func Snapshot(into *image.RGBA, object fyne.CanvasObject, origin fyne.Position, scale float32) {
	at := origin.Add(object.Position())
	point := func(p fyne.Position) fixed.Point26_6 { return rasterx.ToFixedP(float64(p.X*scale), float64(p.Y*scale)) }
	pixel := func(p fyne.Position) image.Point { return image.Pt(point(p).X.Round(), point(p).Y.Round()) }
	area := image.Rectangle{Min: pixel(at), Max: pixel(at.Add(object.Size()))}
	switch o := object.(type) {
	case *canvas.Line:
		from, to := origin.Add(o.Position1), origin.Add(o.Position2)
		reach := image.Rectangle{Min: pixel(from), Max: pixel(to)}.Canon().Inset(-int(o.StrokeWidth*scale) - 2)
		paint(into, reach, o.StrokeColor, func(scanner rasterx.Scanner, corner fixed.Point26_6, size image.Point) {
			pen := rasterx.NewStroker(size.X, size.Y, scanner)
			pen.SetStroke(fixed.Int26_6(64*o.StrokeWidth*scale), 0, rasterx.RoundCap, nil, rasterx.RoundGap, rasterx.Round)
			pen.Start(point(from).Sub(corner))
			pen.Line(point(to).Sub(corner))
			pen.Stop(false)
		})
	case *canvas.Rectangle:
		paint(into, area, o.FillColor, func(scanner rasterx.Scanner, _ fixed.Point26_6, size image.Point) {
			radius := float64(o.CornerRadius * scale)
			rasterx.AddRoundRect(0, 0, float64(size.X), float64(size.Y), radius, radius, 0,
				rasterx.RoundGap, rasterx.NewFiller(size.X, size.Y, scanner))
		})
	case *canvas.Text:
		typeface, err := opentype.Parse(theme.DefaultTextFont().Content())
		if err != nil {
			return
		}
		face, _ := opentype.NewFace(typeface, &opentype.FaceOptions{Size: float64(o.TextSize * scale), DPI: 72})
		pen := font.Drawer{Dst: into, Src: image.NewUniform(o.Color), Face: face, Dot: point(at.AddXY(0, o.Size().Height/2+0.36*o.TextSize))}
		pen.Dot.X -= pen.MeasureString(o.Text) * fixed.Int26_6(o.Alignment) / 2
		pen.DrawString(o.Text)
	case *canvas.Raster:
		draw.Draw(into, area, o.Generator(area.Dx(), area.Dy()), image.Point{}, draw.Over)
	case fyne.Widget:
		for _, part := range o.CreateRenderer().Objects() {
			Snapshot(into, part, at, scale)
		}
	}
}

// paint fills a path, which is traced relative to the corner of the area that holds it.
func paint(into *image.RGBA, area image.Rectangle, ink color.Color, trace func(rasterx.Scanner, fixed.Point26_6, image.Point)) {
	if ink == nil || area.Empty() {
		return
	}
	layer := image.NewRGBA(image.Rectangle{Max: area.Size()})
	scanner := rasterx.NewScannerGV(area.Dx(), area.Dy(), layer, layer.Rect)
	scanner.SetColor(ink)
	trace(scanner, fixed.P(area.Min.X, area.Min.Y), area.Size())
	scanner.Draw()
	draw.Draw(into, area, layer, image.Point{}, draw.Over)
}
