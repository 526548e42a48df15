package threejs

import (
	"encoding/json"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/importer/internal/game"
)

// document is what scene.toJSON() gives, or the editor's file, which has that as its scene.
type document struct {
	Object     *object
	Geometries []json.RawMessage
	Materials  []material
	Textures   []texture
	Images     []struct {
		UUID string
		URL  json.RawMessage // an address, an array of pixels, or six of either
	}

	Scene   *document
	Camera  struct{ Object *object }
	Project struct {
		ToneMapping         int
		ToneMappingExposure *float64
		Shadows             *bool
		ClearColor          hex
	}
	// PhongLab's console line adds these.
	Targets          map[string]geom.Mat
	EnvironmentFaces *[]game.Array
}

type object struct {
	UUID, Type, Name          string
	Matrix                    *geom.Mat
	Visible                   *bool
	Layers                    *int64
	CastShadow, ReceiveShadow bool
	Children                  []object

	Geometry                      string
	Material                      oneOrMore
	Count                         int
	InstanceMatrix, InstanceColor *attribute
	MorphTargetInfluences         []float64
	Levels                        []struct{ Object string }

	Color, GroundColor        hex
	Intensity, Decay          *float64
	Distance, Angle, Penumbra float64
	Width, Height             float64
	Target, Map               string
	SH                        []float64
	FOV, Zoom                 *float64
	Background                json.RawMessage // a colour or a texture
	Environment               string
	EnvironmentIntensity      *float64
	EnvironmentRotation       [3]float64
	BackgroundRotation        [3]float64
	Fog                       *fog
	world                     geom.Mat
	hidden                    bool
}

type fog struct {
	Type               string
	Color              hex
	Near, Far, Density float64
}

type material struct {
	UUID, Type, Name                                  string
	Color, Specular, SpecularColor                    *hex
	Emissive                                          hex
	EmissiveIntensity, Shininess, Opacity             *float64
	Roughness, SpecularIntensity, Reflectivity        *float64
	Metalness, AlphaTest, Transmission                float64
	Clearcoat, Iridescence                            float64
	Side                                              int
	Blending                                          *int
	Transparent, FlatShading, Wireframe               bool
	VertexColors                                      truthy
	Visible, ColorWrite, Fog, ToneMapped              *bool
	NormalScale                                       *[2]float64
	NormalMapType                                     int
	Map, AlphaMap, EmissiveMap, SpecularMap           string
	NormalMap, RoughnessMap, MetalnessMap             string
	BumpMap, AOMap, LightMap, DisplacementMap, EnvMap string
}

type texture struct {
	UUID, Name, Image           string
	Repeat                      *[2]float64
	Offset, Center              [2]float64
	Rotation                    float64
	Wrap                        [2]int
	MagFilter, Mapping, Channel int
	ColorSpace                  string
	Encoding                    int // before r152
	FlipY                       *bool
}

// hex is a colour in sRGB.
type hex int64

func (h hex) linear() presets.Color {
	shown := presets.Color{float64(h >> 16 & 255), float64(h >> 8 & 255), float64(h & 255)}.Scale(1.0 / 255)
	return shown.Convert(presets.Direct, presets.Linear)
}

// oneOrMore is a uuid, or a list of them.
type oneOrMore struct {
	uuids  []string
	isList bool
}

func (o *oneOrMore) UnmarshalJSON(text []byte) error {
	o.uuids, o.isList = []string{""}, text[0] == '['
	if o.isList {
		return json.Unmarshal(text, &o.uuids)
	}
	return json.Unmarshal(text, &o.uuids[0])
}

// truthy is a switch that early releases wrote as a number.
type truthy bool

func (t *truthy) UnmarshalJSON(text []byte) error {
	*t = string(text) != "false" && string(text) != "0" && string(text) != "null"
	return nil
}
