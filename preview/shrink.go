package preview

import "image"

// shrunkToFit halves each side of a picture until it is at most limit, with a box filter as for a mipmap. The channels
// are averaged apart, since a map's colour still counts where its alpha is 0.
func shrunkToFit(from *image.NRGBA, limit int) *image.NRGBA {
	size := from.Rect.Size()
	fitted := size
	for fitted.X > limit {
		fitted.X = (fitted.X + 1) / 2
	}
	for fitted.Y > limit {
		fitted.Y = (fitted.Y + 1) / 2
	}
	if fitted == size {
		return from
	}
	to := image.NewNRGBA(image.Rectangle{Max: fitted})
	for y := range fitted.Y {
		for x := range fitted.X {
			box := image.Rect(x*size.X/fitted.X, y*size.Y/fitted.Y, (x+1)*size.X/fitted.X, (y+1)*size.Y/fitted.Y)
			var sums [4]int
			for row := box.Min.Y; row < box.Max.Y; row++ {
				for i, level := range from.Pix[row*from.Stride:][4*box.Min.X : 4*box.Max.X] {
					sums[i%4] += int(level)
				}
			}
			count := box.Dx() * box.Dy()
			for channel, sum := range sums {
				to.Pix[y*to.Stride+4*x+channel] = uint8((sum + count/2) / count)
			}
		}
	}
	return to
}
