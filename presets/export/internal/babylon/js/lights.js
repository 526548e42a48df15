// A rig as Babylon.js's own lights, which a game can move, dim and parent as usual.
import { GameLights } from "../../script/js/game-lights.js";
import { differs } from "../../script/js/materials.js";
import { sharedValue } from "../../script/js/shared.js";
import { B, isTurned, sceneVector } from "./engine.js";
import { fitShadowMap, setShadows } from "./shadows.js";

/**
 * @typedef {object} LightPlan
 * @property {string} name
 * @property {"PointLight" | "DirectionalLight" | "SpotLight"} type
 * @property {boolean} onCamera
 * @property {number[]} position
 * @property {number[]} direction
 * @property {number[]} diffuse
 * @property {number[]} specular
 * @property {number} intensity
 * @property {number} range 0 for a light that does not fade
 * @property {number} angle the whole cone's
 * @property {number} exponent
 * @property {boolean} shadows
 * @property {number} sourceAngle half of the source's width, in radians
 * @property {string} [gameLight] the game's own light that it stands for
 * @property {boolean} [physical] on PBR materials it weakens as they say, and not linearly
 */

/** What every WebGL 2 device can bind: 12 uniform blocks, minus the scene's, the mesh's and the material's. */
export const MAX_LIGHTS = 9;

/** What addLights returns. */
export class SceneLights {
  /** @type {Record<string, BABYLON.ShadowLight>} */
  lights = Object.create(null);
  /** @type {LightPlan[]} */
  plans = [];
  objectRadius = 1;
  /** See isTurned. */
  turned = false;
  /** @type {{texture: BABYLON.RawCubeTexture, key: string, replaced: BABYLON.BaseTexture | null} | undefined} */
  cube;
  /** The game's own lights whose shadows it has set up itself. @type {WeakSet<BABYLON.Light>} */
  #gameShadows = new WeakSet();

