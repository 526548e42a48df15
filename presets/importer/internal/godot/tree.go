package godot

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"phonglab/internal/limit"
	"phonglab/presets/importer/internal/game"
)

type node struct {
	name, class string
	properties
	children []*node
	byName   map[string]*node
	model    *model           // the root of an imported model
	inner    map[string]*node // what the scene changes in that model's nodes, by their names
}

// instantiate builds a scene's tree. A scene that it instances is built first, and then changed as this one says.
func (r *reader) instantiate(scene *resource, parents []*resource) (root *node, err error) {
	switch {
	case scene.model != nil:
		return &node{properties: properties{}, model: scene.model, inner: map[string]*node{}}, nil
	case slices.Contains(parents, scene) || len(parents) > limit.Nesting:
		return nil, fmt.Errorf("%s holds itself, or lies more than %d scenes deep", r.address(scene.path), limit.Nesting)
	case len(scene.nodes) == 0:
		return nil, errors.New(r.address(scene.path) + " has no nodes")
	}
	if r.nodeCount += len(scene.nodes); r.nodeCount > game.MaxObjects {
		return nil, fmt.Errorf("has more nodes than the limit of %d", game.MaxObjects)
	}
	for _, s := range scene.nodes {
		name, class := s.attributes["name"].text, s.attributes["type"].text
		n := &node{class: class, properties: properties{}}
		if instanced := r.load(s.attributes["instance"]); instanced != nil {
			n, err = r.instantiate(instanced, append(parents, scene))
			if err != nil {
				return nil, err
			}
		}
		n.name = name
		if root == nil {
			root = n
		} else if _, isInstance := s.attributes["instance"]; class != "" || isInstance {
			root.descendant(s.attributes["parent"].text).add(n)
		} else {
			n = root.descendant(s.attributes["parent"].text + "/" + name)
		}
		maps.Copy(n.properties, s.properties)
	}
	return root, nil
}

// descendant follows a path, and makes a plain node for any step that is missing, as those inside a model are.
func (n *node) descendant(path string) *node {
	var inModel *node
	for depth, name := range strings.Split(path, "/") {
		if name == "." || name == "" || depth > limit.NodeDepth {
			continue
		}
		if n.model != nil {
			inModel = n
		}
		if n.byName[name] == nil {
			n.add(&node{name: name, properties: properties{}})
			if inModel != nil {
				inModel.inner[name] = n.byName[name]
			}
		}
		n = n.byName[name]
	}
	return n
}

func (n *node) add(child *node) {
	if n.byName == nil {
		n.byName = map[string]*node{}
	}
	n.children, n.byName[child.name] = append(n.children, child), child
}
