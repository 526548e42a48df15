// What the games in this folder share.

/** Pastes the line into the console while the game draws, and puts the file that it downloads into the test's folder. */
export async function paste(name, drawFrame) {
  const download = new Promise((saved) => {
    HTMLAnchorElement.prototype.click = function () {
      saved(this.href);
    };
  });
  const frames = setInterval(drawFrame, 200);
  await new Function(`return ${await phonglab.read("line.js")}`)();
  clearInterval(frames);
  await phonglab.write(name, await (await fetch(await download)).text());
}

/** Adds the export in the level's folder, and writes down how many of the lights that are on now were the game's. */
export async function link(name, [scene, camera], shining) {
  const before = shining();
  await (await import(`./${name}/preset.js`)).addLights(scene, camera);
  const kept = shining().filter((light) => before.includes(light)).length;
  await phonglab.write(`${name}.txt`, `${before.length - kept} off, ${shining().length - kept} new`);
}

/** A picture whose colour at each point, from 0 to 1 and from the top left, is [r, g, b, a]. */
export function paint(width, height, colorAt) {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const pixels = new ImageData(width, height);
  for (let i = 0; i < width * height; i++) {
    const [r, g, b, a = 1] = colorAt(((i % width) + 0.5) / width, (Math.floor(i / width) + 0.5) / height);
    pixels.data.set([r, g, b, a].map((value) => 255 * value), 4 * i);
  }
  canvas.getContext("2d").putImageData(pixels, 0, 0);
  return canvas;
}

// None of the pictures is symmetric, so a map that is flipped or turned shows.
export const tiles = () => paint(64, 64, (u, v) => (u < 0.3 && v < 0.5 ? [0.75, 0.3, 0.2] : [0.45 + 0.4 * u, 0.75 - 0.3 * v, 0.55]));
export const leaves = () => paint(64, 64, (u, v) => [0.2, 0.7, 0.25, u + 0.6 * v > 0.75 ? 1 : 0]);
export const bumps = () => paint(64, 64, (u, v) => [0.5 + 0.3 * Math.sin(4 * Math.PI * u), 0.5 + 0.3 * Math.sin(2 * Math.PI * v), 0.9]);

/** A sky with a warm glow on one side and a green one on another. */
export function skyLight(x, y, z) {
  const warm = Math.max(0, 0.8 * x + 0.5 * y + 0.33 * z) ** 6, green = Math.max(0, -z) ** 4;
  return [0.3 + 0.1 * y + 0.6 * warm, 0.35 + 0.2 * y + 0.35 * warm + 0.3 * green, 0.4 + 0.35 * y];
}

// The direction of a point on each face of a cube map.
export const cubeFaces = [
  (s, t) => [1, -t, -s],
  (s, t) => [-1, -t, s],
  (s, t) => [s, 1, t],
  (s, t) => [s, -1, -t],
  (s, t) => [s, -t, 1],
  (s, t) => [-s, -t, -1],
];
