// The light table: what an engine's light cannot hold, as a small float texture that every lit material in a scene reads.
import { drawingContext } from "./files.js";
import { sharedValue } from "./shared.js";
/** @import { Picture } from "./files.js" */

/**
 * Where a light stands. It shines along -back, and orbits about the line through pivot along axis.
 * @typedef {object} Frame
 * @property {string} name
 * @property {boolean} onCamera the vectors are in the camera's space
 * @property {number[]} position
 * @property {number[]} right
 * @property {number[]} up
 * @property {number[]} back
 * @property {number} orbit degrees a second
 * @property {number[]} pivot
 * @property {number[]} axis
 * @property {string} [gameLight] the game's own light that it stands for; see GameLights
 */
/** @typedef {{color: number[], intensity: number, distance: number, decay: number, range: number, angle: number, penumbra: number}} StandIn */
/**
 * @typedef {Frame & {
 *   type: "point" | "directional" | "spot" | "area", kind: number, falloff: number, attenuation: number[], cone: number[], size: number[],
 *   ambient: number[], diffuse: number[], specular: number[], intensity: number, shadows: boolean, sourceAngle: number, standIn: StandIn,
 * }} RigLight
 */
/** @typedef {Frame & {sky: number[], ground: number[], intensity: number}} RigHemisphere its sky lies along back */
/** @typedef {Frame & {diffuse: number[], specular: number[], intensity: number, atlas: Picture, peak: number}} RigEnvironment */
/**
 * @typedef {object} Rig
 * @property {boolean} linear
 * @property {number[]} ambient
 * @property {number[]} center of the object that the lights were set up for
 * @property {number} radius
 * @property {RigLight[]} lights
 * @property {RigEnvironment[]} environments
 * @property {RigHemisphere[]} [hemispheres]
 * @property {{picture: Picture, environment: number}} [sky]
 * @property {string[]} [gameLights] all the lights of the game that the preset came from
 * @property {number} [highlightGain] how much brighter a stock rig's highlights should be than the engine's lights make them
 */
/**
 * @typedef {object} LitEntry
 * @property {string} name
 * @property {Record<string, number | number[]>} uniforms
 * @property {Record<string, Picture>} maps
 * @property {boolean} transparent
 * @property {boolean} cullBack
 * @property {boolean} vertexColors
 */

/** @typedef {{position: number[], right: number[], up: number[], back: number[]}} Pose in the engine's world */
/**
 * An engine's light as it is now, after whatever the game has done to it.
 * @typedef {Pose & {
 *   engineColor: number[], color: number[], dimming: number,
 * }} LightPose engineColor is what the shader passes to findLightRow, and dimming is the intensity over the first one
 */
/** @typedef {HTMLImageElement | ImageBitmap} AtlasImage */
/** @typedef {{rig: Rig, poses: (LightPose | undefined)[], environments: (Pose & {image: AtlasImage, dimming?: number})[]}} RigState */

export const TABLE_WIDTH = 12, TABLE_HEIGHT = 133, MAX_ATLASES = 4;

/** The export fills this in. @type {Record<string, number>} */
const COLUMN = {};

class LightTable {
  cells = new Float32Array(4 * TABLE_WIDTH * TABLE_HEIGHT);
  /** Each rig in the scene reports its state, unless it is hidden. @type {Map<object, () => RigState | undefined>} */
  rigs = new Map();
  /** @type {AtlasImage[]} */
  #images = [];
  #changed = false;
  hasAreaLights = false;

  /** The atlases that the last fill used, in the order of their slots. */
  atlases() {
    return this.#images;
  }

