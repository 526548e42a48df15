// Writes streams.json: streams from meshoptimizer's encoder, each with what meshoptimizer's decoder makes of it.
//   npm install --no-save meshoptimizer@1.3.0 && node make.mjs
import { writeFileSync } from "node:fs";
import { MeshoptDecoder as decoder, MeshoptEncoder as encoder } from "meshoptimizer";

await Promise.all([encoder.ready, decoder.ready]);
let seed = 1;
/** @type {() => number} */
const random = () => (seed = (seed * 16807) % 2147483647) / 2147483647;
/** @type {(count: number, make: (i: number) => number | number[]) => number[]} */
const list = (count, make) => Array.from({ length: count }, (_, i) => make(i)).flat();
/** @type {string[]} */
const lines = [];

/** @type {(name: string, values: ArrayBufferView, byteStride: number, mode: string, filter: string, version: number) => void} */
function add(name, values, byteStride, mode, filter, version) {
	const count = values.byteLength / byteStride;
	const data = encoder.encodeGltfBuffer(new Uint8Array(values.buffer), count, byteStride, mode, version);
	const want = Buffer.alloc(values.byteLength);
	decoder.decodeGltfBuffer(want, count, byteStride, data, mode, filter);
	const encoded = { data: Buffer.from(data).toString("base64"), want: want.toString("base64") };
	lines.push(JSON.stringify({ name, count, byteStride, mode, filter, ...encoded }));
}

// Each word of an element suits another way of coding: constant, rarely changing, noisy, slow halves, and shifting bit fields.
const mixed = new Uint32Array(list(280, (i) => [
	7 + (random() < 0.1 ? 256 : 0) + ((random() * 3) << 16) + ((random() * (i % 64 < 32 ? 12 : 256)) << 24),
	((i * 151) & 0xffff) + ((60000 - i * 97) << 16),
	(random() * 256) << 5,
	random() * 256,
]));
for (const version of [0, 1]) {
	add(`attributes, version ${version}`, mixed, 16, "ATTRIBUTES", "NONE", version);
	const long = new Uint8Array(list(40 * 208, (i) => (i % 208 < 9 ? i % 251 : 0)));
	add(`long elements, version ${version}`, long, 208, "ATTRIBUTES", "NONE", version);
}

/** @type {(width: number) => Float32Array} */
const units = (width) => new Float32Array(list(40, () => {
	const v = list(4, (i) => (i < width ? random() - 0.5 : 0));
	return v.map((part, i) => (i < width ? part / Math.hypot(...v) : -1));
}));
for (const [byteStride, bits] of [[4, 8], [4, 5], [8, 16], [8, 11]]) {
	add(`octahedral, ${bits} bits`, encoder.encodeFilterOct(units(3), 40, byteStride, bits), byteStride, "ATTRIBUTES", "OCTAHEDRAL", 0);
	const colors = new Float32Array(list(160, random));
	add(`colour, ${bits} bits`, encoder.encodeFilterColor(colors, 40, byteStride, bits), byteStride, "ATTRIBUTES", "COLOR", 1);
}
add("quaternion", encoder.encodeFilterQuat(units(4), 40, 8, 12), 8, "ATTRIBUTES", "QUATERNION", 0);
const smallToLarge = new Float32Array(list(60, (i) => (random() - 0.5) * 2 ** (i - 30)));
add("exponential", encoder.encodeFilterExp(smallToLarge, 20, 12, 15), 12, "ATTRIBUTES", "EXPONENTIAL", 0);

// A grid in the best order, then again from vertex 0, in rows, in rows backwards, and at random.
const rows = list(49, (i) => [0, 1, 8, 8, 1, 9].map((step) => i + Math.floor(i / 7) + step));
const best = new Uint32Array(rows);
encoder.reorderMesh(best, true, false);
const triangles = [...best, ...best.slice(0, 30), ...rows, ...rows.toReversed(), ...list(240, () => Math.floor(random() * 30))];
for (const mode of ["TRIANGLES", "INDICES"]) {
	add(`${mode} of 2 bytes`, new Uint16Array(triangles), 2, mode, "NONE", 0);
	add(`${mode} of 4 bytes`, new Uint32Array(list(30, () => Math.floor(random() * 1e8))), 4, mode, "NONE", 0);
}
writeFileSync("streams.json", `[\n${lines.join(",\n")}\n]\n`);
