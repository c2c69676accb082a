// Builds sites with the real binary, and opens them in the Chromium on PATH, or with
// STATEBOOK_BROWSER=firefox in the Firefox there. STATEBOOK, CHROMIUM and FIREFOX name other executables.
//
// Playwright drives a stock Firefox over WebDriver BiDi. Version 1.66 sends a command that
// Firefox ESR 153 lacks, so try both browsers before raising the version.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import readline from "node:readline";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium, firefox } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

export const repository = fileURLToPath(new URL("../..", import.meta.url));
const target = path.resolve(repository, process.env.CARGO_TARGET_DIR ?? "target");
export const statebook = process.env.STATEBOOK ?? path.join(target, "debug", "statebook");

const inFirefox = process.env.STATEBOOK_BROWSER === "firefox";

/**
 * The options of a test that needs what Playwright cannot do in a stock Firefox.
 * @param {string} action
 */
export function onlyChromium(action) {
  return { skip: inFirefox && `Firefox cannot be made to ${action}` };
}

/**
 * @param {string} variable
 * @param {string[]} names
 * @returns {string}
 */
function findExecutable(variable, names) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const found = names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(fs.existsSync);
  return process.env[variable] ?? found ?? assert.fail(`no ${names[0]} on PATH: set ${variable} to it`);
}

function launch() {
  if (!inFirefox) {
    const names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
    return chromium.launch({ executablePath: findExecutable("CHROMIUM", names) });
  }
  return firefox.launch({
    channel: "moz-firefox",
    executablePath: findExecutable("FIREFOX", ["firefox-esr", "firefox", "firefox.exe"]),
    // Automation turns this off. For readers it is on, and gives each file a storage of its own.
    firefoxUserPrefs: { "security.fileuri.strict_origin_policy": true },
  });
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "statebook-"));
const browser = await launch();
/** @type {import("node:child_process").ChildProcess[]} */
const servers = [];
after(async () => {
  for (const server of servers) server.kill();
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
 * Serves a folder until the tests of the file end.
 * @param {string} folder
 * @param {string[]} flags
 * @returns {Promise<string>} The URL of the site, with a final slash.
 */
export function serve(folder, ...flags) {
  const server = spawn(statebook, ["serve", folder, "--port=0", ...flags]);
  servers.push(server);
  return new Promise((resolve, reject) => {
    server.on("exit", reject);
    readline.createInterface(server.stderr).on("line", (line) => line.match(/http:\S+/)?.map(resolve));
  });
}

/**
 * @param {string} folder
 * @param {string[]} flags
 * @returns {Promise<[way: string, site: string][]>} One site, opened in both ways.
 */
export async function builtAndServed(folder, ...flags) {
  return [
    ["from the disk", build(folder, ...flags)],
    ["served", await serve(folder, ...flags)],
  ];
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
  // Playwright hands Firefox a number of inches, which it takes for centimetres.
  const pdf = await page.pdf(inFirefox ? { width: "21in", height: "29.7in" } : { format: "A4" });
  return execFileSync("pdftotext", ["-layout", "-", "-"], { input: pdf, encoding: "utf8" })
    .split("\f")
    .slice(0, -1);
}
