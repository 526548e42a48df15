// Draws exports with the real engines in Chromium. Standard input is a JSON list of jobs, and standard output is a JSON
// list of what each logged as errors. Requests leave this machine in no case.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { babylon } from "./babylon.mjs";
import { PATIENCE, launch, openPage } from "./chromium.mjs";
import { exposeFiles } from "./files.mjs";
import { serve } from "./server.mjs";
import { three } from "./threejs.mjs";

/**
 * @typedef {object} Job
 * @property {string} file a scene.json, scene.glb, scene.babylon, index.html, or a test's own .mjs module
 * @property {number} width
 * @property {number} height
 * @property {string[]} pictures where to write the picture from the scene's camera, and the second one
 * @property {number[] | null} eye the second picture is from here, looking at the origin; a page's is after a drag
 * @property {number[]} background for glTF, which has none
 * @property {string} snippet code whose `material` and lights take the place of the scene's
 * @property {boolean} fromDisk opens a page as a double click does, with no server
 * @property {"" | "oldest" | "newest"} release which of the supported releases of its engine a module gets; "" is the one that pages name
 */
/** @typedef {{url: string, eye: number[] | null, background: number[], snippet: string}} Shoot */
/** @typedef {import("playwright-core").Page} Page */

/** Runs in the page. The module's default export takes the canvas, and gives data URLs. @param {Shoot} shoot @returns {Promise<string[]>} */
const runModule = async ({ url }) => (await import(url)).default(document.querySelector("canvas"));

const engines = {
  ".json": [three],
  ".glb": [three],
  ".mjs": [runModule],
  ".babylon": [babylon, "/lib/babylonjs/babylon.js"],
};

/** @param {Page} page @param {Job} job @param {string} url @returns {Promise<Buffer[]>} */
async function drawScene(page, job, url) {
  const [draw, script] = engines[path.extname(job.file)];
  await page.goto(new URL(`.?release=${job.release ?? ""}`, url).href);
  await page.evaluate(({ width, height }) => void Object.assign(document.querySelector("canvas"), { width, height }), job);
  if (script) await page.addScriptTag({ url: script });
  const shots = await page.evaluate(draw, { url, eye: job.eye, background: job.background, snippet: job.snippet });
  return shots.map((shot) => Buffer.from(shot.split(",")[1], "base64"));
}

/** @param {Page} page @param {Job} job @param {string} url @returns {Promise<Buffer[]>} */
async function usePage(page, job, url) {
  await page.goto(job.fromDisk ? pathToFileURL(job.file).href : url);
  await page.waitForSelector("body[data-state]", { state: "attached" });
  const state = await page.getAttribute("body", "data-state");
  if (state !== "ready") throw new Error(await page.innerText("body"));
  const shot = () => page.screenshot({ style: "header { visibility: hidden }" });
  const before = await shot();
  await page.mouse.move(job.width / 2, job.height / 2);
  await page.mouse.down();
  await page.mouse.move(job.width * 0.8, job.height / 2, { steps: 4 });
  await page.mouse.up();
  await page.waitForTimeout(500);
  return [before, await shot()];
}

/** @type {Job[]} */
const jobs = JSON.parse(fs.readFileSync(0, "utf8"));
const server = await serve(jobs.map((job) => path.dirname(job.file)));
const browser = await launch();
/** @type {string[][]} */
const logs = jobs.map(() => []);
let current = 0;

/** Opening a window costs more than most jobs do, so they share one. */
async function openSharedPage() {
  const page = await openPage(browser, server.origin, (error) => logs[current].push(error));
  await exposeFiles(page, () => path.dirname(jobs[current].file));
  return page;
}

try {
  let page = await openSharedPage();
  for (const [i, job] of jobs.entries()) {
    current = i;
    if (page.isClosed()) page = await openSharedPage();
    const patience = setTimeout(() => page.close(), PATIENCE);
    try {
      await page.setViewportSize({ width: job.width, height: job.height });
      const pictures = await (job.file.endsWith(".html") ? usePage : drawScene)(page, job, `${server.origin}/${i}/${path.basename(job.file)}`);
      for (const [n, picture] of pictures.entries()) fs.writeFileSync(job.pictures[n], picture);
      await page.goto("about:blank"); // stops the engine, so that nothing more of it is logged
    } catch (error) {
      logs[i].push(String(error));
      await page.close();
    }
    clearTimeout(patience);
  }
} finally {
  await browser.close();
  server.close();
}
console.log(JSON.stringify(logs));
