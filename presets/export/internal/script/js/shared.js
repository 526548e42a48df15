// What all PhongLab exports in one scene share.

/** One value for each scene, which every export finds. @template T @param {object} scene @param {string} name @param {() => T} create @returns {T} */
export function sharedValue(scene, name, create) {
  const key = Symbol.for(`phonglab.${name}.1`);
  if (!(key in scene)) Object.defineProperty(scene, key, { value: create() });
  return Reflect.get(scene, key);
}
