import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { builtAndServed, folderWith, printedSheets, visit } from "./support.js";

/** @typedef {import("./support.js").Page} Page */

const filler = "Some words that fill the page.\n\n".repeat(40);
const notes = `# Notes

## Proofs

A strong claim.

${filler}
??? note "Proof"
    By strong induction.

=== "First"
    Shown at once.

=== "Second"
    A haystack.

    ??? tip "Inner"
        A needle.

        ### Deep

        Down here.

## After

${filler}`;
const drawn = `
\`\`\`dot
digraph { s [shape=point]; odd [shape=doublecircle]; s -> even; even -> odd [label=1]; odd -> even [label=1] }
\`\`\`

\`\`\`dot
digraph { s [shape=point]; odd [shape=doublecircle style=filled fillcolor=gold]; s -> even; even -> odd [label=1] }
\`\`\`

\`\`\`dot
digraph {
  s [shape=point]; subgraph cluster_a { label=A; even; odd [shape=doublecircle] }
  s -> even; even -> odd [label=1]
}
\`\`\`

=== "Text"
    None.

=== "Diagram"
    \`\`\`mermaid
    stateDiagram-v2
      [*] --> even
      even --> odd: 1
      odd --> even: 1
      odd --> [*]
    \`\`\`
`;
const folder = folderWith({ "README.md": "[deep](notes.md#deep)", "notes.md": notes, "drawn.md": drawn });
const [[, site], [, served]] = await builtAndServed(folder);

/**
 * @param {Page} page
 * @returns {Promise<string[]>} Which of the texts in boxes and tabs can be seen.
 */
async function shown(page) {
  const texts = ["induction", "at once", "haystack", "needle"];
  const seen = await Promise.all(texts.map((text) => page.locator(".sb-prose").getByText(text).isVisible()));
  return texts.filter((_, at) => seen[at]);
}

/**
 * Waits until a text is on the screen.
 * @param {Page} page
 * @param {string} text
 */
async function inSight(page, text) {
  const paragraph = page.locator(".sb-prose p", { hasText: text });
  await paragraph.waitFor();
  await page.waitForFunction(
    (element) => {
      const { top, bottom } = /** @type {Element} */ (element).getBoundingClientRect();
      return top >= 0 && bottom <= innerHeight;
    },
    await paragraph.elementHandle(),
  );
}

test("a tab is chosen by mouse or keyboard, a box opens on a click, and paper gets them all", () =>
  visit(`${site}notes.html`, {}, async (page) => {
    assert.deepEqual(await shown(page), ["at once"]);
    assert.match((await printedSheets(page)).join(""), /induction[^]*at once[^]*haystack[^]*needle/);
    await page.locator(".sb-tab", { hasText: "Second" }).click();
    assert.deepEqual(await shown(page), ["haystack"]);
    await page.keyboard.press("ArrowLeft");
    await page.locator("summary", { hasText: "Proof" }).click();
    assert.deepEqual(await shown(page), ["induction", "at once"]);
    await page.locator(".sb-headings [aria-current]", { hasText: "Proofs" }).waitFor();
  }));

test("a link leads into a shut box in a tab that is not chosen", () =>
  visit(`${site}index.html`, {}, async (page) => {
    await page.getByRole("link", { name: "deep" }).click();
    await inSight(page, "Down here");
    assert.deepEqual(await shown(page), ["haystack", "needle"]);
    await page.locator(".sb-tab", { hasText: "First" }).click();
    await page.locator(".sb-headings a", { hasText: "Deep" }).click();
    await inSight(page, "Down here");
  }));

test("a search opens just the boxes and tabs around its hit", () =>
  visit(`${site}index.html`, {}, async (page) => {
    const cases = { needle: ["haystack", "needle"], "strong induction": ["induction", "haystack", "needle"] };
    for (const [query, expected] of Object.entries(cases)) {
      await page.getByRole("combobox").fill(query);
      await page.getByRole("option").filter({ hasText: query }).click();
      await inSight(page, query);
      assert.deepEqual(await shown(page), expected);
    }
  }));

test("a save keeps the tab that was chosen", () =>
  visit(`${served}notes.html`, {}, async (page) => {
    await page.locator(".sb-tab", { hasText: "Second" }).click();
    fs.writeFileSync(path.join(folder, "notes.md"), notes.replace("A haystack", "A new haystack"));
    await page.getByText("A new haystack").waitFor();
  }));

test("an automaton in a dot or mermaid fence can be stepped, and its source is a click away", () =>
  visit(`${site}drawn.html`, {}, async (page) => {
    await page.locator(".sb-tab", { hasText: "Diagram" }).click();
    const diagrams = await page.locator(".sb-drawn").all();
    assert.equal(diagrams.length, 4);
    for (const diagram of diagrams) {
      await diagram.locator("input").fill("1");
      await page.keyboard.press("Enter");
      assert.equal(await diagram.locator("output").innerText(), "Read 1, now in odd: accepted");
      assert.equal(await diagram.locator(".sb-lit[data-state]").getAttribute("data-state"), "odd");
      const stroke = (/** @type {string} */ state) =>
        diagram
          .locator(`[data-state=${state}] > *`)
          .first()
          .evaluate((outline) => getComputedStyle(outline).stroke);
      assert.notEqual(await stroke("odd"), await stroke("even"));
    }
    assert.doesNotMatch((await printedSheets(page)).join(""), /digraph/);
    await diagrams[0].locator("summary").click();
    assert.equal(await diagrams[0].locator("pre").isVisible(), true);
  }));
