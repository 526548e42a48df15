// A preset's lights as three.js's own.
import * as THREE from "three";
import { differs } from "../../script/js/materials.js";
import { ENVIRONMENT_HEIGHT, ENVIRONMENT_WIDTH, environmentPixels, orbited } from "../../script/js/rig.js";
import { setHemisphere, shownHemispheres } from "./hemispheres.js";
import { RIG_NAME, gameLightsOf, lightsUnder, placeGameLight } from "./own-lights.js";
import { frameHooks, highlightGains } from "./scene.js";
import { ShadowCasters } from "./shadows.js";
/** @import { Frame, Rig, RigLight } from "../../script/js/rig.js" */
/** @import { TextureOf } from "./scene.js" */

const LIGHT_CLASSES = { point: THREE.PointLight, directional: THREE.DirectionalLight, spot: THREE.SpotLight, area: THREE.SpotLight };

/** The middle of a 360° picture lies towards +X in three.js, and towards -Z in PhongLab. */
const QUARTER_TURN = new THREE.Matrix4().makeRotationY(Math.PI / 2);

/** @param {Frame} frame @param {number} seconds */
function frameMatrix(frame, seconds) {
  const { right, up, back, position } = orbited(frame, seconds);
  return new THREE.Matrix4().fromArray([...right, 0, ...up, 0, ...back, 0, ...position, 1]);
}

/** @param {THREE.Object3D} object @param {THREE.Matrix4} matrix */
function place(object, matrix) {
  matrix.decompose(object.position, object.quaternion, new THREE.Vector3());
  return object;
}

/** A stand-in's intensity is what should arrive at its distance. @param {RigLight} light */
function engineIntensity({ type, standIn: { intensity, distance, decay, range } }) {
  if (type === "directional" || !(distance > 0)) return Math.PI * intensity;
  return (Math.PI * intensity * Math.max(distance ** decay, 0.01)) / (range > 0 ? (1 - (distance / range) ** 4) ** 2 : 1);
}

