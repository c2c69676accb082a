import assert from "node:assert/strict";
import { test } from "node:test";
import { block, builtAndServed, folderWith, onlyChromium, visit } from "./support.js";

/** @typedef {import("./support.js").Page} Page */

const filler = "Some words that fill the page.\n\n".repeat(60);
const long = String.raw`\{ w \mid w = ${"a_1 + ".repeat(12)}b \} \cup \{ x \mid y \}`;
const ways = await builtAndServed(
  folderWith({
    "mkdocs.yml": "site_name: Notes",
    "docs/index.md": `# Home\n\n[next](1.1/)\n${block("regex: a")}`,
    "docs/1.1/only.md": `# Only\n\n[home](../index.md)\n\n${filler}## Part\n\n${filler}`,
    "docs/math.md": String.raw`$\frac{a}{b}$, $q_0^2$, $${long}$

$$\begin{cases} a \\ b \\ c \end{cases}$$`,
  }),
);

/**
 * @param {Page} page
 * @returns {Promise<boolean>}
 */
async function isDark(page) {
  const colour = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  return Number(colour.match(/\d+/)?.[0]) < 128;
}

/**
 * Follows a link in the text, and waits until the address is just that of the page.
 * @param {Page} page
 * @param {string} name
 * @param {string} url
 */
async function follow(page, name, url) {
  await page.locator(".sb-prose a", { hasText: name }).click();
  await page.waitForFunction((url) => location.href === url && document.readyState === "complete", url);
}

test("the theme follows the system, and paper is white", onlyChromium("feign a dark system"), () =>
  visit(`${ways[0][1]}index.html`, { colorScheme: "dark" }, async (page) => {
    assert.equal(await isDark(page), true);
    await page.locator(".sb-theme").click();
    assert.equal(await isDark(page), false);
    await page.locator(".sb-theme").click();
    assert.equal(await isDark(page), true);
    await page.emulateMedia({ media: "print" });
    assert.equal(await isDark(page), false);
  }),
);

for (const [way, site] of ways) {
  test(`the theme's switch holds on the next page, and so does switching back, ${way}`, () =>
    visit(`${site}index.html`, {}, async (page) => {
      assert.equal(await isDark(page), false);
      await page.locator(".sb-theme").click();
      const ring = page.locator("g.state circle").first();
      const ink = await ring.evaluate((ring) => getComputedStyle(ring).stroke);
      assert.ok(Number(ink.match(/\d+/)?.[0]) > 128, ink);
      await follow(page, "next", `${site}1.1/only.html`);
      assert.equal(await isDark(page), true);
      await page.reload();
      assert.equal(await isDark(page), true);
      await page.locator(".sb-theme").click();
      await follow(page, "home", `${site}index.html`);
      assert.equal(await isDark(page), false);
    }));

  test(`every address of a page leads to its anchors, ${way}`, () =>
    visit(`${site}index.html`, {}, async (page) => {
      for (const address of ["1.1/index.html", "docs/1.1/only.html", "docs/1.1/index.html"]) {
        await page.evaluate((url) => location.assign(url), `${site}math.html`);
        await page.locator("mfrac").waitFor();
        await page.evaluate((url) => location.assign(url), `${site}${address}#part`);
        await page.waitForFunction(() => {
          const top = document.getElementById("part")?.getBoundingClientRect().top ?? -1;
          return top >= 0 && top < 200;
        });
      }
    }));

  test(`formulas are set in the math font, stacked, stretched and spaced, ${way}`, () =>
    visit(`${site}math.html`, {}, async (page) => {
      const seen = await page.evaluate(async () => {
        const fonts = [...(await document.fonts.ready)].filter((font) => font.status === "loaded");
        const box = (/** @type {Element | null} */ part) => part?.getBoundingClientRect() ?? new DOMRect();
        const [above, below] = [...document.querySelectorAll("mfrac > *")].map(box);
        const [, lower, upper] = [...document.querySelectorAll("msubsup > *")].map(box);
        const leaves = [...document.querySelectorAll("math :is(mi, mo)")];
        // From the letter before each `\mid` to the one after it, where they share a line.
        const bars = leaves.flatMap((leaf, at) =>
          leaf.textContent === "∣" ? [box(leaves[at + 1]).left - box(leaves[at - 1]).right] : [],
        );
        return {
          fonts: fonts.map((font) => font.family).join(),
          stacked: above.top < below.top && above.left < below.right && below.left < above.right && upper.top < lower.top,
          brace: box(document.querySelector(".math-display mo")).height / box(document.querySelector("mtable")).height,
          bars: bars.filter((gap) => gap > 0).map((gap) => gap / parseFloat(getComputedStyle(leaves[4]).fontSize)),
        };
      });
      assert.match(seen.fonts, /Statebook Math/);
      assert.ok(seen.stacked && seen.brace > 0.8, JSON.stringify(seen));
      // TeX puts 5/18 em on each side of a relation.
      assert.ok(seen.bars.length > 0 && seen.bars.every((gap) => gap > 10 / 18), JSON.stringify(seen));
    }));
}