  /** @param {BABYLON.Scene} scene @param {BABYLON.Camera} camera */
  constructor(scene, camera) {
    this.scene = scene;
    this.camera = camera;
    const list = () => scene.lights.map((light) => ({ className: light.getClassName(), name: light.name, light }));
    this.gameLights = new GameLights(list, (light, on) => light.setEnabled(on));
    scene.onBeforeRenderTargetsRenderObservable.add(() => {
      for (const { name, shadows, sourceAngle } of this.plans) {
        if (shadows && !this.#gameShadows.has(this.lights[name])) fitShadowMap(this.lights[name], sourceAngle, this.objectRadius);
      }
    });
  }

  /** What the edit did not touch stays as the game has left it. @param {LightPlan[]} plans @param {number} objectRadius @param {string} format */
  setLights(plans, objectRadius, format) {
    const turning = this.turned !== isTurned(format);
    this.turned = isTurned(format);
    for (const old of this.plans) {
      if (plans.some((plan) => plan.name === old.name && plan.type === old.type && plan.gameLight === old.gameLight)) continue;
      if (!this.gameLights.release(this.lights[old.name])) this.lights[old.name].dispose();
      delete this.lights[old.name];
    }
    for (const plan of plans) {
      const old = this.lights[plan.name] && this.plans.find(({ name }) => name === plan.name);
      this.lights[plan.name] ??= this.#create(plan);
      const light = this.lights[plan.name];
      if ((!turning && !differs(old, plan)) || light.isDisposed()) continue;
      const changed = (/** @type {(keyof LightPlan)[]} */ ...keys) => keys.some((key) => differs(old?.[key], plan[key]));
      // The game may have given the light a parent of its own.
      if (plan.onCamera !== Boolean(old?.onCamera)) light.parent = plan.onCamera ? this.camera : null;
      if (turning || changed("position", "onCamera")) this.move(light, plan.position, plan);
      if (turning || changed("direction", "onCamera")) this.aim(light, plan.direction, plan);
      if (changed("diffuse")) light.diffuse = B.Color3.FromArray(plan.diffuse);
      if (changed("specular")) light.specular = B.Color3.FromArray(plan.specular);
      light.intensity = plan.intensity * (old?.intensity ? light.intensity / old.intensity : 1);
      if (changed("range")) light.range = plan.range || Number.MAX_VALUE;
      if (light instanceof B.SpotLight && changed("angle", "exponent")) Object.assign(light, { angle: plan.angle || 1e-4, exponent: plan.exponent });
      if (this.#gameShadows.has(light)) light.shadowEnabled = changed("shadows") ? plan.shadows : light.shadowEnabled;
      else if (changed("shadows", "sourceAngle")) setShadows(light, plan.shadows, plan.sourceAngle);
      this.scene.markAllMaterialsAsDirty(B.Material.LightDirtyFlag); // a light that has become black or bright changes the shaders
    }
    Object.assign(this, { plans, objectRadius });
  }

  /** One of a light's vectors in the scene's axes, or in the camera's. @param {number[]} v @param {{onCamera: boolean}} light */
  vector(v, { onCamera }) {
    return sceneVector(this.scene, v, this.turned && !onCamera);
  }

  /** @param {BABYLON.ShadowLight} light @param {number[]} direction @param {{onCamera: boolean}} plan */
  aim(light, direction, plan) {
    // A point light with a direction would cast its shadows only that way.
    if (light instanceof B.PointLight) return;
    light.direction = B.Vector3.TransformNormal(this.vector(direction, plan), this.#parentFromWorld(light, plan));
  }

  /** @param {BABYLON.ShadowLight} light @param {number[]} position @param {{onCamera: boolean}} plan */
  move(light, position, plan) {
    if (this.#gameShadows.has(light) && light instanceof B.DirectionalLight) return; // the game has placed its shadow camera
    light.position = B.Vector3.TransformCoordinates(this.vector(position, plan), this.#parentFromWorld(light, plan));
  }

  /** The game's own lights are placed in the world. @param {BABYLON.Light} light @param {{onCamera: boolean}} plan */
  #parentFromWorld(light, { onCamera }) {
    const parent = !onCamera && this.gameLights.isTaken(light) ? light.parent : null;
    return parent ? B.Matrix.Invert(parent.computeWorldMatrix(true)) : B.Matrix.IdentityReadOnly;
  }

  /** The rigs of several exports add up. A material preset has no rig, and leaves the game's ambient light alone. @param {number[] | undefined} color */
  setAmbient(color) {
    const rigs = sharedValue(this.scene, "ambient", () => /** @type {Map<object, number[]>} */ (new Map()));
    if (color) rigs.set(this, color);
    else if (!rigs.delete(this)) return;
    this.scene.ambientColor = [...rigs.values()].reduce((sum, one) => sum.add(B.Color3.FromArray(one)), B.Color3.Black());
  }

  /**
   * Sets the scene's environmentTexture. A rig that loses its environment puts the game's own back.
   * @param {string} key changes with the picture
   * @param {(() => BABYLON.RawCubeTexture) | undefined} create
   */
  setEnvironment(key, create) {
    const { scene } = this;
    if (this.cube && this.cube.key !== key) {
      if (scene.environmentTexture === this.cube.texture) scene.environmentTexture = this.cube.replaced;
      this.cube.texture.dispose();
      this.cube = undefined;
    }
    if (!create || this.cube) return;
    this.cube = { texture: create(), key, replaced: scene.environmentTexture };
    scene.environmentTexture = this.cube.texture;
  }

  /** @param {LightPlan} plan */
  #create({ name, type, gameLight, physical }) {
    const taken = /** @type {BABYLON.ShadowLight | undefined} */ (this.gameLights.take(gameLight, type));
    if (taken?.getShadowGenerator()) this.#gameShadows.add(taken);
    if (taken) return taken;
    const { scene } = this, forward = B.Vector3.Forward();
    const light = type === "SpotLight" ? new B.SpotLight(name, B.Vector3.Zero(), forward, 1, 0, scene) : new B[type](name, forward, scene);
    if (gameLight?.startsWith("highlight of ")) light.setEnabled(false); // the game's HemisphericLight has that highlight
    if (!physical) light.falloffType = B.Light.FALLOFF_STANDARD; // on the game's PBR materials too
    return light;
  }
}
