// A rig's environment as a cube map, which the game's own materials find as the scene's environmentTexture.
import { B } from "./engine.js";

const CUBE_SIZE = 128;

/** The direction at each place of each face of a cube map. @type {Record<string, (s: number, t: number) => number[]>} */
const CUBE_FACES = {
  right: (s, t) => [1, -t, -s], left: (s, t) => [-1, -t, s], up: (s, t) => [s, 1, t],
  down: (s, t) => [s, -1, -t], front: (s, t) => [s, -t, 1], back: (s, t) => [-s, -t, -1],
};

/** @param {BABYLON.Scene} scene @param {Float32Array} pixels an equirectangular picture, in linear RGBA @param {number} width twice its height */
export function createEnvironmentCube(scene, pixels, width) {
  const faces = Object.values(CUBE_FACES).map((directionAt) => {
    const face = new Float32Array(4 * CUBE_SIZE ** 2);
    for (let i = 0; i < CUBE_SIZE ** 2; i++) {
      const [x, y, z] = directionAt((2 * (i % CUBE_SIZE) + 1) / CUBE_SIZE - 1, (2 * Math.floor(i / CUBE_SIZE) + 1) / CUBE_SIZE - 1);
      const column = Math.floor((Math.atan2(x, z) / (2 * Math.PI) + 0.5) * width); // a cube map is left-handed
      const row = Math.round((Math.atan2(Math.hypot(x, z), y) / Math.PI) * (width / 2 - 1));
      const at = 4 * (row * width + column);
      face.set(pixels.subarray(at, at + 4), 4 * i);
    }
    return face;
  });
  const { TEXTUREFORMAT_RGBA: format, TEXTURETYPE_FLOAT, TEXTURETYPE_HALF_FLOAT } = B.Constants;
  const halves = faces.map((face) => Uint16Array.from(face, (value) => B.ToHalfFloat(Math.min(value, 65504))));
  const cube = new B.RawCubeTexture(scene, halves, CUBE_SIZE, format, TEXTURETYPE_HALF_FLOAT, true);
  const [right, left, up, down, front, back] = faces;
  const sphericalPolynomial = B.CubeMapToSphericalPolynomialTools.ConvertCubeMapToSphericalPolynomial(
    { right, left, up, down, front, back, size: CUBE_SIZE, format, type: TEXTURETYPE_FLOAT, gammaSpace: false },
  );
  return Object.assign(cube, { name: "PhongLab's environment", gammaSpace: false, lodGenerationScale: 0.8, sphericalPolynomial });
}

/** The matrix from the world to a picture's own axes. @param {Record<"right" | "up" | "back", number[]>} axes @param {number} zSign @param {BABYLON.Matrix} matrix is overwritten */
export function pictureFromWorld({ right, up, back }, zSign, matrix) {
  const column = (/** @type {number} */ i) => new B.Vector3(right[i], up[i], zSign * back[i]);
  return B.Matrix.FromXYZAxesToRef(column(0), column(1), column(2), matrix);
}
