import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { build, repository, visit } from "./support.js";

for (const folder of ["examples/answers", "book"]) {
  test(`every page of ${folder} fits a narrow screen, with no console error`, async () => {
    const site = build(path.join(repository, folder));
    const files = fs.readdirSync(new URL(site), { recursive: true, encoding: "utf8" });
    const pages = files.filter((file) => file.endsWith(".html"));
    assert.ok(pages.length > 3);
    await visit(`${site}index.html`, { viewport: { width: 375, height: 667 } }, async (page) => {
      for (const file of pages) {
        await page.goto(site + file);
        const overflows = await page
          .locator("html, .sb-prose")
          .evaluateAll((boxes) => boxes.map((box) => box.scrollWidth - box.clientWidth));
        assert.deepEqual(overflows, [0, 0], file);
      }
    });
  });
}
