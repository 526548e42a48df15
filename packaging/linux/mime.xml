<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-phonglab+json">
    <comment>@NAME@ preset</comment>
    <sub-class-of type="application/json"/>
    <icon name="@ID@"/>
    <glob pattern="*.phonglab.json"/>
    <!-- Far lighter than JSON's own pattern, so that a file is a preset only if its content says so. -->
    <glob pattern="*.json" weight="10"/>
    <magic priority="60">
      <match type="string" offset="0:256" value='"version": '>
        <match type="string" offset="0:1024" value='\n  "colorSpace": "direct"'/>
        <match type="string" offset="0:1024" value='\n  "colorSpace": "linear"'/>
      </match>
    </magic>
  </mime-type>
  <mime-type type="model/x-ply">
    <comment>PLY 3D model</comment>
    <glob pattern="*.ply"/>
  </mime-type>
  <mime-type type="application/vnd.autodesk.fbx">
    <comment>FBX 3D model</comment>
    <glob pattern="*.fbx"/>
  </mime-type>
</mime-info>
