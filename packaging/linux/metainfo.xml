<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>@ID@</id>
  <name>@NAME@</name>
  <summary>Edit Phong materials and lights by eye</summary>
  <!-- AppStream demands these terms of this one file. They say nothing of the program's. -->
  <metadata_license>CC0-1.0</metadata_license>
  <description>
    <p>
      Tune materials and lights on a built-in shape or on your own model, and save them as plain JSON presets.
      The preview needs no graphics card.
    </p>
    <ul>
      <li>Point, directional, spot, area and environment lights, with maps and shadows</li>
      <li>A library of materials, light rigs and lessons</li>
      <li>Opens OBJ, MTL, glTF, FBX, PLY and STL files</li>
      <li>Exports to three.js, Babylon.js, Godot, glTF, POV-Ray, Unity, GLSL, OpenGL and MTL</li>
    </ul>
  </description>
  <launchable type="desktop-id">@ID@.desktop</launchable>
  <provides>
    <binary>phonglab</binary>
    <mediatype>application/x-phonglab+json</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="@VERSION@" date="@DATE@"/>
  </releases>
</component>
