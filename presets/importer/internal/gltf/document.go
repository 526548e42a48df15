package gltf

import (
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
)

// These types follow the glTF 2.0 specification's names. A pointer is nil where the file leaves a field out.

type document struct {
	Asset                              struct{ Version, Generator string }
	ExtensionsUsed, ExtensionsRequired []string
	Scene                              *int
	Scenes                             []struct{ Nodes []int }
	Nodes                              []node
	Meshes                             []meshInfo
	Accessors                          []accessor
	BufferViews                        []bufferView
	Buffers                            []struct{ URI string }
	Materials                          []material
	Textures                           []texture
	Samplers                           []struct{ WrapS, WrapT, MagFilter int }
	Skins                              []skin
	Images                             []imageInfo
	Cameras                            []struct{ Perspective *struct{ Yfov float64 } }
	Animations                         []struct{}
	Extensions                         struct {
		Punctual struct{ Lights []light } `json:"KHR_lights_punctual"`
	}
}

type node struct {
	Name               string
	Children           []int
	Mesh, Camera, Skin *int
	Matrix             *[16]float64
	Translation, Scale *[3]float64
	Rotation           *[4]float64
	Weights            []float64
	Extensions         struct {
		Punctual   struct{ Light *int }                `json:"KHR_lights_punctual"`
		Instancing struct{ Attributes map[string]int } `json:"EXT_mesh_gpu_instancing"`
	}
}

type meshInfo struct {
	Name       string
	Primitives []primitive
	Weights    []float64
}

type skin struct {
	Joints              []int
	InverseBindMatrices *int
}

type primitive struct {
	Attributes              map[string]int
	Indices, Material, Mode *int
	Targets                 []map[string]int
	Extensions              struct {
		Draco *dracoInfo `json:"KHR_draco_mesh_compression"`
	}
}

type accessor struct {
	bufferRange
	Count      int
	Type       string
	Normalized bool
	Sparse     *struct {
		Count           int
		Indices, Values bufferRange
	}
}

type bufferRange struct {
	BufferView    *int
	ByteOffset    int64
	ComponentType int
}

type bufferView struct {
	Buffer                             int
	ByteOffset, ByteLength, ByteStride int64
	Extensions                         struct {
		Meshopt        *meshoptInfo `json:"KHR_meshopt_compression"`
		EarlierMeshopt *meshoptInfo `json:"EXT_meshopt_compression"`
	}
	decoded *job.Source // of compressed data
}

type material struct {
	Name string
	PBR  struct {
		BaseColorFactor                            *[4]float64
		MetallicFactor, RoughnessFactor            *float64
		BaseColorTexture, MetallicRoughnessTexture *textureInfo
	} `json:"pbrMetallicRoughness"`
	NormalTexture, OcclusionTexture, EmissiveTexture *textureInfo
	EmissiveFactor                                   [3]float64
	AlphaMode                                        string
	AlphaCutoff                                      *float64
	DoubleSided                                      bool
	Extensions                                       struct {
		Unlit        *struct{}                           `json:"KHR_materials_unlit"`
		Emissive     struct{ EmissiveStrength *float64 } `json:"KHR_materials_emissive_strength"`
		Refraction   struct{ IOR *float64 }              `json:"KHR_materials_ior"`
		Transmission struct {
			TransmissionFactor  float64
			TransmissionTexture *textureInfo
		} `json:"KHR_materials_transmission"`
		Coat  struct{ ClearcoatFactor float64 } `json:"KHR_materials_clearcoat"`
		Sheen struct {
			SheenColorFactor     presets.Color
			SheenRoughnessFactor float64
			SheenColorTexture    *textureInfo
		} `json:"KHR_materials_sheen"`
		Specular struct {
			SpecularFactor       *float64
			SpecularColorFactor  *presets.Color
			SpecularColorTexture *textureInfo
		} `json:"KHR_materials_specular"`
		Glossy *struct {
			DiffuseFactor                             *[4]float64
			SpecularFactor                            *presets.Color
			GlossinessFactor                          *float64
			DiffuseTexture, SpecularGlossinessTexture *textureInfo
		} `json:"KHR_materials_pbrSpecularGlossiness"`
	}
}

type textureInfo struct {
	Index, TexCoord int
	Scale           *float64
	Extensions      struct {
		Transform struct {
			Offset   [2]float64
			Rotation float64
			Scale    *[2]float64
			TexCoord *int
		} `json:"KHR_texture_transform"`
	}
}

type texture struct {
	Source, Sampler *int
	Extensions      struct {
		WebP struct{ Source *int } `json:"EXT_texture_webp"`
		KTX  struct{ Source *int } `json:"KHR_texture_basisu"`
		DDS  struct{ Source *int } `json:"MSFT_texture_dds"`
		AVIF struct{ Source *int } `json:"EXT_texture_avif"`
	}
}

type imageInfo struct {
	Name, URI  string
	BufferView *int
}

type light struct {
	Name, Type       string
	Color            *presets.Color
	Intensity, Range *float64
	Spot             struct {
		InnerConeAngle float64
		OuterConeAngle *float64
	}
}

// or gives an optional field's value, or its default.
func or[T any](field *T, otherwise T) T {
	if field == nil {
		return otherwise
	}
	return *field
}
