// A lit rig: Babylon.js's own lights, and a row of the light table for what each of them cannot hold.
import { differs } from "../../script/js/materials.js";
import { ENVIRONMENT_WIDTH, environmentPixels, orbited, sharedTable } from "../../script/js/rig.js";
import { B, textureOrNull } from "./engine.js";
import { createEnvironmentCube, pictureFromWorld } from "./environment.js";
import { SceneLights } from "./lights.js";
import { sceneReflections } from "./reflections.js";
import { createSkyBox } from "./sky.js";
import { tableTextures } from "./table.js";
/** @import { Frame, LightPose, Rig, RigHemisphere, RigLight, RigState } from "../../script/js/rig.js" */
/** @import { TextureOf } from "./engine.js" */
/** @import { LightPlan } from "./lights.js" */

/** Babylon.js's lights fade linearly, so the stand-in follows the tangent of the light's own curve. @param {RigLight} light @returns {LightPlan} */
function planOf({ name, type, onCamera, position, back, diffuse, specular, cone, shadows, sourceAngle, standIn }) {
  return {
    name, onCamera, position, shadows, sourceAngle, direction: back.map((value) => -value),
    type: type === "point" ? "PointLight" : type === "directional" ? "DirectionalLight" : "SpotLight",
    diffuse: standIn.color, specular: specular.map((value) => value / (Math.max(...diffuse) || 1)),
    intensity: standIn.intensity * (1 + standIn.decay), range: standIn.decay && standIn.distance * (1 + 1 / standIn.decay),
    angle: Math.min(2 * standIn.angle, 0.99 * Math.PI), exponent: type === "area" ? 1 : cone[2],
  };
}

/**
 * A preset that came from the game goes back by the formulas that it was read with. A linear one came from PBR materials.
 * @param {RigLight} light @param {Rig} rig @returns {LightPlan}
 */
function gamePlanOf(light, { linear, gameLights }) {
  const [polynomial, fadeLinear, windowed] = [0, 1, 5], plan = { ...planOf(light), gameLight: light.gameLight };
  const { falloff, attenuation: [constant, slope, quadratic, radius], standIn } = light;
  const strength = light.intensity * Math.max(...light.diffuse);
  if (!gameLights || !(strength > 0)) return plan;
  const gain = linear ? Math.PI : 1, isSun = light.type === "directional";
  if (isSun) return { ...plan, intensity: gain * strength };
  if (falloff === fadeLinear) return { ...plan, intensity: gain * strength, range: radius };
  if (!linear || constant + slope > 0 || ![polynomial, windowed].includes(falloff)) return { ...plan, intensity: gain * plan.intensity };
  const widening = falloff === polynomial ? 1.25 : 1; // the physical cone's light goes on beyond its angle
  return { ...plan, intensity: (gain * strength) / quadratic, range: standIn.range, angle: plan.angle / widening, physical: true };
}

class LitLights extends SceneLights {
  /** A game may change each environment's intensity. @type {Record<string, {intensity: number}>} */
  environments = Object.create(null);
  /** @type {Record<string, BABYLON.HemisphericLight>} */
  hemispheres = Object.create(null);
  /** How long the lights have been orbiting, in seconds. A game may set it. */
  time = 0;
  /** @type {Rig | null} */
  #rig = null;
  /** @type {TextureOf | undefined} */
  #textureOf;
  /** @type {ReturnType<typeof createSkyBox> | undefined} */
  #skyBox;
  #wantsSky = false;

  /** @param {BABYLON.Scene} scene @param {BABYLON.Camera} camera */
  constructor(scene, camera) {
    super(scene, camera);
    scene.onBeforeRenderObservable.add(() => {
      this.time += scene.getEngine().getDeltaTime() / 1000;
      this.#move();
    });
  }

