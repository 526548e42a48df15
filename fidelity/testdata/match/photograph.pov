// A stand-in for a laboratory photograph: a small, dim, glossy ball on a rod before a dark cloth, through a long lens.
// The test declares LightX, LightY, LightZ (towards the light, with z towards the camera), Distance, Roughness and Brilliance.
#version 3.7;
global_settings { assumed_gamma 1 ambient_light 0.002 }
camera { location <0.3, -0.2, -Distance> look_at <0.3, -0.2, 0> right x * 612 / 512 angle 9 }
light_source { <LightX, LightY, -LightZ> * 60, rgb <0.09, 0.1, 0.08> }
sphere {
  0, 1
  pigment { rgb <0.75, 0.6, 0.55> }
  normal { bumps 0.01 scale 0.05 }
  finish { ambient 1 diffuse 0.8 brilliance Brilliance specular albedo 0.04 roughness Roughness reflection { 0, 1 fresnel } conserve_energy }
  interior { ior 1.5 }
}
cylinder { <0, -0.9, 0.2>, <0, -20, 0.2>, 0.15 pigment { rgb 0.04 } }
plane { -z, -6 pigment { rgb 0.01 } }
