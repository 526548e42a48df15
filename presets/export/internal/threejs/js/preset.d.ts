// The types of preset.js, exported by PhongLab.
import type * as THREE from "three";

/** A lit or exact material has its numbers in `uniforms`, such as `uniforms.materialShininess.value`. A stock one has none. */
export type PresetMaterial = THREE.Material & { uniforms: Record<string, THREE.IUniform> };

/** The lights that `addLights` made. */
export interface LightRig {
  /** Holds all of the lights. Move, turn, hide or remove it to do that to the whole rig. */
  readonly group: THREE.Group;
  readonly ambient: THREE.AmbientLight;
  /** The lights by name. The game may move them, and change their colour and intensity. */
  readonly lights: Record<string, THREE.PointLight | THREE.SpotLight | THREE.DirectionalLight>;
  /** The hemisphere lights by name. The game may change their colours and intensity. */
  readonly hemispheres: Record<string, THREE.HemisphereLight>;
  /** The camera that camera-anchored lights follow. With none, they follow the one that draws the scene. */
  camera: THREE.Camera | undefined;
  /** Gives the seconds by which orbiting lights move. Replace it to use the game's own time. */
  clock: () => number;
  /** While this is true, the shadow cameras follow the meshes. Set it to false to set them up yourself. */
  fitShadows: boolean;
  /** Turns shadows on for meshes that joined the scene after `addLights`. */
  updateShadows(): void;
  /** Makes the preset's sky the scene's background, if it has one. */
  showSky(): void;
}

/**
 * Gives each mesh under `model` the material that PhongLab shows on that part, and hides the hidden parts. A mesh that is no part of
 * the preset's model goes by the name of its material. `unmatched` names the meshes that were left alone.
 */
export function applyPreset(scene: THREE.Scene, model?: THREE.Object3D): Promise<{ unmatched: string[] }>;

/** Gives the materials by name, with their pictures loaded. Every call for one scene gives the same ones. */
export function materials(scene: THREE.Scene): Promise<Record<string, PresetMaterial>>;

/** Adds the lights, with shadows for the meshes that are in the scene now, and sets its ambient and environment lighting. */
export function addLights(scene: THREE.Scene, camera?: THREE.Camera): Promise<LightRig>;

/**
 * Updates the scene's materials and lights whenever PhongLab writes the export again, and then calls `onUpdate`.
 * It returns a function that stops watching. In a production build by Vite it does nothing.
 */
export function watch(scene: THREE.Scene, onUpdate?: () => void): () => void;

/** Replaces each material under `root`, such as a loaded model, with the one of the same name. */
export function applyMaterials(root: THREE.Object3D, byName: Record<string, THREE.Material>): void;

/** Lets you give another URL for one of the export's files, by its name in the export. Return the name to leave it as it is. */
export function setURLModifier(modifier: (file: string) => string): void;

/** Gives a scene that was loaded from a lit export's scene.json its materials, lights, ground and sky, as index.html does. */
export function showDemo(scene: THREE.Scene, camera: THREE.Camera): Promise<LightRig>;