  /** Shows the environment's picture as the backdrop, whenever the preset does. */
  showSky(shown = true) {
    this.#wantsSky = shown;
    const sky = textureOrNull(/** @type {TextureOf} */ (this.#textureOf), shown ? this.#rig?.sky?.picture : undefined);
    if (sky) {
      this.#skyBox ??= createSkyBox(this.scene);
      this.#skyBox.material.setTexture("sky", sky);
    } else {
      this.#skyBox?.material.dispose();
      this.#skyBox?.dispose();
      this.#skyBox = undefined;
    }
    this.#move();
  }

  /** @param {Rig | null} rig @param {TextureOf} textureOf @param {string} format */
  update(rig, textureOf, format) {
    const { scene } = this, { rigs } = sharedTable(scene), before = this.#rig;
    this.setLights(rig?.lights.map((light) => gamePlanOf(light, rig)) ?? [], rig?.radius ?? 1, format);
    for (const light of rig?.lights ?? []) if (before?.lights.some(({ name, orbit }) => name === light.name && orbit)) this.#orbit(light);
    this.#setHemispheres(rig?.hemispheres ?? [], before?.hemispheres ?? []);
    this.gameLights.switchOthersOff(rig?.gameLights);
    this.setAmbient(rig?.ambient);
    const environments = rig?.environments.map(({ name, intensity }) => {
      const was = before?.environments.find((other) => other.name === name);
      return [name, Object.assign(this.environments[name] ?? {}, { intensity: intensity * (was?.intensity ? this.#dimming(was) : 1) })];
    });
    this.environments = Object.assign(Object.create(null), Object.fromEntries(environments ?? []));
    this.#rig = rig;
    this.#textureOf = textureOf;
    if (rig) rigs.set(this, () => this.#state(rig));
    else rigs.delete(this);
    this.#setEnvironmentTexture(rig, textureOf);
    this.showSky(this.#wantsSky);
    tableTextures(scene).refresh();
    sceneReflections(scene).changed.notifyObservers(undefined);
  }

  /** What the edit did not touch stays as the game has left it. @param {RigHemisphere[]} hemispheres @param {RigHemisphere[]} before */
  #setHemispheres(hemispheres, before) {
    for (const { name } of before.filter((was) => !hemispheres.some((own) => own.name === was.name))) {
      if (!this.gameLights.release(this.hemispheres[name])) this.hemispheres[name].dispose();
      delete this.hemispheres[name];
    }
    for (const own of hemispheres) {
      const was = before.find(({ name }) => name === own.name);
      this.hemispheres[own.name] ??= /** @type {BABYLON.HemisphericLight} */ (this.gameLights.take(own.gameLight, "HemisphericLight"));
      this.hemispheres[own.name] ??= Object.assign(new B.HemisphericLight(own.name, B.Vector3.Up(), this.scene), { specular: B.Color3.Black() });
      const light = this.hemispheres[own.name];
      if (differs(own.sky, was?.sky)) light.diffuse = B.Color3.FromArray(own.sky);
      if (differs(own.ground, was?.ground)) light.groundColor = B.Color3.FromArray(own.ground);
      light.intensity = own.intensity * (was?.intensity ? light.intensity / was.intensity : 1);
    }
  }

  /**
   * The first environment also lights the game's own materials. Its strength is in the pixels, because a texture's
   * level counts in linear light on a PBR material, and in gamma space on a StandardMaterial.
   * @param {Rig | null} rig @param {TextureOf} textureOf
   */
  #setEnvironmentTexture(rig, textureOf) {
    const first = rig?.environments[0];
    if (!rig || !first) return this.setEnvironment("", undefined);
    const strength = first.intensity * Math.max(...first.diffuse, ...first.specular);
    this.setEnvironment(`${first.atlas.version} ${rig.linear} ${strength}`, () => {
      const pixels = environmentPixels(/** @type {ImageBitmap} */ (textureOf(first.atlas)), first, rig.linear, strength);
      return createEnvironmentCube(this.scene, pixels, ENVIRONMENT_WIDTH);
    });
  }

  /** @param {RigLight} source */
  #orbit(source) {
    const { position, back } = orbited(source, this.time), light = this.lights[source.name];
    this.move(light, position, source);
    this.aim(light, back.map((value) => -value), source);
  }

  #move() {
    const rig = this.#rig;
    for (const light of rig?.lights ?? []) if (light.orbit) this.#orbit(light);
    for (const own of rig?.hemispheres ?? []) this.hemispheres[own.name].direction.fromArray(this.#environmentPose(own).back);
    if (rig && this.cube) {
      const [first] = rig.environments, { texture } = this.cube;
      pictureFromWorld(this.#environmentPose(first), this.scene.useRightHandedSystem ? 1 : -1, texture.getReflectionTextureMatrix());
      texture.level = this.#dimming(first);
    }
    if (rig?.sky) this.#skyBox?.material.setMatrix("pictureFromWorld", pictureFromWorld(this.#environmentPose(rig.environments[rig.sky.environment]), 1, B.Matrix.Identity()));
  }

  /** How much the game has changed an environment's intensity by. @param {Rig["environments"][number]} environment */
  #dimming({ name, intensity }) {
    return this.environments[name].intensity / intensity || 0;
  }

  /** @param {Frame} environment */
  #environmentPose(environment) {
    const frame = orbited(environment, this.time), parent = frame.onCamera ? this.camera.getWorldMatrix() : B.Matrix.IdentityReadOnly;
    const axis = (/** @type {number[]} */ v) => B.Vector3.TransformNormal(this.vector(v, frame), parent).normalize().asArray();
    return { position: [0, 0, 0], right: axis(frame.right), up: axis(frame.up), back: axis(frame.back) };
  }

  /** Where the game has put a light, and how it has dimmed it. @param {RigLight} source @param {number} i @returns {LightPose | undefined} */
  #pose = (source, i) => {
    const light = this.lights[source.name], { Vector3 } = B;
    if (light.isDisposed() || !light.isEnabled()) return undefined;
    const parent = light.parent?.getWorldMatrix() ?? B.Matrix.IdentityReadOnly;
    const back = Vector3.TransformNormal(light.direction ?? Vector3.Forward(), parent).normalize().negate();
    // Babylon.js's lights have no roll, so an area light keeps as much of its first one as it can.
    const right = Vector3.TransformNormal(this.vector(orbited(source, this.time).right, source), parent), up = back.cross(right).normalize();
    return {
      position: Vector3.TransformCoordinates(light.position, parent).asArray(), back: back.asArray(), up: up.asArray(), right: up.cross(back).asArray(),
      color: light.diffuse.asArray(), engineColor: light.diffuse.scale(light.getScaledIntensity()).asArray(), dimming: light.intensity / this.plans[i].intensity,
    };
  };

  /** @param {Rig} rig @returns {RigState} */
  #state(rig) {
    const environments = rig.environments.map((environment) => ({
      ...this.#environmentPose(environment), image: /** @type {ImageBitmap} */ (this.#textureOf?.(environment.atlas)),
      dimming: this.#dimming(environment),
    }));
    return { rig, poses: rig.lights.map(this.#pose), environments };
  }
}

/**
 * @param {BABYLON.Scene} scene @param {BABYLON.Camera} camera @param {LitLights | undefined} old @param {Rig | null} rig
 * @param {TextureOf} textureOf @param {string} format
 */
export function updateLights(scene, camera, old, rig, textureOf, format) {
  const made = old ?? new LitLights(scene, camera);
  made.update(rig, textureOf, format);
  return made;
}
