import fs from "node:fs";
import path from "node:path";

/**
 * A Godot project as a version 2 pack, with shots.gd added. Nothing is imported, so meshes and textures must be text resources.
 * @param {string} folder
 * @returns {Buffer}
 */
export function pack(folder) {
  const entries = fs.readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile())
    .map((name) => [name, fs.readFileSync(path.join(folder, name))]);
  const project = entries.find(([name]) => name === "project.godot");
  project[1] = Buffer.from(`${project[1]}\n[autoload]\nShots="*res://shots.gd"\n`);
  entries.push(
    ["shots.gd", fs.readFileSync(new URL("shots.gd", import.meta.url))],
    [".godot/global_script_class_cache.cfg", Buffer.from("list=[]\n")],
  );
  const words = (/** @type {number[]} */ ...values) => Buffer.from(new Uint32Array(values).buffer);
  let offset = 0;
  const index = Buffer.concat(entries.flatMap(([name, data]) => {
    const text = Buffer.from(`res://${name}`);
    offset += data.length;
    return [words(text.length), text, words(offset - data.length, 0, data.length, 0), Buffer.alloc(20)];
  }));
  const header = [Buffer.from("GDPC"), words(2, 4, 0, 0, 0, 100 + index.length, 0), Buffer.alloc(64), words(entries.length)];
  return Buffer.concat([...header, index, ...entries.map(([, data]) => data)]);
}
