// Writes the KTX 2 files here with Basis Universal's encoder, and sums.txt: the SHA-1 of the pixels that its transcoder gives.
//   npm install --no-save ktx2-encoder@0.6.0 three@0.187.0 && node make.mjs
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { encodeToKTX2 } from "ktx2-encoder";

const libs = "node_modules/three/examples/jsm/libs/basis";
const load = new Function("require", "__dirname", `${readFileSync(`${libs}/basis_transcoder.js`)}; return BASIS;`);
const basis = await load(createRequire(import.meta.url), libs)({ wasmBinary: readFileSync(`${libs}/basis_transcoder.wasm`) });
basis.initializeBasis();

let seed = 1;
let sums = "";
/** @type {() => number} */
const randomByte = () => (seed = (seed * 16807) % 2147483647) & 255;

/** @type {(name: string, bytes: Uint8Array) => void} */
function save(name, bytes) {
	const rgba32 = 13;
	const file = new basis.KTX2File(bytes);
	const pixels = new Uint8Array(4 * file.getWidth() * file.getHeight());
	if (!file.startTranscoding() || !file.transcodeImage(pixels, 0, 0, 0, rgba32, 0, -1, -1)) {
		throw new Error(`${name} cannot be transcoded`);
	}
	writeFileSync(name, bytes);
	sums += `${createHash("sha1").update(pixels).digest("hex")} ${name}\n`;
}

/** @type {(width: number, height: number, at: (x: number, y: number) => number[], options: object) => Promise<Uint8Array>} */
function encode(width, height, at, options) {
	const data = new Uint8Array(Array.from({ length: width * height }, (_, i) => at(i % width, Math.floor(i / width))).flat());
	return encodeToKTX2(data, { imageDecoder: async () => ({ width, height, data }), generateMipmap: false, ...options });
}

// Ramps and noise, then a flat part for runs to find.
/** @type {(x: number, y: number) => number[]} */
const sample = (x, y) => (y > 24 ? [200, 40, 90, 128] : [(5 * x) % 256, 10 * y, x < 20 ? randomByte() : 250 - x, Math.min(255, 9 * x)]);
save("etc1s.ktx2", await encode(70, 99, (x, y) => sample(x, y).fill(255, 3), { isUASTC: false, qualityLevel: 255 }));
save("etc1s-alpha-mipmaps.ktx2", await encode(37, 30, sample, { isUASTC: false, generateMipmap: true }));
save("etc1s-grey.ktx2", await encode(32, 32, (x, y) => [x * 7 + y, x * 7 + y, x * 7 + y, 255], { isUASTC: false }));
save("etc1s-diagonals.ktx2", await encode(32, 32, (x, y) => [(((x >> 2) - (y >> 2)) * 77) & 255, 90, 30, 255], { isUASTC: false }));
save("etc1s-flat.ktx2", await encode(256, 256, () => [20, 140, 230, 255], { isUASTC: false }));
save("uastc-zstandard-mipmaps.ktx2", await encode(37, 30, sample, { isUASTC: true, needSupercompression: true, generateMipmap: true }));

// Random blocks, in every mode and partition. For each mode: its code, the code's bits, and for partitions their place and number.
const modes = [
	[1, 4], [0x35, 6], [0x1d, 5, 20, 30], [3, 5, 20, 11], [0x13, 5, 20, 30], [0xb, 5], [0x1b, 5], [7, 5, 20, 19], [0x17, 5],
	[0xf, 5, 28, 30], [2, 3], [0, 2], [6, 3], [0x1f, 5], [0xd, 5], [5, 7], [0x15, 6, 29, 30], [0x25, 6], [9, 4],
];
const file = Buffer.from(await encode(4 * 30, 4 * modes.length, sample, { isUASTC: true, needSupercompression: false }));
const blocks = file.subarray(file.readUInt32LE(80));
blocks.set(Array.from(blocks, randomByte));
/** @type {(at: number, bits: number, value: number) => void} */
function setBits(at, bits, value) {
	for (let i = at; i < at + bits; i++) blocks[i >> 3] = (blocks[i >> 3] & ~(1 << (i & 7))) | (((value >> (i - at)) & 1) << (i & 7));
}
for (const [row, [code, bits, place, partitions]] of modes.entries()) {
	for (let column = 0; column < 30; column++) {
		setBits(128 * (30 * row + column), bits, code);
		if (partitions) setBits(128 * (30 * row + column) + place, 32 - Math.clz32(partitions), column % partitions);
	}
}
save("uastc-every-mode.ktx2", file);
writeFileSync("sums.txt", sums);
