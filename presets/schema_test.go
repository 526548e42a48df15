package presets

import (
	"bytes"
	"flag"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"pgregory.net/rapid"

	"phonglab/internal/limit"
	"phonglab/internal/property"
)

const schemaFile = "preset.schema.json"

var update = flag.Bool("update", false, "write "+schemaFile+" anew")

var member, quote = property.Member, property.Quote

func block(members ...string) string { return property.Block("{", members, "}") }

func objectSchema(properties []field, others ...string) []string {
	var members, required []string
	for _, p := range properties {
		if !p.Implied {
			members = append(members, member(p.Key, block(append([]string{member("description", quote(p.Help))}, schemaOf(p)...)...)))
		}
		if p.Required {
			required = append(required, `"required": [`+quote(p.Key)+"]")
		}
	}
	return append(required, `"type": "object"`, `"additionalProperties": false`, member("properties", block(append(members, others...)...)))
}

func schemaOf(p field) []string {
	bounds := `"minimum": ` + property.Format(p.Limits.Min) + `, "maximum": ` + property.Format(p.Limits.Max)
	count := property.Format(float64(len(p.Default.Numbers)))
	switch p.Kind {
	case property.Group:
		if p.Tuple {
			count = strconv.Itoa(len(p.Members))
			return []string{`"type": "array", "minItems": ` + count + `, "maxItems": ` + count, member("items", property.Inline(schemaOf(p.Members[0])))}
		}
		return objectSchema(p.Members)
	case property.Number:
		return []string{`"type": "number", ` + bounds, member("default", property.Join(p.Default.Numbers))}
	case property.Integer:
		return []string{`"type": "integer", ` + bounds, member("default", property.Join(p.Default.Numbers))}
	case property.Vector:
		return []string{`"type": "array", "minItems": ` + count + `, "maxItems": ` + count, `"items": { "type": "number", ` + bounds + " }", `"default": [` + property.Join(p.Default.Numbers) + "]"}
	case property.Color:
		return []string{`"$ref": "#/$defs/color"`, `"default": [` + property.Join(p.Default.Numbers) + "]"}
	case property.Ramp:
		stop := append(objectSchema(new(RampStop).properties()), `"required": ["at", "color"]`)
		return []string{`"type": "array", "maxItems": ` + strconv.Itoa(property.MaxStops), member("items", block(stop...))}
	case property.Flag:
		return []string{`"type": "boolean"`, member("default", strconv.FormatBool(p.Default.Flag))}
	case property.Choice:
		return []string{`"enum": ["` + strings.Join(p.Choices, `", "`) + `"]`}
	}
	return []string{`"type": "string"`}
}

func generatedSchema() []byte {
	p := New()
	list := func(properties []field, most float64) string {
		return block(`"type": "array"`, member("maxItems", property.Format(most)), member("items", block(objectSchema(properties)...)))
	}
	color := block(member("oneOf", property.Block("[", []string{
		`{ "type": "array", "minItems": 3, "maxItems": 3, "items": { "type": "number", "minimum": 0, "maximum": ` + property.Format(property.Huge) + ` } }`,
		`{ "type": "string", "pattern": "^#[0-9a-fA-F]{6}$" }`,
	}, "]")))
	members := append([]string{`"$schema": "https://json-schema.org/draft/2020-12/schema"`, `"title": "PhongLab preset"`, `"required": ["version"]`},
		objectSchema(p.Properties(), `"$schema": { "type": "string" }`, `"version": { "const": `+property.Format(version)+` }`,
			member("materials", list(p.Materials[0].Properties(), limit.Materials)), member("lights", list(p.Lights[0].Properties(), limit.Lights)),
			member("parts", list(new(PartRule).properties(), limit.PartRules)),
			member("shading", block(objectSchema(p.Shading.Properties())...)), member("stage", block(objectSchema(p.Stage.Properties())...)),
			member("shader", block(objectSchema(p.Shader.properties(), `"bindings": { "type": "object", "additionalProperties": { "type": "string" } }`)...)),
			`"extras": { "description": "Your own data, which PhongLab keeps as it is." }`)...)
	return []byte(block(append(members, member("$defs", block(member("color", color))))...) + "\n")
}

func TestTheSchemaFollowsTheProperties(t *testing.T) {
	if *update {
		if err := os.WriteFile(schemaFile, generatedSchema(), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if shipped, _ := os.ReadFile(schemaFile); !bytes.Equal(shipped, generatedSchema()) {
		t.Error("it is out of date; run: go test ./presets -update")
	}
}

func TestTheSchemaAndTheReaderAgree(t *testing.T) {
	schema, err := jsonschema.NewCompiler().Compile(schemaFile)
	if err != nil {
		t.Fatal(err)
	}
	validate := func(data []byte) error {
		value, err := jsonschema.UnmarshalJSON(bytes.NewReader(data))
		if err != nil {
			return err
		}
		return schema.Validate(value)
	}
	rapid.Check(t, func(t *rapid.T) {
		if err := validate(anyPreset(t).JSON()); err != nil {
			t.Fatal(err)
		}
	})
	files, _ := filepath.Glob("testdata/version1/*.json")
	for _, file := range files {
		if data, _ := os.ReadFile(file); validate(data) != nil {
			t.Error(file, validate(data))
		}
	}
	for _, text := range []string{
		`{}`, `{"version": 2}`, `{"version": 1, "colour": 1}`, `{"version": 1, "lights": [{}]}`, `{"version": 1, "materials": [{"opacity": 2}]}`,
		`{"version": 1, "materials": [{"diffuse": "red"}]}`, `{"version": 1, "stage": {"camera": {"fov": 0}}}`, `{"version": 1, "shading": {"specular": "ggx"}}`,
		`{"version": 1, "materials": [{"wrap": "clamp"}]}`, `{"version": 1, "materials": [{"wrap": ["clamp", "tile"]}]}`,
		`{"version": 1, "materials": [{"ramp": [{"at": 2, "color": "#ffffff"}]}]}`, `{"version": 1, "materials": [{"ramp": [{"at": 0}]}]}`,
		`{"version": 1, "parts": [{"objects": "a"}]}`, `{"version": 1, "parts": [{"hidden": 2}]}`,
	} {
		if _, _, err := Parse("a.json", []byte(text)); err == nil || validate([]byte(text)) == nil {
			t.Errorf("%s: the reader says %v, the schema %v", text, err, validate([]byte(text)))
		}
	}
}
