import assert from "node:assert/strict";
import fs from "node:fs";
import http from "node:http";
import { once } from "node:events";
import { test } from "node:test";
import { block, build, folderWith, onlyChromium, printedSheets, visit } from "./support.js";

const columns = Array.from({ length: 16 }, (_, at) => `column${at}`);
const table = `|${columns.join("|")}|\n|${"-|".repeat(16)}\n|${"x|".repeat(16)}`;
const figure = (/** @type {number} */ n) =>
  `${"A line of text.\n\n".repeat(n)}${block(`nfa caption="caption${n}end"`, `start: top${n}end`, `top${n}end -> b: x`, "b -> c: x", `c -> top${n}end: x`)}`;
const site = build(
  folderWith({
    "README.md": "# Home\n\n[inside](ch/folded.md#detail)",
    "ch/folded.md":
      "# Folded\n\n## One\n\nThe question.\n\n### Solution\n\nThe answer is $x^2$.\n\n#### Detail\n\nFine print.",
    "ch/wide.md": `# Wide\n\n${table}\n\n$$${"a_1 + ".repeat(50)}b$$\n\n${"w".repeat(200)}\n\n    ${"code ".repeat(60)}\n\n<table><tr><td nowrap>${"raw ".repeat(30)}</td></tr></table>\n${block("regex: (a|b)*abbabbabb", "subset")}`,
    "ch/figures.md": Array.from({ length: 12 }, (_, n) => figure(n)).join("\n"),
  }),
  "--solutions=folded",
);
const phone = { viewport: { width: 375, height: 667 } };

test("a solution opens on a click, or when a link leads into it", async () => {
  await visit(`${site}ch/folded.html`, {}, async (page) => {
    assert.equal(await page.getByText("The answer").isVisible(), false);
    await page.locator("summary").click();
    assert.equal(await page.getByText("The answer").isVisible(), true);
  });
  await visit(`${site}index.html`, {}, async (page) => {
    await page.getByRole("link", { name: "inside" }).click();
    await page.getByText("Fine print").waitFor();
  });
});

test("at 375 px a wide table or diagram scrolls and the page does not", () =>
  visit(`${site}ch/wide.html`, phone, async (page) => {
    const overflow = (/** @type {string} */ selector) =>
      page
        .locator(selector)
        .first()
        .evaluate((box) => box.scrollWidth - box.clientWidth);
    assert.equal(await overflow("html"), 0);
    assert.equal(await overflow(".sb-prose"), 0);
    assert.ok((await overflow(".table-scroll")) > 0);
    assert.ok((await overflow(".sb-figure .sb-scroll")) > 0);
  }));

test("at 375 px the sidebar is a drawer", () =>
  visit(`${site}index.html`, phone, async (page) => {
    const link = page.locator(".sb-outline a", { hasText: "Wide" });
    assert.equal(await link.isVisible(), false);
    await page.locator(".sb-menu").click();
    await page.keyboard.press("Escape");
    assert.equal(await link.isVisible(), false);
    await page.locator(".sb-menu").click();
    await link.click();
    await page.waitForURL(/wide\.html$/);
  }));

test("without script, a page is complete and leads to the others", onlyChromium("turn script off"), () =>
  visit(`${site}ch/wide.html`, { ...phone, javaScriptEnabled: false }, async (page) => {
    assert.equal(await page.locator(".sb-figure svg").count(), 2);
    assert.equal(await page.locator("input, button").count(), 0);
    await page.locator(".sb-menu").click();
    await page.locator(".sb-outline a", { hasText: "Folded" }).click();
    await page.locator("summary").click();
    assert.equal(await page.getByText("The answer").isVisible(), true);
  }));

test("paper gets the solutions and every column, and none of the controls", async () => {
  await visit(`${site}ch/folded.html`, {}, async (page) => {
    const text = (await printedSheets(page)).join("");
    assert.match(text, /Fine print/);
    assert.doesNotMatch(text, /Home|Next|Search/);
    assert.equal(await page.getByText("The answer").isVisible(), false);
  });
  await visit(`${site}ch/wide.html`, {}, async (page) => {
    const text = (await printedSheets(page)).join("");
    assert.match(text, /column15/);
    assert.doesNotMatch(text, /Try a word/);
  });
});

test("no figure is parted from its caption on paper", () =>
  visit(`${site}ch/figures.html`, {}, async (page) => {
    const sheets = (await printedSheets(page)).map((text) => text.replace(/\s/g, ""));
    assert.ok(sheets.length > 3);
    for (let n = 0; n < 12; n++) {
      const sheet = sheets.find((text) => text.includes(`caption${n}end`));
      assert.ok(sheet?.includes(`top${n}end`), `figure ${n}`);
    }
  }));

test("a site works under a prefix, with its math font", async () => {
  const prefix = "/some/prefix/";
  const server = http.createServer(({ url = "" }, response) => {
    const file = new URL(url.slice(prefix.length), site);
    if (!url.startsWith(prefix) || !fs.existsSync(file)) return void response.writeHead(404).end();
    const type = { html: "text/html", css: "text/css", js: "text/javascript" }[url.split(".").pop() ?? ""];
    response
      .writeHead(200, { "Content-Type": type ?? "application/octet-stream" })
      .end(fs.readFileSync(file));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  await visit(`http://127.0.0.1:${port}${prefix}ch/wide.html`, {}, async (page) => {
    const loaded = await page.evaluate(async () =>
      [...(await document.fonts.ready)].filter((font) => font.status === "loaded").map((font) => font.family),
    );
    assert.match(loaded.join(), /Math/);
    await page.getByRole("combobox").fill("question");
    await page.getByRole("option").click();
    await page.waitForURL(/\/some\/prefix\/ch\/folded\.html#one$/);
  }).finally(() => server.close());
});
