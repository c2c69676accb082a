import assert from "node:assert/strict";
import { test } from "node:test";
import { block, build, folderWith, onlyChromium, printedSheets, visit } from "./support.js";

/** @typedef {import("./support.js").Page} Page */

const expressions = ["grammar", "E -> E + T | T", "T -> T * F | F", "F -> (E) | id"];
const predictive = ["grammar", "S -> aSb | T", "T -> cT | ε"];
const site = build(
  folderWith({
    "slr.md": block(...expressions, "slr", "parse: id * id"),
    "ll1.md": block(...predictive, "ll1", "parse: acb"),
    "eac.md": block("grammar", "S -> CC", "C -> cC | d", "lalr style=eac", "parse style=eac: cdd"),
    "zh.md": `---\nlang: zh\nstyle: tsinghua\n---\n${block(...expressions, "slr", "parse: id")}`,
    "given.md": block(
      ...expressions,
      "operator-precedence",
      "parse: id + id",
      "parse method=shift-reduce: id",
    ),
    "two.md": block("A = grammar", "S -> a", "slr", "B = grammar", "S -> b", "slr", "parse A: a"),
    "conflict.md": block("grammar", "S -> ASb | B", "A -> ε", 'B -> ε | "<b>"', "lalr", "parse: <b>"),
    "sheet.md": block(...expressions, "lr0 show=diagram"),
  }),
);

const input = (/** @type {Page} */ page) => page.locator(".sb-parser input").first();
const status = (/** @type {Page} */ page) => page.locator(".sb-parser output").first().innerText();
const begin = (/** @type {Page} */ page) => page.locator(".sb-begin").first().click();

/** @type {(page: Page) => Promise<string>} The nodes of the tree that have grown, each after its children. */
async function grown(page) {
  return (await page.locator(".sb-sprout:not(.sb-unborn)").allTextContents()).join(" ");
}

/** @type {(page: Page) => Promise<string[]>} Each lit cell of a parsing table, with its row and column. */
function cellsInUse(page) {
  return page.locator("table[data-parsing] td.sb-in-use").evaluateAll((cells) =>
    /** @type {HTMLTableCellElement[]} */ (cells).map((cell) => {
      const headings = [.../** @type {Element} */ (cell.closest("table")?.tHead?.lastElementChild).children];
      const row = [.../** @type {Element} */ (cell.parentElement).children];
      const column = headings[cell.cellIndex - (row.length - headings.length)];
      return `${row[0].textContent}, ${column.textContent}: ${cell.textContent}`;
    }),
  );
}

/** @type {(page: Page, className: string) => Promise<(string | null)[]>} */
function setsWith(page, className) {
  const sets = page.locator(`.sb-figure g.state.${className}`);
  return sets.evaluateAll((lit) => lit.map((set) => set.getAttribute("data-state")));
}

test("a row of the table lights its set", () =>
  visit(`${site}slr.html`, {}, async (page) => {
    await page.locator(".sb-lr-table tbody tr").nth(7).hover();
    assert.deepEqual(await setsWith(page, "sb-pointed"), ["I7"]);
  }));

test("stepping lights the row, the cell and the set, and grows the tree", () =>
  visit(`${site}slr.html`, {}, async (page) => {
    await begin(page);
    assert.deepEqual(
      [await status(page), await cellsInUse(page), await grown(page)],
      ["shift 5", ["0, id: s5"], ""],
    );
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("ArrowRight");
    assert.deepEqual([await cellsInUse(page), await grown(page)], [["3, *: r4"], "id F"]);
    assert.deepEqual(await setsWith(page, "sb-lit"), ["I3"]);
    assert.match(await page.locator("tr.sb-in-use").innerText(), /^0 3\s+F\s+\* id \$\s+reduce by T → F$/);
    assert.equal(await page.locator(".sb-excerpt .sb-in-use").innerText(), "r4");
    await page.getByTitle("To the end").click();
    assert.deepEqual([await status(page), await grown(page)], ["accept", "id F T * id F T E"]);
    await page.keyboard.press("Escape");
    assert.deepEqual([await cellsInUse(page), await setsWith(page, "sb-lit")], [[], []]);
    assert.ok(await page.locator(".sb-parse .sb-figure").isVisible());
  }));

