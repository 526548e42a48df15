// Drivers round their mipmaps differently, and the difference adds up to a level or two where a map is far away.
// These round halves up, across and then down, as Mesa's software renderer does, against which exports are measured.

/** A larger picture is left to the driver, since this would delay loading. */
const LARGEST_MIPMAPPED = 1024;

/** @param {number} width @param {number} height */
export function drawingContext(width, height) {
  return /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true }));
}

/** @param {HTMLImageElement | ImageBitmap} image */
export function pixelsOf(image) {
  const context = drawingContext(image.width, image.height);
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}

/**
 * A picture's mipmaps from the full size down, or none where the driver must make them.
 * @param {HTMLImageElement | ImageBitmap} image
 * @returns {ImageData[]}
 */
export function mipmapsOf(image) {
  const suits = (/** @type {number} */ size) => size <= LARGEST_MIPMAPPED && Number.isInteger(Math.log2(size));
  if (!suits(image.width) || !suits(image.height)) return [];
  let last = pixelsOf(image);
  for (let i = 3; i < last.data.length; i += 4) if (last.data[i] < 255) return []; // a canvas loses the colours of clear pixels
  const levels = [last];
  while (last.width > 1 || last.height > 1) {
    const { data, width, height } = last, across = width > 1 ? 4 : 0, down = height > 1 ? 4 * width : 0;
    const mean = (/** @type {number} */ at) => (data[at] + data[at + across] + 1) >> 1;
    last = new ImageData(Math.max(1, width / 2), Math.max(1, height / 2));
    for (let i = 0; i < last.data.length; i++) {
      const at = 2 * down * Math.floor(i / (4 * last.width)) + 2 * across * ((i >> 2) % last.width) + (i & 3);
      last.data[i] = (mean(at) + mean(at + down) + 1) >> 1;
    }
    levels.push(last);
  }
  return levels;
}
