"""Imports each .glb into an empty Blender scene, and writes what arrived. Arguments after --: the report, then the files."""
import json
import sys

import bpy
import numpy

if "bool" not in vars(numpy):  # Blender 3.4's importer uses this name, which Debian's NumPy 1.24 lacks
    numpy.bool = bool


def count(path: str) -> dict[str, float]:
    bpy.ops.wm.read_factory_settings(use_empty=True)
    bpy.ops.import_scene.gltf(filepath=path)
    return {
        "meshes": sum(len(mesh.polygons) > 0 for mesh in bpy.data.meshes),
        "materials": len(bpy.data.materials),
        "lights": len(bpy.data.lights),
        "sunStrength": round(sum(light.energy for light in bpy.data.lights if light.type == "SUN"), 2),
        "cameras": len(bpy.data.cameras),
        # The importer adds two of its own, Specular and Specular Tint.
        "pictures": sum(image.size[0] > 0 and not image.name.startswith("Specular") for image in bpy.data.images),
    }


report, *files = sys.argv[sys.argv.index("--") + 1:]
with open(report, "w", encoding="utf-8") as out:
    json.dump([count(path) for path in files], out)
