// Builds sites with the real binary, and opens them in the Chromium on PATH.
// STATEBOOK and CHROMIUM name other executables.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

export const repository = fileURLToPath(new URL("../..", import.meta.url));
const target = path.resolve(repository, process.env.CARGO_TARGET_DIR ?? "target");
export const statebook = process.env.STATEBOOK ?? path.join(target, "debug", "statebook");

/** @returns {string} */
function findChromium() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
  const found = names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(fs.existsSync);
  return process.env.CHROMIUM ?? found ?? assert.fail("no Chromium on PATH: set CHROMIUM to its executable");
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "statebook-"));
const browser = await chromium.launch({ executablePath: findChromium() });
after(async () => {
  await browser.close();
  fs.rmSync(scratch, { recursive: true });
});

/**
 * @param {Record<string, string>} files
 * @returns {string} A new folder that holds them.
 */
export function folderWith(files) {
  const folder = fs.mkdtempSync(path.join(scratch, "site "));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

/**
 * @param {string} folder
 * @param {string[]} flags
 * @returns {string} The `file://` URL of the built site, with a final slash.
 */
export function build(folder, ...flags) {
  const output = folderWith({});
  execFileSync(statebook, ["build", folder, "--strict", "--output", output, ...flags], { stdio: "pipe" });
  return `${pathToFileURL(output)}/`;
}

/**
 * @param {string[]} lines
 * @returns {string}
 */
export function block(...lines) {
  return ["", "```automaton", ...lines, "```", ""].join("\n");
}

/**
 * Runs `use` on an open page. Any console error, or request to another host, fails the test.
 * @param {string} url
 * @param {import("playwright-core").BrowserContextOptions} options
 * @param {(page: Page) => Promise<void>} use
 */
export async function visit(url, options, use) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
  /** @type {string[]} */
  const faults = [];
  try {
    const page = await context.newPage();
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("request", (request) => {
      const { protocol, host } = new URL(request.url());
      if (protocol !== "data:" && host !== new URL(url).host) faults.push(`a request for ${request.url()}`);
    });
    await page.goto(url);
    await use(page);
  } finally {
    await context.close();
  }
  assert.deepEqual(faults, []);
}

/**
 * @param {Page} page
 * @returns {Promise<string[]>} The text of each printed sheet.
 */
export async function printedSheets(page) {
  const pdf = await page.pdf({ format: "A4" });
  return execFileSync("pdftotext", ["-layout", "-", "-"], { input: pdf, encoding: "utf8" })
    .split("\f")
    .slice(0, -1);
}
