import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { block, builtAndServed, folderWith, statebook, visit } from "./support.js";

/** @typedef {import("./support.js").Page} Page */

const parity = block("start: E", "accept: E", "E -> E: 0", "E -> O: 1", "O -> O: 0", "O -> E: 1");
const ways = await builtAndServed(
  folderWith({
    "parity.md": parity,
    "zh.md": `# 奇偶校验\n\n这台自动机接受含有偶数个一的串。\n${parity}`,
    "dragon.md": block("regex: (a|b)*abb", "subset"),
    "symbols.md": block("start: p", 'accept: "<b>"', "p -> q: i", "p -> r: if", 'r -> "<b>": [0 1]'),
  }),
);
const [[, site]] = ways;

/**
 * @param {Page} page
 * @param {string} className
 * @returns {Promise<{states: string[], edges: string[]}>} What the first figure shows with that class.
 */
function lit(page, className = "sb-lit") {
  return page
    .locator(".sb-figure")
    .first()
    .evaluate((figure, className) => {
      const data = (/** @type {string} */ kind) => [...figure.querySelectorAll(`g.${kind}.${className}`)];
      return {
        states: data("state")
          .map((state) => `${state.getAttribute("data-state")}`)
          .sort(),
        edges: data("edge")
          .map((edge) => `${edge.getAttribute("data-from")}>${edge.getAttribute("data-to")}`)
          .sort(),
      };
    }, className);
}

const input = (/** @type {Page} */ page) => page.locator(".sb-stepper input").first();
const status = (/** @type {Page} */ page) => page.locator(".sb-stepper output").first().innerText();

for (const [way, top] of ways) {
  test(`steps through a word by keyboard, ${way}`, () =>
    visit(`${top}parity.html`, {}, async (page) => {
      await input(page).focus();
      assert.equal(await status(page), "Type a word over {0, 1}, or ε");
      await input(page).fill("101");
      assert.deepEqual(await lit(page), { states: ["E"], edges: [] });
      await page.keyboard.press("Enter");
      assert.deepEqual(await lit(page), { states: ["O"], edges: ["E>O"] });
      const stroke = (/** @type {string} */ state) =>
        page
          .locator(`[data-state=${state}] circle`)
          .first()
          .evaluate((ring) => getComputedStyle(ring).stroke);
      assert.notEqual(await stroke("O"), await stroke("E"));
      await page.keyboard.press("Enter");
      await page.keyboard.press("Enter");
      assert.equal(await status(page), "Read 1, now in E: accepted");
      await page.keyboard.press("Shift+Enter");
      assert.deepEqual(await lit(page), { states: ["O"], edges: ["O>O"] });
      await page.keyboard.press("Escape");
      assert.deepEqual(await lit(page), { states: [], edges: [] });
    }));
}

test("steps by mouse, in the page's language", () =>
  visit(`${site}zh.html`, {}, async (page) => {
    await input(page).fill("１ 00");
    await page.getByRole("button", { name: "跳到末尾" }).click();
    assert.equal(await status(page), "读入 0，到达 O：拒绝");
    await page.locator(".sb-tape span").first().click();
    assert.deepEqual(await lit(page), { states: ["O"], edges: ["E>O"] });
    await page.getByRole("button", { name: "上一步" }).click();
    assert.equal(await status(page), "从 E 开始");
  }));

// The sets are those of the Dragon book's worked example for this expression.
test("follows an NFA through its ε-closures", () =>
  visit(`${site}dragon.html`, {}, async (page) => {
    await input(page).fill("abb");
    for (const states of ["0 1 2 4 7", "1 2 3 4 6 7 8", "1 2 4 5 6 7 9", "1 10 2 4 5 6 7"]) {
      assert.deepEqual((await lit(page)).states, states.split(" "));
      await page.keyboard.press("ArrowDown");
    }
    assert.match(await status(page), /accepted$/);
  }));

test("splits by longest match, and says why a run ends", () =>
  visit(`${site}symbols.html`, {}, async (page) => {
    const cases = [
      ["if[0 1]", "Read [0 1], now in <b>: accepted"],
      ["if [01]", "Read [0 1], now in <b>: accepted"],
      ["i i i", "No move on i: rejected"],
      ["ε", "Start in p: rejected"],
      ["ix", "“x” is not in the alphabet"],
    ];
    for (const [word, outcome] of cases) {
      await input(page).fill(word);
      await page.getByRole("button", { name: "To the end" }).click({ force: true });
      assert.ok((await status(page)).startsWith(outcome), `${word}: ${await status(page)}`);
    }
  }));

test("a row of the subset table lights its NFA states, by mouse or keyboard", () =>
  visit(`${site}dragon.html`, {}, async (page) => {
    const rows = page.locator("table[data-lights] tr[data-states]");
    await rows.first().hover();
    assert.deepEqual((await lit(page, "sb-pointed")).states, ["0", "1", "2", "4", "7"]);
    await page.mouse.move(0, 0);
    assert.deepEqual((await lit(page, "sb-pointed")).states, []);
    await rows.first().focus();
    await page.keyboard.press("ArrowDown");
    assert.deepEqual((await lit(page, "sb-pointed")).states, ["1", "2", "3", "4", "6", "7", "8"]);
  }));

test("a diagram that has scrolled away floats into sight, lit, while a row is pointed at", () =>
  visit(`${site}dragon.html`, { viewport: { width: 900, height: 400 } }, async (page) => {
    await page.locator("tr[data-states]").last().hover();
    assert.equal(await page.locator(".sb-peek g.sb-pointed").count(), 7);
    await page.mouse.move(0, 0);
    assert.equal(await page.locator(".sb-peek").count(), 0);
  }));

test("works in a page rendered by itself", () => {
  const html = execFileSync(statebook, ["render", "-"], {
    input: `$x^2$\n${parity}`,
    encoding: "utf8",
    maxBuffer: 1e8,
  });
  return visit(`${pathToFileURL(folderWith({ "page.html": html }))}/page.html`, {}, async (page) => {
    await input(page).fill("1");
    await page.keyboard.press("Enter");
    assert.equal(await status(page), "Read 1, now in O: rejected");
  });
});