test("the script takes the steps that the page prints", async () => {
  for (const name of ["slr", "eac"]) {
    await visit(`${site}${name}.html`, {}, async (page) => {
      const rows = page.locator("table[data-parser] tbody tr");
      for (let row = name === "eac" ? 1 : 0; row < (await rows.count()); row += 1) {
        await rows.nth(row).click();
        const printed = await rows.nth(row).locator("td").last().innerText();
        assert.equal(
          (await status(page)).replace(/reduce .*/, "reduce"),
          printed.replace(/reduce .*/, "reduce"),
        );
        assert.equal(await rows.nth(row).getAttribute("class"), "sb-in-use");
      }
      assert.match(await grown(page), / [ES]$/);
    });
  }
});

test("a reader can type another word", () =>
  visit(`${site}slr.html`, {}, async (page) => {
    await input(page).fill("（id）$");
    assert.deepEqual([await status(page), await grown(page)], ["accept", "( id F T E ) F T E"]);
    assert.equal(await page.locator(".sb-typed tbody tr").count(), 10);
    await page.keyboard.press("Enter");
    assert.equal(await status(page), "shift 4");
    await input(page).fill("id + * id");
    assert.deepEqual([await status(page), await cellsInUse(page)], ["error: expected (, id", ["6, *: "]]);
    await input(page).fill("id - id");
    assert.deepEqual([await status(page), await cellsInUse(page)], ["“-” is not a terminal", []]);
    await input(page).fill("");
    assert.equal(await status(page), "shift 5");
  }));

test("an LL(1) trace steps from the root down", () =>
  visit(`${site}ll1.html`, {}, async (page) => {
    await begin(page);
    assert.deepEqual([await cellsInUse(page), await grown(page)], [["S, a: S → aSb"], "S"]);
    await page.keyboard.press("ArrowRight");
    assert.deepEqual(
      [await status(page), await cellsInUse(page), await grown(page)],
      ["match a", [], "a S b S"],
    );
    await input(page).fill("ε");
    assert.deepEqual([await status(page), await grown(page)], ["accept", "ε T S"]);
    await input(page).fill("aab");
    assert.equal(await status(page), "error: expected b");
  }));

test("a trace with no table to run still steps", () =>
  visit(`${site}given.html`, {}, async (page) => {
    assert.equal(await page.locator(".sb-parser input:visible").count(), 0);
    await begin(page);
    await page.keyboard.press("ArrowRight");
    assert.deepEqual(await cellsInUse(page), ["id, +: ⋗"]);
    await page.keyboard.press("Escape");
    await page.locator(".sb-shift-reduce tbody tr").last().click();
    assert.equal(await page.locator(".sb-running .sb-sprout:not(.sb-unborn)").count(), 4);
  }));

test("a trace lights the table of its own grammar", () =>
  visit(`${site}two.html`, {}, async (page) => {
    await begin(page);
    assert.deepEqual(await cellsInUse(page), ["0, a: s2"]);
  }));

test("a parser that never ends is stopped, and symbols stay text", () =>
  visit(`${site}conflict.html`, {}, async (page) => {
    await begin(page);
    assert.match(await status(page), /chosen at a conflict/);
    assert.match(await page.locator(".sb-configuration").innerText(), /<b>/);
    await input(page).fill("b");
    assert.equal(await status(page), "stopped: too many steps");
  }));

test("it speaks the page's language, and fits a phone", () =>
  visit(`${site}zh.html`, { viewport: { width: 375, height: 700 } }, async (page) => {
    await input(page).fill("id*(id+id)*(id+id+id)+id");
    assert.equal(await status(page), "接受");
    assert.equal(await page.locator("html").evaluate((html) => html.scrollWidth - html.clientWidth), 0);
  }));

test("without script the page keeps all its content", onlyChromium("turn script off"), () =>
  visit(`${site}slr.html`, { javaScriptEnabled: false }, async (page) => {
    const counts = [".sb-parser", "g.state", ".sb-lr-table tbody tr", ".sb-lr-moves tbody tr", "g.tree-node"];
    assert.deepEqual(
      await Promise.all(counts.map((selector) => page.locator(selector).count())),
      [0, 12, 12, 9, 8],
    );
  }));

test("the automaton of expressions fits one printed sheet", () =>
  visit(`${site}sheet.html`, {}, async (page) => {
    assert.equal((await printedSheets(page)).length, 1);
  }));
