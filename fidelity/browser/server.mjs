// Serves the engines from node_modules, and the folders of exports, on a free port of this machine.
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const modules = fileURLToPath(new URL("node_modules", import.meta.url));

/** @type {Record<string, string>} */
const types = { ".html": "text/html", ".js": "text/javascript", ".mjs": "text/javascript", ".wasm": "application/wasm" };

/** @param {string | null} release see Job in draw.mjs */
function blankPage(release) {
  const three = release ? `/lib/three-${release}` : "/lib/three";
  const imports = {
    three: `${three}/build/three.module.js`, "three/webgpu": `${three}/build/three.webgpu.js`, "three/addons/": `${three}/examples/jsm/`,
  };
  return `<script type="importmap">${JSON.stringify({ imports })}</script><link rel="icon" href="data:,"><canvas id="canvas"></canvas>`;
}

/**
 * /lib/ is node_modules and /N/ is folders[N], with a blank page as its index.
 * @param {string[]} folders
 * @returns {Promise<{origin: string, close: () => void}>}
 */
export async function serve(folders) {
  const server = http.createServer((request, reply) => {
    const url = new URL(request.url, "http://localhost"), [, first, ...rest] = decodeURIComponent(url.pathname).split("/");
    if (!rest.at(-1)) return reply.setHeader("content-type", "text/html").end(blankPage(url.searchParams.get("release")));
    const root = first === "lib" ? modules : folders[Number(first)];
    const file = root && path.join(root, ...rest);
    if (!file || rest.includes("..") || !fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return reply.writeHead(404).end();
    reply.setHeader("content-type", types[path.extname(file)] ?? "application/octet-stream");
    if (first !== "lib") reply.setHeader("cache-control", "no-store");
    reply.end(fs.readFileSync(file));
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  return { origin: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}
