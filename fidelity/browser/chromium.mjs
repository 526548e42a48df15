import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";
import { modules } from "./server.mjs";

/** How long one step may take on a busy machine, in milliseconds. */
export const PATIENCE = 900_000;

/** The headless shell has no window of its own to draw, so it starts in less than half the time. */
export function launch() {
  return chromium.launch({
    executablePath: execSync("command -v chromium-headless-shell || command -v chromium").toString().trim(),
    args: ["--enable-unsafe-swiftshader", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
  });
}

/** A page's engine comes from node_modules, and only at the version that is there. @param {import("playwright-core").Route} route */
function answerLocally(route) {
  const [, name, version, file] = route.request().url().match(/^https:\/\/cdn\.jsdelivr\.net\/npm\/(three|babylonjs)@([\d.]+)\/(.+)$/) ?? [];
  if (!name || version !== JSON.parse(fs.readFileSync(path.join(modules, name, "package.json"), "utf8")).version) return route.abort();
  return route.fulfill({ path: path.join(modules, name, file), headers: { "access-control-allow-origin": "*" } });
}

/**
 * Opens a page from which no request leaves this machine.
 * @param {import("playwright-core").Browser} browser
 * @param {string} origin the one server that the page may use
 * @param {(error: string) => void} report
 */
export async function openPage(browser, origin, report) {
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE);
  page.on("console", (message) => message.type() === "error" && report(message.text()));
  page.on("pageerror", (error) => report(error.message));
  page.on("dialog", (dialog) => {
    report(`the page opened a dialog: ${dialog.message()}`);
    return dialog.dismiss();
  });
  await page.route((url) => url.protocol.startsWith("http") && url.origin !== origin, answerLocally);
  return page;
}
