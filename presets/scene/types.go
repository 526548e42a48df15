package scene

import (
	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/internal/panorama"
)

// These aliases let other modules name the types that scenes, lights and views are made of.
type (
	Vec = geom.Vec // a point or a direction
	Mat = geom.Mat // a 4 × 4 matrix, column-major
	Ray = geom.Ray

	Mesh = mesh.Mesh
	Part = mesh.Part // a run of a mesh's triangles
	Hit  = mesh.Hit  // where a ray meets a mesh

	EnvironmentLight = panorama.Light
	EnvironmentLevel = panorama.Level // an environment, prefiltered for one exponent
	EnvironmentGrid  = panorama.Grid
)
