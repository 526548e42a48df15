// Keeps a web game running in Chromium while a test works on its files: node game.mjs FOLDER static|vite|vite-build
// Each line of standard input is a JavaScript expression, as a JSON string, to evaluate in the page.
// Each answer is a line of JSON: {value, errors, loads}, where loads counts the times that the page has loaded.
import fs from "node:fs";
import path from "node:path";
import readline from "node:readline";
import { launch, openPage } from "./chromium.mjs";
import { modules, serve } from "./server.mjs";

/** @param {string} root @param {string} kind @returns {Promise<{url: string, close: () => unknown}>} */
async function startServer(root, kind) {
  if (kind === "static") {
    const server = await serve([root]);
    return { url: `${server.origin}/0/index.html`, close: server.close };
  }
  fs.mkdirSync(path.join(root, "node_modules"), { recursive: true });
  fs.rmSync(path.join(root, "node_modules/three"), { force: true });
  fs.symlinkSync(path.join(modules, "three"), path.join(root, "node_modules/three"));
  const vite = await import("vite");
  if (kind === "vite-build") {
    await vite.build({ root, base: "./", logLevel: "silent" });
    return startServer(path.join(root, "dist"), "static");
  }
  const server = await (await vite.createServer({ root, logLevel: "silent", server: { host: "127.0.0.1", port: 0 } })).listen();
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}

const server = await startServer(path.resolve(process.argv[2]), process.argv[3]);
const browser = await launch();
try {
  /** @type {string[]} */
  const errors = [];
  let loads = 0;
  // Vite may measure a file just before an export replaces it. The browser logs that, and preset.js reads the file again.
  const page = await openPage(browser, new URL(server.url).origin, (error) => {
    if (!error.endsWith("ERR_CONTENT_LENGTH_MISMATCH")) errors.push(error);
  });
  page.on("domcontentloaded", () => loads++);
  await page.setViewportSize({ width: 200, height: 150 });
  await page.goto(server.url);
  for await (const line of readline.createInterface({ input: process.stdin })) {
    const value = await page.evaluate(JSON.parse(line)).catch((error) => void errors.push(String(error)));
    console.log(JSON.stringify({ value, errors: errors.splice(0), loads }));
  }
} finally {
  await browser.close();
  await server.close();
}
