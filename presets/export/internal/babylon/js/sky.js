// An environment's picture as the backdrop.
import { B } from "./engine.js";

const SKY_SHADERS = {
  vertexSource: `
    uniform mat4 view, projection, pictureFromWorld;
    attribute vec3 position;
    varying vec3 sight;
    void main() {
      sight = mat3(pictureFromWorld) * position;
      vec4 clip = projection * vec4(mat3(view) * position, 1.0);
      gl_Position = vec4(clip.xy, clip.w * 0.999999, clip.w);
    }`,
  fragmentSource: `
    uniform sampler2D sky;
    varying vec3 sight;
    void main() {
      vec2 at = vec2(atan(sight.x, -sight.z) / 6.2831853 + 0.5, atan(length(sight.xz), -sight.y) / 3.14159265);
      gl_FragColor = vec4(textureLod(sky, at, 0.0).rgb, 1.0);
    }`,
};

/** A box that always surrounds the camera. @param {BABYLON.Scene} scene */
export function createSkyBox(scene) {
  const options = { attributes: ["position"], uniforms: ["view", "projection", "pictureFromWorld"], samplers: ["sky"] };
  const material = Object.assign(new B.ShaderMaterial("sky", scene, SKY_SHADERS, options), { backFaceCulling: false, disableDepthWrite: true });
  return Object.assign(B.CreateBox("sky", {}, scene), { material, infiniteDistance: true, alwaysSelectAsActiveMesh: true, isPickable: false });
}
