"""Writes blender.fbx and blender_fbx.obj: blender --background --factory-startup --python blender_fbx.py"""
from math import radians

import bpy

bpy.ops.wm.read_factory_settings(use_empty=True)
bpy.ops.mesh.primitive_cube_add(location=(2, 1, 0), rotation=(0.3, 0.2, 0.1))
parent = bpy.context.object
parent.scale = (1, 2, 0.5)
bpy.ops.mesh.primitive_cone_add(vertices=5, location=(0, 1, 3), rotation=(1, 0, 0.5))
bpy.context.object.parent = parent

bpy.ops.object.armature_add(location=(-2, 0, 1))
armature = bpy.context.object
bpy.ops.mesh.primitive_cube_add(location=(-2, 0, 2))
skinned = bpy.context.object
skinned.vertex_groups.new(name="Bone").add(range(8), 1, "REPLACE")
skinned.modifiers.new("skin", "ARMATURE").object = armature

bpy.ops.object.light_add(type="SUN", rotation=(radians(90), 0, 0))
bpy.context.object.name, bpy.context.object.data.energy = "sun", 2
bpy.ops.object.light_add(type="SPOT", location=(1, 2, 6))
bpy.context.object.name, bpy.context.object.data.energy, bpy.context.object.data.spot_size = "spot", 100, radians(60)
bpy.ops.object.camera_add(location=(0, -9, 1), rotation=(radians(90), 0, 0))
bpy.context.scene.render.resolution_x, bpy.context.scene.render.resolution_y = 360, 240

armature.pose.bones["Bone"].rotation_quaternion = (0.9, 0.3, 0.1, 0.3)
bpy.context.view_layer.update()
bpy.ops.export_scene.fbx(filepath="blender.fbx", bake_anim=False, add_leaf_bones=False, use_metadata=False)
bpy.ops.wm.obj_export(filepath="blender_fbx.obj", export_materials=False, export_normals=False, export_uv=False)
