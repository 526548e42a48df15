package scene_test

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"slices"

	"phonglab/presets/scene"
)

// Open loads a preset, a model or a library preset, with its mesh and pictures. This one finds what the middle of the
// picture shows: the camera is 4 units from the centre of a plane.
func ExampleOpen() {
	s, err := scene.Open(context.Background(), "polished-gold", scene.Options{Mesh: "plane"})
	if err != nil {
		log.Fatal(err)
	}
	distanceTo := func(mesh *scene.Mesh, ray scene.Ray) float64 {
		return slices.MinFunc(mesh.Hits(ray), func(a, b scene.Hit) int { return cmp.Compare(a.Distance, b.Distance) }).Distance
	}
	fmt.Printf("%.1f\n", distanceTo(s.Mesh, s.View().Ray(400, 300, 800, 600)))
	// Output: 4.0
}
