"""Writes courtyard.glb: blender --background --factory-startup --python courtyard.py"""
from math import pi

import bpy


def finish(name: str, material: str, smooth: bool = False) -> None:
    made = bpy.context.object
    made.name = name
    made.data.materials.append(bpy.data.materials.get(material) or bpy.data.materials.new(material))
    if smooth:
        bpy.ops.object.shade_smooth()


bpy.ops.wm.read_factory_settings(use_empty=True)
for x in (-4, -2, 0, 2, 4):
    bpy.ops.mesh.primitive_cube_add(size=1, location=(1.2 * x, 5.5 - 0.4 * abs(x), 0), scale=(1.2, 1.2, 2))
    for corner in bpy.context.object.data.loops:  # a whole picture on each side
        uv = bpy.context.object.data.uv_layers[0].data[corner.index].uv
        uv[:] = ((uv[1] - 0.25) * -4, (uv[0] - 0.375) * 4)
    finish("Pillar", "bricks")
bpy.ops.mesh.primitive_uv_sphere_add(radius=0.7, location=(0, 0, -0.3))
finish("Ball", "brass", smooth=True)
bpy.ops.mesh.primitive_torus_add(major_radius=0.45, minor_radius=0.14, major_segments=32, location=(2, 1, -0.3), rotation=(pi / 2, 0, 0))
bpy.ops.object.transform_apply(location=False)
finish("Ring", "brass", smooth=True)
bpy.ops.mesh.primitive_cylinder_add(radius=4.7, depth=2, end_fill_type="NOTHING")
finish("Boundary", "bricks")  # the preset hides it
bpy.ops.export_scene.gltf(filepath="courtyard.glb")
