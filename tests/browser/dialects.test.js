import assert from "node:assert/strict";
import { test } from "node:test";
import { block, build, folderWith, onlyChromium, printedSheets, visit } from "./support.js";

const indented = (/** @type {string} */ text) => text.replaceAll("\n", "\n    ");
const site = build(
  folderWith({
    "README.md": "# Home\n\n[[tabs#Deep]]",
    "tabs.md": [
      '# Tabs\n\n=== "One"\n    Apples.\n\n=== "Two"\n    Pears.\n',
      `    ??? note "More"\n        ## Deep\n        Plums.\n\n=== "Three"\n${indented(block("regex: (a|b)*abbabbabb"))}`,
      `\n!!! note\n${indented(block("regex: (a|b)*abbabbabb", "subset"))}`,
    ].join("\n"),
  }),
);

test("tabs answer to the mouse and the arrow keys with no script", onlyChromium("run no script"), () =>
  visit(`${site}tabs.html`, { javaScriptEnabled: false }, async (page) => {
    const shown = () => Promise.all(["Apples.", "Pears."].map((text) => page.getByText(text).isVisible()));
    assert.deepEqual(await shown(), [true, false]);
    await page.getByLabel("Two").click();
    assert.deepEqual(await shown(), [false, true]);
    await page.keyboard.press("ArrowLeft");
    assert.deepEqual(await shown(), [true, false]);
  }),
);

test("a link into a tab opens it, and the fold inside", () =>
  visit(`${site}index.html`, {}, async (page) => {
    await page.getByRole("link", { name: "tabs › Deep" }).click();
    await page.getByText("Plums.").waitFor();
    assert.equal(await page.getByText("Apples.").isVisible(), false);
  }));

test("at 375 px a wide diagram scrolls inside its tab or box", () =>
  visit(`${site}tabs.html`, { viewport: { width: 375, height: 667 } }, async (page) => {
    await page.getByLabel("Three").click();
    const overflow = (/** @type {string} */ selector) =>
      page
        .locator(selector)
        .first()
        .evaluate((box) => box.scrollWidth - box.clientWidth);
    assert.equal(await overflow(".sb-prose"), 0);
    assert.ok((await overflow(".sb-tab-panel .sb-figure .sb-scroll")) > 0);
    assert.ok((await overflow(".sb-box .sb-figure .sb-scroll")) > 0);
  }));

test("on paper every tab stands under its title, and folds are open", onlyChromium("print"), () =>
  visit(`${site}tabs.html`, {}, async (page) => {
    assert.match((await printedSheets(page)).join(""), /One\s+Apples\.\s+Two\s+Pears\.\s+More\s+Deep\s+Plums\.\s+Three/);
  }),
);
