"""Writes level.glb and level.fbx into the current folder: blender --background --factory-startup --python level.py

The level holds what makes a model hard to find again after an engine's loader has read it.
"""
import os
import shutil
import tempfile
from math import cos, pi, sin
from typing import Callable, Optional

import bpy
from mathutils import Matrix, Vector

Color = tuple[float, float, float]
SIZE = 32
scratch = tempfile.TemporaryDirectory()


def picture(name: str, texel: Callable[[float, float], Color], is_data: bool = False) -> bpy.types.Image:
    image = bpy.data.images.new(name, SIZE, SIZE, is_data=is_data)
    image.pixels = [c for y in range(SIZE) for x in range(SIZE) for c in (*texel((x + 0.5) / SIZE, (y + 0.5) / SIZE), 1)]
    image.filepath_raw, image.file_format = os.path.join(scratch.name, name + ".png"), "PNG"
    image.save()
    return image


def wave(x: float) -> float:
    """Repeats smoothly, and matches neither its mirror image nor itself shifted."""
    return (sin(2 * pi * x + 0.6) + 0.5 * sin(4 * pi * x)) / 1.5


def dents(u: float, v: float) -> Color:
    """Leans one way on the whole, so that a flipped or swapped axis shows everywhere."""
    normal = Vector((0.25 + 0.4 * wave(u), -0.35 + 0.4 * wave(v + 0.3), 1)).normalized()
    return tuple(0.5 + 0.5 * c for c in normal)


def material(name: str, color: Color, roughness: float, base: Optional[bpy.types.Image] = None,
             normals: Optional[bpy.types.Image] = None, moved: bool = False, uv_set: str = "") -> bpy.types.Material:
    made = bpy.data.materials.new(name)
    made.use_nodes = made.use_backface_culling = True
    nodes, link = made.node_tree.nodes, made.node_tree.links.new
    surface = nodes["Principled BSDF"].inputs
    surface["Base Color"].default_value, surface["Roughness"].default_value = (*color, 1), roughness

    def texture(image: bpy.types.Image) -> bpy.types.NodeSocket:
        node = nodes.new("ShaderNodeTexImage")
        node.image = image
        if moved:
            mapping = nodes.new("ShaderNodeMapping")
            for key, value in {"Location": (0.25, 0.1, 0), "Rotation": (0, 0, 0.6), "Scale": (1.5, 1.5, 1)}.items():
                mapping.inputs[key].default_value = value
            link(nodes.new("ShaderNodeTexCoord").outputs["UV"], mapping.inputs["Vector"])
            link(mapping.outputs[0], node.inputs["Vector"])
        elif uv_set:
            coordinates = nodes.new("ShaderNodeUVMap")
            coordinates.uv_map = uv_set
            link(coordinates.outputs[0], node.inputs["Vector"])
        return node.outputs["Color"]

    if base:
        link(texture(base), surface["Base Color"])
    if normals:
        bump = nodes.new("ShaderNodeNormalMap")
        link(texture(normals), bump.inputs["Color"])
        link(bump.outputs[0], surface["Normal"])
    return made


def from_library(name: str, color: Color, library: str) -> bpy.types.Material:
    """Only materials that are linked from other files can share a name in Blender."""
    path, local = os.path.join(scratch.name, library + ".blend"), material(name, color, 0.5)
    bpy.data.libraries.write(path, {local})
    bpy.data.materials.remove(local)
    with bpy.data.libraries.load(path, link=True) as (_, linked):
        linked.materials = [name]
    return linked.materials[0]


def box(name: str, at: Color, size: Color, *materials: bpy.types.Material) -> bpy.types.Object:
    """Each face shows a whole map. A second material goes on the top and the right side."""
    bpy.ops.mesh.primitive_cube_add(size=1, location=at)
    made = bpy.context.object
    made.name, made.data.name = name, name + " mesh"
    made.data.transform(Matrix.Diagonal((*size, 1)))
    for each in materials:
        made.data.materials.append(each)
    for face in made.data.polygons:
        face.material_index = len(materials) - 1 if max(face.normal.x, face.normal.z) > 0.5 else 0
        for corner, uv in zip(face.loop_indices, ((0, 0), (1, 0), (1, 1), (0, 1))):
            made.data.uv_layers[0].data[corner].uv = uv
    return made


bpy.ops.wm.read_factory_settings(use_empty=True)
tiles = picture("tiles", lambda u, v: (0.55 + 0.35 * wave(u), 0.55 + 0.35 * wave(v), 0.45 + 0.2 * cos(2 * pi * (u + v))))
grain = picture("wood grain", lambda u, v: (0.65 + 0.25 * wave(v), 0.45 + 0.2 * wave(v + 0.2), 0.3 + 0.2 * wave(u)))
bumps = picture("dents", dents, is_data=True)
white = (1, 1, 1)
wood, trim = material("Old Wood", white, 0.5, grain, bumps), material("Trim.001", (0.1, 0.35, 0.2), 0.4)
red, same_red = from_library("Paint", (0.7, 0.08, 0.05), "a"), from_library("Paint", (0.7, 0.08, 0.05), "b")
blue = from_library("Paint", (0.05, 0.15, 0.7), "c")

box("Floor", (0, 0, -0.65), (2.8, 2, 0.1), material("Tiles", white, 0.6, tiles, bumps, moved=True))
box("Door Frame.002", (-0.9, 0.6, 0.05), (0.7, 0.4, 1.3), wood, trim)
box("Door_Frame002", (-0.05, 0.7, -0.05), (0.5, 0.4, 1.1), wood, trim)  # three.js gives both doors this name
box("Roof: top/left", (-0.4, 0, 0.9), (1.8, 1.6, 0.1), trim)
box("Post", (-1.15, -0.3, -0.3), (0.3, 0.3, 0.6), red)
box("Bench", (0.6, -0.75, -0.45), (0.7, 0.3, 0.3), same_red, blue)
box("Tür", (1.15, -0.1, -0.35), (0.3, 0.3, 0.5), blue)

sign = box("Sign", (0.85, 0.6, 0), (0.9, 0.1, 1.2), material("Poster", white, 0.7, tiles, uv_set="Second"))
for corner in sign.data.uv_layers.new(name="Second").data:
    corner.uv = (0.9 - 0.7 * corner.uv[1], 0.2 + 0.6 * corner.uv[0])

props = bpy.data.objects.new("Props [loose]", None)
props.location, props.rotation_euler = (-0.6, -0.6, -0.42), (0, 0, 0.5)
bpy.context.collection.objects.link(props)
crate = box("Crate", (0, 0, 0), (0.36, 0.36, 0.36), wood)
crate.parent = props
for place, turn in (((0.5, -0.1, 0), 0.7), ((0.1, 0, 0.36), 0.3)):  # instances: Crate.001 and Crate.002
    copy = crate.copy()
    copy.location, copy.rotation_euler = place, (0, 0, turn)
    bpy.context.collection.objects.link(copy)

bpy.ops.mesh.primitive_uv_sphere_add(segments=24, ring_count=12, radius=0.3, location=(0.45, 0, -0.3))
bpy.ops.object.shade_smooth()
bpy.context.object.name = "Ball"
bpy.context.object.data.materials.append(wood)

bpy.ops.export_scene.gltf(filepath="level.glb")
fbx = os.path.join(scratch.name, "level.fbx")  # an FBX records the folder that it was written to
bpy.ops.export_scene.fbx(filepath=fbx, path_mode="COPY", embed_textures=True, bake_anim=False, use_metadata=False)
shutil.copy(fbx, "level.fbx")
