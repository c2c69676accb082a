import assert from "node:assert/strict";
import { test } from "node:test";
import { build, folderWith, visit } from "./support.js";

const filler = "Some words that fill the page.\n\n".repeat(60);
const site = build(
  folderWith({
    "README.md": "# Home\n\nThe pumping lemma is mentioned here in passing, and so is `(a|b)*`.",
    "第 3 章/kmp.md": `# 字符串匹配\n\n## 习题一\n\n请先阅读题目再作答。\n\n### 解答\n\n我们首先构造失效函数，然后做 DFA 最小\n化。`,
    "long.md": `# Long\n\n## Pumping lemma\n\n### Solution\n\n${filler}A needle, and \`<img src=x onerror=alert(1)>\`.`,
  }),
  "--solutions=folded",
);

/**
 * @param {import("./support.js").Page} page
 * @param {string} query
 * @returns {Promise<string[]>} Where the results lead.
 */
async function search(page, query) {
  await page.getByRole("combobox").fill(query);
  await page.locator(".sb-results [role=status]", { hasText: /result|结果/ }).waitFor();
  const urls = await page
    .getByRole("option")
    .evaluateAll((links) => links.map((link) => Reflect.get(link, "href")));
  return urls.map((url) => decodeURIComponent(url.slice(site.length)));
}

test("finds a Chinese term inside a longer one, offline", () =>
  visit(`${site}index.html`, { offline: true }, async (page) => {
    assert.deepEqual(await search(page, "失效函数"), ["第 3 章/kmp.html#解答"]);
    assert.equal(await page.locator(".sb-results mark").innerText(), "失效函数");
    assert.equal(await page.locator(".sb-results b").innerText(), "习题一 › 解答");
    assert.deepEqual(await search(page, "失败函数"), []);
  }));

test("ignores case, width, spaces and line ends within Chinese", () =>
  visit(`${site}第 3 章/kmp.html`, {}, async (page) => {
    for (const query of ["dfa最小化", "ＤＦＡ 最小化", "最小化 构造"]) {
      assert.deepEqual(await search(page, query), ["第 3 章/kmp.html#解答"], query);
    }
    assert.equal(await page.getByRole("combobox").getAttribute("placeholder"), "搜索");
  }));

test("puts a heading before a mention, and takes symbols literally", () =>
  visit(`${site}index.html`, {}, async (page) => {
    assert.deepEqual(await search(page, "Pumping"), ["long.html#pumping-lemma", "index.html#home"]);
    assert.deepEqual(await search(page, "(a|b)*"), ["index.html#home"]);
    assert.deepEqual(await search(page, "<img"), ["long.html#solution"]);
    assert.equal(await page.locator(".sb-results img").count(), 0);
  }));

test("by keyboard, leads into a folded solution and shows the hit", () =>
  visit(`${site}index.html`, {}, async (page) => {
    await page.keyboard.press("/");
    await page.keyboard.type("needle");
    await page.getByRole("option").waitFor();
    await page.keyboard.press("Enter");
    await page.waitForURL(/long\.html#solution$/);
    await page.waitForFunction(() => CSS.highlights.get("sb-found")?.size === 1);
    const box = await page.getByText("A needle").boundingBox();
    assert.ok(box && box.y > 0 && box.y < 800, JSON.stringify(box));
  }));

test("by touch on a narrow screen", () =>
  visit(`${site}index.html`, { viewport: { width: 375, height: 667 }, hasTouch: true }, async (page) => {
    await page.getByRole("combobox").tap();
    await search(page, "失效");
    await page.getByRole("option").tap();
    await page.waitForURL(/kmp\.html/);
    await page.getByText("我们首先").waitFor();
  }));
