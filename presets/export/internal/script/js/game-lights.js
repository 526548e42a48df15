/**
 * The lights of the game that a preset came from. "PointLight:2:torch" is the third PointLight that is named "torch".
 * @template Light
 */
export class GameLights {
  /** Once found, a light stays known, whatever the game adds or removes. @type {Map<string, Light>} */
  #known = new Map();
  /** @type {Set<Light>} */
  #taken = new Set();
  /** @type {Set<Light>} */
  #switchedOff = new Set();
  #list;
  #switch;

  /**
   * @param {() => {className: string, name: string, light: Light}[]} list in the order in which the scene is saved
   * @param {(light: Light, on: boolean) => void} switchLight
   */
  constructor(list, switchLight) {
    this.#list = list;
    this.#switch = switchLight;
  }

  /** @param {string} identity */
  #find(identity) {
    const [, wanted, count, named] = identity.match(/^(\w+):(\d+):(.*)$/s) ?? [];
    const namesakes = () => this.#list().filter(({ className, name }) => className === wanted && name === named);
    const light = this.#known.get(identity) ?? namesakes()[Number(count)]?.light;
    if (light) this.#known.set(identity, light);
    return light;
  }

  /** Gives the game's light, if it is of that class. @param {string | undefined} identity @param {string} className */
  take(identity, className) {
    const light = identity?.startsWith(`${className}:`) ? this.#find(identity) : undefined;
    if (!light || this.#taken.has(light)) return undefined;
    this.#taken.add(light);
    this.#switchedOff.delete(light);
    this.#switch(light, true);
    return light;
  }

  /** @param {Light} light */
  isTaken(light) {
    return this.#taken.has(light);
  }

  /** Tells whether the light was the game's, which a rig must not dispose of. @param {Light} light */
  release(light) {
    return this.#taken.delete(light);
  }

  /** Switches off those that the rig has no light for. @param {string[] | undefined} identities */
  switchOthersOff(identities = []) {
    for (const identity of identities) this.#find(identity);
    for (const light of this.#known.values()) {
      if (this.#taken.has(light) || this.#switchedOff.has(light)) continue;
      this.#switchedOff.add(light);
      this.#switch(light, false);
    }
  }
}
