import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { block, build, folderWith, statebook, visit } from "./support.js";

/** @typedef {import("./support.js").Page} Page */

const pda = ["pda", "start: q1", "accept: q4", "q1 -> q2: ε, ε → $", "q2 -> q2: 0, ε → 0"].concat([
  "q2 -> q3: 1, 0 → ε",
  "q3 -> q3: 1, 0 → ε",
  "q3 -> q4: ε, $ → ε",
]);
const turing = ["turing", "start: p", "accept: f", "p -> p: 0 → 1, R", "p -> p: 1 → S", "p -> f: _ → L"];
const mealy = ["mealy", "start: A", "A -> A: 0/0", "A -> B: 1/1", "B -> B: 0/1"];
const page = block(...pda) + block(...turing) + block(...mealy);
const site = build(folderWith({ "en.md": page, "zh.md": `---\nlang: zh\n---\n${page}` }));

/**
 * Types a word under a figure and goes to a step.
 * @param {Page} page
 * @param {number} index
 * @param {string} word
 * @param {number} steps
 */
async function stepTo(page, index, word, steps) {
  const figure = page.locator(".sb-figure").nth(index);
  await figure.locator("input").fill(word);
  for (let step = 0; step < steps; step += 1) await page.keyboard.press("ArrowDown");
  return { figure, status: await figure.locator("output").innerText() };
}

test("shows the stack, the tape and the output at each step", () =>
  visit(`${site}en.html`, {}, async (page) => {
    const stacked = await stepTo(page, 0, "0011", 3);
    assert.equal(stacked.status, "Step 3 of 6: (q2, 11, 00$)");
    assert.deepEqual(await stacked.figure.locator(".sb-stack > span").allInnerTexts(), ["0", "0", "$"]);
    assert.equal(await stacked.figure.locator("g.state.sb-lit").getAttribute("data-state"), "q2");
    const taped = await stepTo(page, 1, "00", 1);
    assert.equal(taped.status, "Step 1 of 3: 1 p 0");
    assert.match((await taped.figure.locator(".sb-cells span").allInnerTexts()).join(""), /^␣+10␣+$/);
    assert.equal(await taped.figure.locator(".sb-head").innerText(), "0");
    assert.equal((await stepTo(page, 1, "01", 9)).status, "Step 2 of 2: 1 p 1 — loops for ever");
    assert.equal(
      (await stepTo(page, 2, "0101", 9)).status,
      "Step 3 of 3: in B, with output 011 — no move on 1",
    );
    await page.keyboard.press("Escape");
    assert.equal(await page.locator(".sb-view-transducer > *").count(), 0);
  }));

test("speaks the page's language, and fits a phone", () =>
  visit(`${site}zh.html`, { viewport: { width: 375, height: 700 } }, async (page) => {
    assert.equal((await stepTo(page, 0, "０１", 9)).status, "第 4 步（共 4 步）：(q4, ε, ε)，接受");
    await stepTo(page, 1, "0".repeat(50), 30);
    const head = await page.locator(".sb-cells .sb-head").boundingBox();
    assert.ok(head && head.x > 0 && head.x + head.width < 375);
    assert.equal(await page.locator("html").evaluate((html) => html.scrollWidth - html.clientWidth), 0);
  }));

test("works beside a site's own stepper.js that declares the same names, or none", async () => {
  const own =
    "const EMPTY_WORD = 0, LONGEST_WORD = 0, MOST_LISTED_SYMBOLS = 0;\nfunction followLitStates() {}";
  for (const script of [own, ""]) {
    const overridden = build(folderWith({ "en.md": page, "templates/stepper.js": script }));
    await visit(`${overridden}en.html`, {}, async (page) => {
      assert.match((await stepTo(page, 0, "01", 9)).status, /accepted$/);
    });
  }
});

/**
 * @param {number} seed
 * @returns {(count: number) => number} Gives a whole number below `count`.
 */
function seeded(seed) {
  let state = seed * 7919 + 1;
  return (count) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * count);
}

/**
 * A pushdown automaton, a Turing machine or a transducer over a and b.
 * @param {number} seed
 * @returns {string[]}
 */
