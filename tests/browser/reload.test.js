import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { block, folderWith, serve, visit } from "./support.js";

/**
 * @param {string} middle
 * @returns {string}
 */
function pageWith(middle) {
  const filler = "Some words that fill the page.\n\n".repeat(50);
  return `# Page\n\n## One\n\n### Solution\n\n${filler}${middle}\n\n${filler}`;
}

test("a save reloads the page once, where the reader was, and an error shows in place", async () => {
  const folder = folderWith({ "a.md": pageWith("First edition.") });
  const url = await serve(folder, "--solutions=folded");
  const save = (/** @type {string} */ middle) =>
    fs.writeFileSync(path.join(folder, "a.md"), pageWith(middle));

  await visit(`${url}a.html#one`, {}, async (page) => {
    let loads = 0;
    page.on("request", (request) => request.isNavigationRequest() && loads++);
    const scrolled = async () => {
      await page.waitForLoadState();
      return page.evaluate(() => scrollY);
    };
    await page.locator("summary").click();
    await page.evaluate(() => scrollTo(0, 2000));

    save("Second edition.");
    await page.getByText("Second edition.").waitFor();
    assert.equal(await scrolled(), 2000);

    save(block("regex: (a|b"));
    await page.locator(".solution .statebook-error").waitFor();
    assert.equal(await scrolled(), 2000);
    await page.locator(".sb-problems summary").click();
    assert.match(await page.locator(".sb-problems pre").innerText(), /a\.md:\d+:\d+/);

    save(block("regex: (a|b)"));
    await page.locator(".sb-figure svg").first().waitFor();
    assert.equal(await page.locator(".statebook-error, .sb-problems").count(), 0);
    assert.equal(loads, 3);
  });
});
