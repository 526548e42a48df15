package diagnosis

import (
	"fmt"
	"slices"
	"strings"

	"phonglab/internal/usershader/binding"
	"phonglab/internal/usershader/formula"
	"phonglab/internal/usershader/sandbox"
	"phonglab/internal/usershader/source"
	"phonglab/internal/usershader/study"
)

// mistakes says what is wrong, where it shows, and how to fix it. A key is an ID, with the variant after a space.
var mistakes = map[string]string{
	"normal-not-normalized": "The normal is not of unit length when it is used, so a coarse or scaled mesh is lit unevenly and its " +
		"highlight comes and goes. Call normalize() on it just before the lighting, after any interpolation.",
	"normal-not-transformed": "The normal stays in the model's own space, so the light turns with the object when that is rotated. " +
		"Multiply it by the normal matrix, mat3(transpose(inverse({model}))).",
	"position-not-transformed": "The lighting uses a position that the model matrix has not placed, so the light and the highlight " +
		"are wrong once the object is moved or turned. Light with vec3({model} * vec4(position, 1.0)).",
	"no-normal-matrix": "The normal is carried by the same matrix as the position, which tilts it the wrong way when the object is " +
		"scaled unevenly. Use mat3(transpose(inverse({model}))).",
	"no-normal-matrix half": "The normal's matrix is inverted or transposed, but not both, so the light turns the wrong way when the " +
		"object is rotated. Use mat3(transpose(inverse({model}))).",
	"normal-translated": "The normal is carried as a point, with w = 1, so the matrix's translation is added to it and the shading " +
		"shifts as the object moves away from the origin. Multiply it by mat3(transpose(inverse({model}))).",
	"light-reversed": "The vector l points away from the light, so the side that faces the light is dark and the far side is lit. " +
		"It must run from the surface to the light: normalize(lightPosition - position).",
	"view-reversed": "The vector v points away from the viewer, or reflect() is given the wrong sign, so the highlight is missing or " +
		"lies on the rim. Use v = normalize({eye} - position) and r = reflect(-l, n).",
	"vector-not-normalized l": "The vector l is not of unit length, so the brightness depends on how far away the light is. " +
		"Call normalize() on it just before the lighting.",
	"vector-not-normalized v": "The vector v is not of unit length, so the highlight swells, fades or moves with the camera's distance. " +
		"Call normalize() on it just before the lighting.",
	"vector-not-normalized h": "The halfway vector is not of unit length, so the highlight is far too large or too faint. " +
		"Use h = normalize(l + v).",
	"vector-not-normalized r": "The reflected vector is interpolated and not normalised again, so the highlight fades between the " +
		"vertices of a coarse mesh. Call normalize() on it in the fragment shader.",
	"diffuse-not-clamped": "A negative n·l takes light away, so the side that faces away from the light is darker than its ambient " +
		"colour. Use max(dot(n, l), 0.0).",
	"specular-not-clamped": "A negative cosine reaches pow(), which is undefined for it: away from the highlight, some drivers " +
		"draw black and others a false highlight. Use pow(max(cosine, 0.0), shininess).",
	"specular-not-clamped abs": "A negative cosine counts as a positive one, so a false highlight appears opposite the real one. " +
		"Use pow(max(cosine, 0.0), shininess).",
}

func hasMistake(light study.Light, id string) bool {
	return slices.ContainsFunc(light.Mistakes(), func(m study.Mistake) bool { return m.ID == id })
}

// unknownMatrix may carry the normal or the position rightly in the shader's own program.
func unknownMatrix(in binding.Input) bool {
	return in.Kind == sandbox.Matrix && in.Basis == binding.NotKnown
}

func (d *Diagnosis) addErrors() {
	shader := d.Shader
	words := strings.NewReplacer("{model}", "model", "{eye}", "eyePosition")
	if d.Space == "view" {
		words = strings.NewReplacer("{model}", "view * model", "{eye} - ", "-")
	}
	for _, light := range shader.Lights {
		for _, mistake := range light.Mistakes() {
			message := words.Replace(mistakes[strings.TrimSpace(mistake.ID+" "+mistake.Variant)])
			if mistake.ID == "mixed-spaces" {
				message = d.mixedSpaces(light)
			}
			if !shader.SplitModel && !slices.ContainsFunc(shader.Layout.Inputs, unknownMatrix) {
				d.add(mistake.ID, Error, message, d.locate(mistake, light))
			}
		}
	}
	difference, doubts := d.unexplained(), d.doubts()
	const correct = " Correct the bindings in the editor's Shader panel, or with --bind NAME=ROLE."
	switch {
	case difference != "" && doubts == "":
		d.add("unexplained", Error, difference+" No known mistake accounts for that; compare the two pictures.", source.Place{})
	case difference != "":
		d.add("uncertain-bindings", Note, difference+" That may not be the shader's fault. "+doubts+correct, source.Place{})
	case doubts != "":
		d.add("uncertain-bindings", Note, doubts+correct, source.Place{})
	}
}