  /** Brings the cells up to date. @returns {boolean} whether any changed */
  fill() {
    const states = [...this.rigs.values()].flatMap((report) => report() ?? []);
    const lights = states.flatMap(({ rig, poses }) => poses.flatMap((pose, i) => (pose ? [{ rig, light: rig.lights[i], pose }] : [])));
    const environments = states.flatMap(({ rig, environments }) => environments.map((pose, i) => ({ rig, light: rig.environments[i], pose })));
    environments.splice(MAX_ATLASES);
    lights.splice(TABLE_HEIGHT - 1 - MAX_ATLASES);
    this.#images = [...new Set(environments.map(({ pose }) => pose.image))];
    this.#changed = false;
    this.hasAreaLights = lights.some(({ light }) => light.type === "area");

    const ambient = [0, 1, 2].map((c) => states.reduce((sum, { rig }) => sum + rig.ambient[c], 0));
    const counts = [lights.length, environments.length, Number(states.at(-1)?.rig.linear ?? 0), Number(states.length > 0)];
    this.#write(0, { COUNTS: counts, SCENE_AMBIENT: ambient });
    lights.forEach(({ rig, light, pose }, i) => {
      const recolored = pose.color.some((value, c) => Math.abs(value - light.standIn.color[c]) > 1e-4);
      const color = (/** @type {number[]} */ own) => [...(recolored ? scaled(pose.color, Math.max(...own)) : own), light.intensity * pose.dimming];
      this.#write(1 + i, {
        PLACE: [...pose.position, light.kind], AIM: [...scaled(pose.back, -1), light.falloff],
        KEY: [...pose.engineColor, Number(rig.linear)], ATTENUATION: light.attenuation, CONE: light.cone,
        RIGHT: scaled(pose.right, light.size[0] / 2), UP: scaled(pose.up, light.size[1] / 2),
        AMBIENT: color(light.ambient), DIFFUSE: color(light.diffuse), SPECULAR: color(light.specular),
      });
    });
    environments.forEach(({ rig, light, pose }, i) => {
      const intensity = light.intensity * (pose.dimming ?? 1);
      this.#write(1 + lights.length + i, {
        PLACE: [this.#images.indexOf(pose.image), light.peak], KEY: [0, 0, 0, Number(rig.linear)],
        RIGHT: pose.right, UP: pose.up, AIM: pose.back,
        DIFFUSE: [...light.diffuse, intensity], SPECULAR: [...light.specular, intensity],
      });
    });
    return this.#changed;
  }

  /** @param {number} row @param {Record<string, number[]>} cells by the names of their columns; what is left out is 0 */
  #write(row, cells) {
    const values = new Float32Array(4 * TABLE_WIDTH), start = row * values.length;
    for (const [name, numbers] of Object.entries(cells)) values.set(numbers, 4 * COLUMN[name]);
    this.#changed ||= values.some((value, i) => value !== this.cells[start + i]);
    this.cells.set(values, start);
  }
}

/** Every export in a game finds the same table, so one export's rig lights another's materials. @param {object} scene @returns {LightTable} */
export function sharedTable(scene) {
  return sharedValue(scene, "lightTable", () => new LightTable());
}

/** @param {number[]} vector @param {number} factor */
function scaled(vector, factor) {
  return vector.map((value) => value * factor);
}

/** A frame after some seconds of its orbit, by Rodrigues' rotation formula. @param {Frame} frame @param {number} seconds @returns {Frame} */
export function orbited(frame, seconds) {
  const { axis, pivot } = frame, angle = (frame.orbit * seconds * Math.PI) / 180;
  const rotate = (/** @type {number[]} */ v) => {
    const along = (axis[0] * v[0] + axis[1] * v[1] + axis[2] * v[2]) * (1 - Math.cos(angle));
    const cross = (/** @type {number} */ i) => axis[(i + 1) % 3] * v[(i + 2) % 3] - axis[(i + 2) % 3] * v[(i + 1) % 3];
    return v.map((value, i) => value * Math.cos(angle) + cross(i) * Math.sin(angle) + axis[i] * along);
  };
  const position = rotate(frame.position.map((value, i) => value - pivot[i])).map((value, i) => value + pivot[i]);
  return { ...frame, position, right: rotate(frame.right), up: rotate(frame.up), back: rotate(frame.back) };
}

/** Puts atlases side by side, for one texture. @param {AtlasImage[]} images at least one */
export function joinAtlases(images) {
  if (images.length === 1) return images[0];
  const context = drawingContext(images[0].width * images.length, images[0].height);
  for (const [i, image] of images.entries()) context.drawImage(image, i * image.width, 0);
  return context.canvas;
}

export const ENVIRONMENT_WIDTH = 512, ENVIRONMENT_HEIGHT = 256;

/**
 * An atlas's sharpest level as linear RGBA, top row first, for the engine's own environment map. The light's colour and intensity are left out.
 * @param {AtlasImage} image
 * @param {RigEnvironment} environment
 * @param {boolean} linear the rig's colour space
 * @param {number} strength multiplies the picture, in that colour space
 */
export function environmentPixels(image, environment, linear, strength = 1) {
  const context = drawingContext(2 * ENVIRONMENT_WIDTH, ENVIRONMENT_HEIGHT);
  context.drawImage(image, 0, ENVIRONMENT_HEIGHT - image.height);
  const bytes = context.getImageData(0, 0, 2 * ENVIRONMENT_WIDTH, ENVIRONMENT_HEIGHT).data;
  return new Float32Array(bytes.length / 2).map((_, i) => {
    const high = 2 * i - (i % 4), value = strength * environment.peak * ((256 * bytes[high] + bytes[high + 4]) / 65535) ** 4;
    // Above 1 a picture holds a light's strength, not a colour as shown, and decoding would exaggerate it.
    const decoded = linear || value > 1 ? value : value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
    return i % 4 === 3 ? 1 : decoded;
  });
}