/** What addLights returns. preset.d.ts describes the members that a game can use. */
export class LightRig {
  group = new THREE.Group();
  ambient = new THREE.AmbientLight();
  /** @type {Record<string, THREE.PointLight | THREE.SpotLight | THREE.DirectionalLight>} */
  lights = Object.create(null);
  /** @type {Record<string, THREE.HemisphereLight>} */
  hemispheres = Object.create(null);
  fitShadows = true;
  clock = () => {
    const now = performance.now();
    this.#start ??= now; // time starts with the first frame
    return (now - this.#start) / 1000;
  };

  /** @type {Rig | null} */
  data = null;
  /** @type {TextureOf} */
  textureOf = () => new THREE.Texture();
  seconds = 0;
  #scene;
  /** @type {number | undefined} */
  #start;
  #cameraGroup = new THREE.Group();
  #casters = new ShadowCasters();
  #hasShadows = false;
  #gameLights;
  /** The game's own lights whose shadows it has set up itself. @type {WeakSet<THREE.Light>} */
  #gameShadows = new WeakSet();
  /** @type {WeakSet<THREE.WebGLRenderer>} */
  #enabledIn = new WeakSet();
  #showsSky = false;
  /** @type {{key: string, texture: THREE.Texture | null, replaced: THREE.Texture | null}} */
  #environment = { key: "", texture: null, replaced: null };
  /** @type {{texture: THREE.Texture, replaced: THREE.Scene["background"]} | undefined} */
  #sky;

  /** @param {THREE.Scene} scene @param {THREE.Camera | undefined} camera */
  constructor(scene, camera) {
    this.#scene = scene;
    this.camera = camera;
    this.#gameLights = gameLightsOf(scene);
    this.group.name = RIG_NAME;
    this.group.add(this.ambient, this.#cameraGroup);
    frameHooks(scene).rigs.add((renderer, drawing) => this.#beforeFrame(renderer, this.camera ?? drawing));
  }

  /** @param {Rig | null} data @param {TextureOf} textureOf */
  update(data, textureOf) {
    const before = this.data, earlier = new Map(before?.lights.map((light) => [light.name, light]));
    Object.assign(this, { data, textureOf });
    highlightGains(this.#scene).set(this, data?.highlightGain ?? 1);
    if (!data) this.group.removeFromParent();
    else if (!this.group.parent) this.#scene.add(this.group);

    for (const [name, light] of Object.entries(this.lights)) {
      const own = data?.lights.find((other) => other.name === name), was = earlier.get(name);
      if (own && own.type === was?.type && own.gameLight === was.gameLight) continue;
      if (!this.#gameLights.release(light)) light.removeFromParent().dispose();
      delete this.lights[name];
    }
    for (const own of data?.lights ?? []) this.#setLight(own, this.lights[own.name] && earlier.get(own.name));
    this.#setHemispheres(data, before);
    this.#gameLights.switchOthersOff(data?.gameLights);

    if ((data?.gameLights && !before?.gameLights && this.#takeAmbient()) || differs(before?.ambient, data?.ambient)) {
      const ambient = data?.ambient ?? [0, 0, 0], strength = Math.max(...ambient);
      this.ambient.color.fromArray(ambient).multiplyScalar(strength > 0 ? 1 / strength : 0);
      this.ambient.intensity = Math.PI * strength;
    }

    const hasShadows = data?.lights.some((own) => this.#managesShadows(own)) ?? false;
    if (hasShadows && !this.#hasShadows) this.#casters.collect(this.#scene);
    this.#hasShadows = hasShadows;
    this.#setEnvironment();
    this.#setSky();
    if (this.camera) this.#follow(this.camera);
    return this;
  }

  updateShadows() {
    if (this.#hasShadows) this.#casters.collect(this.#scene);
  }

  showSky() {
    this.#showsSky = true;
    this.#setSky();
  }

  /** How much the game has changed scene.environmentIntensity by. */
  environmentDimming() {
    const own = this.#lighting(), exported = own ? own.intensity * Math.max(...own.diffuse) : 0;
    return exported > 0 && this.#scene.environment === this.#environment.texture ? this.#scene.environmentIntensity / exported : 1;
  }

  /** Where an environment's picture is turned to, in the world. @param {Frame} frame */
  environmentMatrix(frame) {
    const parent = frame.onCamera ? this.#cameraGroup : this.group;
    return new THREE.Matrix4().extractRotation(parent.matrixWorld).multiply(frameMatrix(frame, this.seconds));
  }

  /** What the edit did not touch stays as the game has left it. @param {RigLight} own @param {RigLight | undefined} was */
  #setLight(own, was) {
    this.lights[own.name] ??= this.#newLight(own);
    const light = this.lights[own.name];
    const changed = (/** @type {(light: RigLight) => unknown} */ part) => !was || differs(part(own), part(was));
    const { color, distance, decay, range, angle, penumbra } = own.standIn;
    if (changed(({ standIn }) => standIn.color)) light.color.fromArray(color);
    if (changed(({ shadows }) => shadows)) light.castShadow = own.shadows;
    if (was?.shadows && !own.shadows) {
      light.shadow.dispose();
      light.shadow.map = null;
    }
    if (!(light instanceof THREE.DirectionalLight) && changed(({ standIn }) => [standIn.decay, standIn.range])) {
      Object.assign(light, { decay, distance: range });
    }
    if (light instanceof THREE.SpotLight && changed(({ standIn }) => [standIn.angle, standIn.penumbra])) {
      Object.assign(light, { angle, penumbra });
    }
    const dimming = light.intensity / light.userData.exportedIntensity;
    light.userData.exportedIntensity = engineIntensity(own);
    light.intensity = light.userData.exportedIntensity * (Number.isFinite(dimming) ? dimming : 1);

    if (this.#gameLights.isTaken(light)) return this.#placeTaken(own, changed((one) => one.position), changed((one) => one.back));
    const { position, quaternion } = place(new THREE.Object3D(), frameMatrix(own, this.seconds));
    if (changed((one) => [one.position, one.onCamera, one.orbit])) light.position.copy(position);
    if (changed((one) => [one.right, one.back, one.onCamera, one.orbit])) {
      light.quaternion.copy(quaternion);
      if (!(light instanceof THREE.PointLight)) light.add(light.target).target.position.set(0, 0, -(distance || 1));
    }
    const parent = own.onCamera ? this.#cameraGroup : this.group;
    if (!was || [this.group, this.#cameraGroup].some((group) => group !== parent && group === light.parent)) parent.add(light);
  }

  /** @param {RigLight} own */
  #newLight(own) {
    const made = Object.assign(new LIGHT_CLASSES[own.type](), { name: own.name });
    const taken = own.onCamera ? undefined : this.#gameLights.take(own.gameLight, made.type);
    if (taken?.castShadow) this.#gameShadows.add(taken);
    delete taken?.userData.exportedIntensity;
    return /** @type {typeof made} */ (taken ?? made);
  }

  /** @param {RigLight} own @param {boolean} moved @param {boolean} turned */
  #placeTaken(own, moved, turned) {
    this.group.updateWorldMatrix(true, false);
    placeGameLight(this.lights[own.name], frameMatrix(own, this.seconds).premultiply(this.group.matrixWorld), moved, turned);
  }

  /** @param {RigLight} own */
  #managesShadows(own) {
    return own.shadows && !this.#gameShadows.has(this.lights[own.name]);
  }

  /** The preset's ambient light is the sum of the game's, so the first of those now gives all of it. */
  #takeAmbient() {
    const [first, ...others] = lightsUnder(this.#scene).filter((light) => light.type === "AmbientLight" && light.visible);
    if (!first) return false;
    for (const light of others) light.visible = false;
    this.ambient.removeFromParent();
    this.ambient = /** @type {THREE.AmbientLight} */ (first);
    return true;
  }

  /** The first environment that is more than a backdrop. */
  #lighting() {
    return this.data?.environments.find(({ diffuse, specular }) => Math.max(...diffuse, ...specular) > 0);
  }

  /** @param {Rig | null} data @param {Rig | null} before */
  #setHemispheres(data, before) {
    const shown = shownHemispheres(this.#scene);
    for (const [name, light] of Object.entries(this.hemispheres)) {
      shown.delete(light);
      if (data?.hemispheres?.some((own) => own.name === name)) continue;
      if (!this.#gameLights.release(light)) light.removeFromParent();
      delete this.hemispheres[name];
    }
    if (!data) return;
    for (const own of data.hemispheres ?? []) {
      this.hemispheres[own.name] ??= /** @type {THREE.HemisphereLight} */ (this.#gameLights.take(own.gameLight, "HemisphereLight"));
      if (!this.hemispheres[own.name]) {
        this.hemispheres[own.name] = Object.assign(new THREE.HemisphereLight(), { name: own.name });
        this.group.add(this.hemispheres[own.name]);
      }
      setHemisphere(this.hemispheres[own.name], own, data, before);
      if (!data.linear) shown.add(this.hemispheres[own.name]);
    }
  }

  /** The first environment also becomes the scene's, for the game's other materials. */
  #setEnvironment() {
    const scene = this.#scene, own = this.#lighting(), old = this.#environment;
    const strength = own ? Math.max(...own.diffuse) : 0, tint = own?.diffuse.map((value) => Math.round((255 * value) / (strength || 1)) / 255) ?? [];
    const key = own ? JSON.stringify([own.atlas, tint, this.data?.linear]) : "";
    if (own) scene.environmentIntensity = own.intensity * strength;
    const reflectivity = own && strength > 0 ? Math.max(...own.specular) / strength : 1;
    if (old.texture) old.texture.userData.phonglabReflectivity = reflectivity;
    if (key === old.key) return;
    old.texture?.dispose();
    const replaced = scene.environment === old.texture ? old.replaced : scene.environment;
    this.#environment = { key, texture: null, replaced };
    if (!own) {
      Object.assign(scene, { environment: replaced, environmentIntensity: 1 }).environmentRotation.set(0, 0, 0);
      return;
    }
    const pixels = environmentPixels(this.textureOf(own.atlas).image, own, this.data?.linear ?? true);
    const halves = Uint16Array.from(pixels, (value, i) => THREE.DataUtils.toHalfFloat(Math.min(value * (tint[i % 4] ?? 1), 65504)));
    scene.environment = Object.assign(new THREE.DataTexture(halves, ENVIRONMENT_WIDTH, ENVIRONMENT_HEIGHT), {
      type: THREE.HalfFloatType, mapping: THREE.EquirectangularReflectionMapping, flipY: true, magFilter: THREE.LinearFilter, minFilter: THREE.LinearFilter, needsUpdate: true,
    });
    scene.environment.userData.phonglabReflectivity = reflectivity; // for stock materials, from any export
    this.#environment.texture = scene.environment;
  }

  #setSky() {
    const replaced = this.#sky ? this.#sky.replaced : this.#scene.background;
    if (this.#showsSky && this.data?.sky) {
      const texture = Object.assign(this.textureOf(this.data.sky.picture), { mapping: THREE.EquirectangularReflectionMapping });
      this.#sky = { texture, replaced };
      this.#scene.background = texture;
    } else if (this.#sky) {
      this.#sky = undefined;
      this.#scene.background = replaced;
    }
  }

  /** Lights that the camera carries follow it without being its children, so the camera need not be in the scene. @param {THREE.Camera} camera */
  #follow(camera) {
    camera.updateWorldMatrix(true, false);
    this.group.updateWorldMatrix(true, false);
    place(this.#cameraGroup, this.group.matrixWorld.clone().invert().multiply(camera.matrixWorld));
    this.group.updateMatrixWorld(true);
  }

  /** @param {THREE.WebGLRenderer} renderer @param {THREE.Camera} camera */
  #beforeFrame(renderer, camera) {
    const { data } = this, scene = this.#scene;
    if (!data || !this.group.parent) return;
    this.seconds = this.clock();
    for (const own of data.lights.filter(({ orbit }) => orbit)) {
      if (this.#gameLights.isTaken(this.lights[own.name])) this.#placeTaken(own, true, true);
      else place(this.lights[own.name], frameMatrix(own, this.seconds));
    }
    this.#follow(camera);
    for (const own of data.hemispheres ?? []) { // such a light shines from its place towards the world's origin
      const light = this.hemispheres[own.name];
      light.position.setFromMatrixColumn(this.environmentMatrix(own), 2);
      light.parent?.worldToLocal(light.position);
      light.updateMatrixWorld();
    }

    const turn = (/** @type {THREE.Euler} */ rotation, /** @type {Frame} */ frame) => rotation.setFromRotationMatrix(this.environmentMatrix(frame).multiply(QUARTER_TURN));
    const lighting = this.#lighting();
    if (lighting && scene.environment === this.#environment.texture) turn(scene.environmentRotation, lighting);
    if (data.sky && scene.background === this.#sky?.texture) turn(scene.backgroundRotation, data.environments[data.sky.environment]);

    if (!this.#hasShadows) return;
    if (!this.#enabledIn.has(renderer)) renderer.shadowMap.enabled = true; // only once, so that the game can still turn them off
    this.#enabledIn.add(renderer);
    if (!this.fitShadows) return;
    this.#casters.measure(data);
    for (const own of data.lights) if (this.#managesShadows(own)) this.#casters.fit(this.lights[own.name], own.sourceAngle);
  }
}