function randomMachine(seed) {
  const below = seeded(seed);
  /** @type {(choices: string) => string} */
  const pick = (choices) => choices.split(" ")[below(choices.split(" ").length)];
  const state = () => pick("p q r");
  /** @type {(symbols: string[], line: (from: string, read: string) => string[]) => string[]} */
  const rows = (symbols, line) =>
    ["p", "q", "r"].flatMap((from) => symbols.flatMap((read) => line(from, read)));
  const lists = ["alphabet: a, b", "start: p"];
  if (seed % 8 < 3) {
    const label = () => `${pick("a b ε")}, ${pick("ε X Y")} → ${pick("ε ε X Y XY")}`;
    const moves = Array.from({ length: 8 }, () => `${state()} -> ${state()}: ${label()}`);
    const header = `pda by=${pick("final empty both either")}`;
    return [header, ...lists, "accept: r", "stack: X", `p -> ${state()}: ε, X → YX`, ...moves];
  }
  if (seed % 8 < 7) {
    const tapes = below(4) === 0 ? 2 : 1;
    const action = (/** @type {string} */ read) => `${read} → ${pick("a b _")}, ${pick("L L S R R")}`;
    const copies = () => Number(pick(seed % 8 === 6 ? "0 1 1 2" : "0 1 1 1 1 1 1 1"));
    const moves = rows(["a", "b", "_"], (from, read) =>
      Array.from({ length: copies() }, () => {
        const label = [read, pick("_ _ ~")].slice(0, tapes).map(action).join(" | ");
        return `${from} -> ${pick("p p q q r r f")}: ${label}`;
      }),
    );
    const header = `turing tapes=${tapes} tape=${pick("one-way two-way")} steps=3000`;
    return [header, ...lists, "accept: f", below(2) ? "reject: z" : "", ...moves];
  }
  const isMoore = below(2) === 0;
  const output = () => pick("0 1 ε 01");
  const moves = rows(["a", "b"], (from, read) => [
    `${from} -> ${state()}: ${read}${isMoore ? "" : `/${output()}`}`,
  ]);
  const outputs = isMoore ? `output: p=${output()}, q=${output()}, r=${output()}` : "";
  return [isMoore ? "moore" : "mealy", ...lists, outputs, ...moves];
}

test("agrees with the binary on seeded machines", async () => {
  const words = ["ε", "a", "ab", "bba", "abab", "bbaab"];
  const runs = words.map((word) => `run show=work: ${word}`);
  const blocks = Array.from({ length: 64 }, (_, seed) => block(...randomMachine(seed), ...runs));
  /** @type {(format: string) => string} */
  const render = (format) =>
    execFileSync(statebook, ["render", "-", "--to", format], {
      input: blocks.join(""),
      encoding: "utf8",
      maxBuffer: 1e8,
      stdio: "pipe",
    });
  /** @type {{verb: string, kind: string, value: any}[]} */
  const steps = JSON.parse(render("json")).steps;
  const values = steps.filter(({ verb }) => verb === "run");
  const folder = folderWith({ "page.html": render("html") });
  await visit(`file://${folder}/page.html`, {}, async (page) => {
    const found = await page.locator(".sb-figure:has(.sb-stepper)").evaluateAll(
      (figures, words) =>
        figures.flatMap((figure) => {
          const printed = [...(figure.closest(".statebook")?.querySelectorAll(".sb-run") ?? [])];
          return words.map((word, index) => {
            const input = /** @type {HTMLInputElement} */ (figure.querySelector("input"));
            input.value = word;
            input.dispatchEvent(new Event("input"));
            [...figure.querySelectorAll("button")].at(-1)?.click();
            const last = [...printed[index].querySelectorAll(".sb-snapshot")].at(-1)?.textContent;
            return { status: figure.querySelector("output")?.value ?? "", last };
          });
        }),
      words,
    );
    assert.equal(found.length, values.length);
    const endings = {
      accept: "accepted",
      reject: "rejected",
      loop: "loops for ever",
      undecided: "undecided",
    };
    const seen = new Set();
    for (const [index, { kind, value }] of values.entries()) {
      const { status, last } = found[index];
      const context = `${words[index % words.length]}: ${status}${blocks[Math.floor(index / words.length)]}`;
      if (value.output) {
        assert.ok(status.endsWith(`output ${value.output.join("") || "ε"}`), context);
        continue;
      }
      /** @type {keyof endings} */
      const outcome = value.outcome ?? (value.accepted ? "accept" : "reject");
      assert.equal(status, `Step ${value.steps} of ${value.steps}: ${last} — ${endings[outcome]}`, context);
      seen.add(`${kind} ${outcome}`);
    }
    assert.equal(seen.size, 6);
  });
});
