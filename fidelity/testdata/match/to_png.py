"""Run in Blender: writes the matcaps that it ships as 8-bit sRGB PNG files, into the folder named last."""
import pathlib
import sys

import bpy

scene = bpy.context.scene
scene.view_settings.view_transform = "Standard"
scene.render.dither_intensity = 0
scene.render.image_settings.file_format = "PNG"
scene.render.image_settings.color_mode = "RGB"
for matcap in pathlib.Path(bpy.utils.system_resource("DATAFILES", path="studiolights/matcap")).glob("*.exr"):
    image = bpy.data.images.load(str(matcap))
    image.pixels[0]  # Blender reads the file only when its pixels are asked for.
    image.save_render(str(pathlib.Path(sys.argv[-1], matcap.stem + ".png")))
