import fs from "node:fs";
import path from "node:path";

/**
 * Gives a test's page the global `phonglab`, with which it changes the files in its folder while it runs.
 * @param {import("playwright-core").Page} page
 * @param {() => string} folder gives that of the job in hand
 */
export async function exposeFiles(page, folder) {
  const at = (/** @type {string} */ name) => path.resolve(folder(), name);
  const replace = (/** @type {string} */ file, /** @type {string | Buffer} */ content) => {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(`${file}.new`, content);
    fs.renameSync(`${file}.new`, file);
  };
  /** @type {Record<string, (name: string, other: string) => string | void>} */
  const actions = {
    read: (name) => fs.readFileSync(at(name), "utf8"),
    write: (name, text) => replace(at(name), text),
    remove: (name) => fs.rmSync(at(name), { recursive: true }),
    // Pictures go first, as in an export, so that no file names one that has not arrived.
    copy(from, to) {
      const names = fs.readdirSync(at(from), { recursive: true }).filter((name) => fs.statSync(path.join(at(from), name)).isFile());
      names.sort((a, b) => Number(b.startsWith("maps")) - Number(a.startsWith("maps")));
      for (const name of names) replace(path.join(at(to), name), fs.readFileSync(path.join(at(from), name)));
    },
  };
  await page.exposeFunction("phonglabFiles", (action, name, other) => actions[action](name, other));
  await page.addInitScript((names) => {
    window.phonglab = Object.fromEntries(names.map((action) => [action, (...args) => window.phonglabFiles(action, ...args)]));
  }, Object.keys(actions));
}
