package babylon

import (
	"encoding/json"
	"strings"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/importer/internal/game"
)

type document struct {
	ClearColor                    *presets.Color
	AmbientColor, FogColor        presets.Color
	UseRightHandedSystem          bool
	FogMode                       int
	FogStart, FogEnd, FogDensity  float64
	Meshes, TransformNodes        []node
	FileLights                    []light `json:"lights"`
	Cameras                       []camera
	ActiveCameraID                id
	Materials                     []json.RawMessage
	MultiMaterials                []multiMaterial
	Geometries                    struct{ VertexData []vertexData }
	ShadowGenerators              []shadowGenerator
	EnvironmentTexture            json.RawMessage // a texture, or its address
	EnvironmentTextureRotationY   float64
	EnvironmentIntensity          *float64
	IBLIntensity                  *float64
	ParticleSystems               []struct{ Name string }
	SpriteManagers, PostProcesses []struct{ Name string }
	EffectLayers                  []struct{ Name string }

	// PhongLab's console line adds these.
	ImageProcessingConfiguration *imageProcessing
	ActiveCameraMatrix           *geom.Mat
	EnvironmentFaces             *savedCube
}

// id is a name, or a number that is unique in the scene.
type id string

func (i *id) UnmarshalJSON(text []byte) error {
	if text[0] == '"' {
		return json.Unmarshal(text, (*string)(i))
	}
	*i = id(strings.TrimPrefix("#"+string(text), "#null"))
	return nil
}

// matrix is a list, or the object that JSON makes of a Float32Array.
type matrix geom.Mat

func (m *matrix) UnmarshalJSON(text []byte) error {
	if text[0] != '{' {
		return json.Unmarshal(text, (*geom.Mat)(m))
	}
	var byIndex map[int]float64
	err := json.Unmarshal(text, &byIndex)
	for i := range m {
		m[i] = byIndex[i]
	}
	return err
}

// placement is what meshes, lights and cameras share.
type placement struct {
	Name                     string
	ID, UniqueID, ParentID   id
	Position, Rotation       [3]float64
	RotationQuaternion       *[4]float64
	Scaling                  *[3]float64
	PivotMatrix, LocalMatrix *matrix
	IsEnabled                *bool
}

type node struct {
	placement
	vertices
	Type                         string
	IsVisible                    *bool
	Visibility                   *float64
	InfiniteDistance             bool
	HasVertexAlpha               bool
	ReceiveShadows               bool
	BillboardMode                int
	SkeletonID                   json.RawMessage
	GeometryID, GeometryUniqueID id
	MaterialID, MaterialUniqueID id
	DelayLoadingFile             string

	SideOrientation, OverrideMaterialSideOrientation *int

	SubMeshes     []struct{ MaterialIndex, IndexStart, IndexCount int }
	Instances     []node
	ThinInstances *struct {
		InstancesCount   int
		MatrixData       []float32
		UserThinInstance struct {
			Data struct{ InstanceColor, Color []float32 }
		}
	}
}

type vertexData struct {
	ID, UniqueID id
	vertices
}

type vertices struct {
	Positions, Normals, Tangents, UVs, UVs2, Colors []float32
	Indices                                         []uint32

	made *game.Geometry
}

type multiMaterial struct {
	ID, UniqueID                  id
	Materials, MaterialsUniqueIDs []id
}

type light struct {
	placement
	Type                                     int
	Diffuse, Specular                        *presets.Color
	GroundColor                              presets.Color
	Direction                                [3]float64
	Intensity, Range                         *float64
	Angle, InnerAngle, Exponent              float64
	Width, Height                            float64
	FalloffType, IntensityMode               int
	ShadowEnabled                            *bool
	ProjectionTexture                        *struct{}
	ExcludedMeshesIDs, IncludedOnlyMeshesIDs []id
}

type camera struct {
	placement
	Type                string
	Mode, FOVMode       int
	FOV                 *float64
	Target              *[3]float64
	Alpha, Beta, Radius float64
}

type shadowGenerator struct {
	LightID    id
	RenderList []id
}

type imageProcessing struct {
	IsEnabled           *bool    `json:"_isEnabled"`
	ToneMappingEnabled  bool     `json:"_toneMappingEnabled"`
	ToneMappingType     int      `json:"_toneMappingType"`
	Exposure            *float64 `json:"_exposure"`
	Contrast            *float64 `json:"_contrast"`
	ApplyByPostProcess  bool     `json:"_applyByPostProcess"`
	VignetteEnabled     bool     `json:"_vignetteEnabled"`
	ColorCurvesEnabled  bool     `json:"_colorCurvesEnabled"`
	ColorGradingEnabled bool     `json:"_colorGradingEnabled"`
}

type savedCube struct {
	GammaSpace, RGBD, InvertZ bool
	Level, RotationY          float64
	Faces                     []game.Array
}
