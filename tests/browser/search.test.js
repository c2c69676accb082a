import assert from "node:assert/strict";
import { test } from "node:test";
import { builtAndServed, folderWith, onlyChromium, visit } from "./support.js";

const filler = "Some words that fill the page.\n\n".repeat(60);
const ways = await builtAndServed(
  folderWith({
    "README.md": "# Home\n\nThe pumping lemma is mentioned here in passing, and so is `(a|b)*`.",
    "第 3 章/kmp.md": `# 字符串匹配\n\n## 习题一\n\n请先阅读题目再作答。\n\n### 解答\n\n我们首先构造失效函数，然后做 DFA 最小\n化。`,
    "long.md": `# Long\n\n## Pumping lemma\n\n### Solution\n\n${filler}A needle, and \`<img src=x onerror=alert(1)>\`.`,
  }),
  "--solutions=folded",
);
const [[, site]] = ways;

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

for (const [way, top] of ways) {
  test(`by keyboard, leads into a folded solution and shows the hit, ${way}`, () =>
    visit(`${top}index.html`, {}, async (page) => {
      // The first query leads to another page, and the second stays on it.
      for (const [query, hits] of Object.entries({ needle: 1, "fill the page": 3 * 60 })) {
        await page.keyboard.press("/");
        await page.keyboard.type(query);
        await page.locator("[role=option] mark", { hasText: query.slice(-4) }).first().waitFor();
        await page.keyboard.press("Enter");
        await page.waitForFunction((hits) => CSS.highlights.get("sb-found")?.size === hits, hits);
        assert.equal(await page.evaluate(() => location.href), `${top}long.html#solution`);
        const box = await page.locator(".sb-prose").getByText(query).first().boundingBox();
        assert.ok(box && box.y > 0 && box.y < 800, JSON.stringify(box));
      }
    }));
}

test("the Enter that confirms a Chinese word opens no result, in Safari's order of events too", () =>
  visit(`${site}index.html`, {}, async (page) => {
    await search(page, "失效");
    const opened = await page.getByRole("combobox").evaluate((input) => {
      let clicks = 0;
      addEventListener("click", (event) => (clicks++, event.preventDefault()));
      return [{ isComposing: true }, { keyCode: 229 }, { keyCode: 13 }].map((kind) => {
        input.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", ...kind }));
        return clicks;
      });
    });
    assert.deepEqual(opened, [0, 0, 1]);
  }));

test("by touch on a narrow screen", onlyChromium("take a tap"), () =>
  visit(`${site}index.html`, { viewport: { width: 375, height: 667 }, hasTouch: true }, async (page) => {
    await page.getByRole("combobox").tap();
    await search(page, "失效");
    await page.getByRole("option").tap();
    await page.waitForURL(/kmp\.html/);
    await page.getByText("我们首先").waitFor();
  }));