func (d *Diagnosis) mixedSpaces(light study.Light) string {
	var clauses []string
	for _, v := range light.Vectors() {
		if v.Space == "neither" {
			clauses = append(clauses, "the light gets the view matrix's translation wrongly (a position needs w = 1, a direction w = 0)")
		} else {
			clauses = append(clauses, fmt.Sprintf("the %s is in %s space", v.Name, v.Space))
		}
	}
	message := "The lighting mixes spaces: " + list(clauses) + ". So the shading changes when only the camera moves. Put them all in one space"
	if eyes := d.Shader.Layout.Find(binding.Eye); eyes != nil && d.Space == "view" {
		return message + "; in view space the eye is the origin, so " + d.Shader.Layout.Inputs[eyes[0]].Label + " is not needed."
	}
	return message + "."
}

// unexplained says how the shader differs from Phong beyond the known mistakes, or gives "".
func (d *Diagnosis) unexplained() string {
	shader := d.Shader
	has := func(test func(study.Light) bool) bool { return slices.ContainsFunc(shader.Lights, test) }
	switch {
	case !shader.Placed:
		return "The vertex shader does not put the model where projection * view * model * position would."
	case !shader.Layout.Has(binding.Normal):
		return "The shader's colour does not depend on a vertex normal."
	case has(func(l study.Light) bool { return !l.Diffuse.Explains() }):
		return "The diffuse light does not follow max(n·l, 0)."
	case has(func(l study.Light) bool { return !l.Explained() && !hasMistake(l, "normal-translated") }): // it hides most of a highlight
		return "The diffuse light can be explained, but the highlight follows neither Phong's formula nor Blinn's."
	case !shader.Shiny || !has(func(l study.Light) bool { return l.HasHighlight || l.Mistakes() != nil }):
		return "The shader draws no highlight."
	case shader.UnevenAmbient:
		return "The side that no light reaches is not of one colour, so something is added to Phong's three terms."
	case shader.MixedChannels != nil:
		return "The red, green and blue of " + list(shader.MixedChannels) + " are swapped or mixed."
	}
	return ""
}

// doubts says why the bindings may be wrong, or gives "".
func (d *Diagnosis) doubts() string {
	shader := d.Shader
	var unknown, sentences []string
	for _, in := range shader.Layout.Inputs {
		if in.Basis == binding.NotKnown && in.Written == nil {
			unknown = append(unknown, in.Label)
		}
	}
	if unknown != nil {
		sentences = append(sentences, "PhongLab cannot tell what to put into "+list(unknown)+".")
	}
	if shader.SplitModel {
		sentences = append(sentences, "More than three matrices place the model, so its normals cannot be judged.")
	}
	if shader.Shaded && !shader.Layout.Has(binding.Normal) {
		sentences = append(sentences, "It may work its normals out by itself.")
	}
	if !shader.Placed && !shader.Layout.Has(binding.Projection, binding.ViewProjection, binding.ModelViewProjection) {
		sentences = append(sentences, "It has no projection matrix.")
	}
	for _, light := range shader.Lights {
		cone := shader.Layout.OfLight(light.Slot, binding.SpotCutoff, binding.SpotDirection) != nil
		switch {
		case light.Explained():
		case shader.ByColor:
			return strings.Join(append(sentences, "It has no pow() by which a highlight could be told from the rest."), " ")
		case cone || shader.Layout.Has(binding.NormalMap):
			return strings.Join(append(sentences, "It has a spot light or a normal map, which may follow a convention of its own."), " ")
		case light.Placer.Role == "" && shader.Layout.Has(binding.Normal) && light.Diffuse.Formula[formula.LightCarry] >= formula.AtOrigin:
			return strings.Join(append(sentences, "No uniform or constant was found that places the light."), " ")
		}
	}
	return strings.Join(sentences, " ")
}

// list joins words as a sentence does, and cuts a long list short.
func list(words []string) string {
	const most = 6
	if len(words) > most {
		words = append(words[:most-1:most-1], fmt.Sprintf("%d more", len(words)-most+1))
	}
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " and " + words[len(words)-1]
}
