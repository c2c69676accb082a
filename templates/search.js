// Search by substring, which needs no word boundaries. The index loads on first use.

/**
 * @typedef {[anchor: string, parent: string, heading: string, text: string]} IndexedSection
 * @typedef {{url: string, title: string, sections: IndexedSection[]}} IndexedPage
 * @typedef {{url: string, title: string, trail: string, text: string, opensPage: boolean,
 *            folded: {title: string, heading: string, text: string}}} Section
 */

const MOST_RESULTS = 50;
const SNIPPET = { before: 36, length: 120, slack: 14 };
const QUERY_KEY = "statebook-query";
const CJK = "\u3040-\u30ff\u3400-\u9fff";
const siteRoot = document.documentElement.dataset.root ?? "";

/**
 * Drops differences of case and width, and keeps every character at its offset.
 * @param {string} text
 * @returns {string}
 */
function foldText(text) {
  return text.replace(/[^\0-@[-~\u4e00-\u9fff]/g, (character) => {
    const plain = character.normalize("NFKC").toLowerCase();
    return plain.length === 1 ? plain : character;
  });
}

/**
 * Splits at spaces and where Chinese meets other writing, since authors differ on a space there.
 * @param {string} query
 * @returns {string[]}
 */
function termsOf(query) {
  return foldText(query).match(new RegExp(`[${CJK}]+|[^\\s${CJK}]+`, "g")) ?? [];
}

/**
 * @param {IndexedPage} page
 * @returns {Section[]}
 */
function sectionsOf({ url, title, sections }) {
  // A line of the source may end in the middle of a Chinese word.
  const brokenWord = new RegExp(`([${CJK}]) (?=[${CJK}])`, "g");
  /** @type {IndexedSection[]} */
  const parts = sections.length > 0 ? sections : [["", "", "", ""]];
  return parts.map(([anchor, parent, heading, written], at) => {
    const text = written.replace(/\s+/g, " ").replace(brokenWord, "$1").trim();
    return {
      url: anchor ? `${url}#${encodeURIComponent(anchor)}` : url,
      title,
      trail: [parent, heading].filter((name) => name && name !== title).join(" › "),
      text,
      opensPage: at === 0,
      folded: { title: foldText(`${title} ${parent}`), heading: foldText(heading), text: foldText(text) },
    };
  });
}

/** @returns {Promise<Section[]>} */
function loadSections() {
  return new Promise((resolve, reject) => {
    const script = element("script", { src: `${siteRoot}_statebook/search-index.js`, charset: "utf-8" });
    script.onload = () =>
      resolve(/** @type {IndexedPage[]} */ (Reflect.get(window, "statebookIndex")).flatMap(sectionsOf));
    script.onerror = reject;
    document.head.append(script);
  });
}

/**
 * Zero unless every term is in the section or the titles above it, and one is its own.
 * @param {Section} section
 * @param {string[]} terms
 * @param {string} phrase
 * @returns {number}
 */
function relevance({ folded: { title, heading, text }, opensPage }, terms, phrase) {
  let score = 0;
  for (const term of terms) {
    const own = (heading.includes(term) ? 5 : 0) + (text.includes(term) ? 1 : 0);
    const inTitle = title.includes(term);
    if (own === 0 && !inTitle) return 0;
    score += own + (inTitle && opensPage ? 5 : 0);
  }
  return score + (heading.includes(phrase) || text.includes(phrase) ? terms.length : 0);
}

/**
 * Where the terms occur, in order and without overlap.
 * @param {string} text
 * @param {string[]} terms
 * @returns {[start: number, end: number][]}
 */
function occurrences(text, terms) {
  const escaped = terms.map((term) => term.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  const pattern = new RegExp(escaped.sort((a, b) => b.length - a.length).join("|"), "g");
  return [...foldText(text).matchAll(pattern)].map((match) => [match.index, match.index + match[0].length]);
}

/**
 * @param {string} text
 * @param {string[]} terms
 * @returns {(Node | string)[]}
 */
function withMarks(text, terms) {
  let done = 0;
  const parts = occurrences(text, terms).flatMap(([start, end]) => {
    const before = text.slice(done, start);
    done = end;
    return [before, element("mark", {}, text.slice(start, end))];
  });
  return [...parts, text.slice(done)];
}

/**
 * @param {Section} section
 * @param {string[]} terms
 * @param {string} phrase
 * @returns {string}
 */
function snippetOf({ text, folded }, terms, phrase) {
  const hit = [phrase, ...terms].map((term) => folded.text.indexOf(term)).find((at) => at >= 0) ?? 0;
  /** Moves a cut out of the middle of a word, if a space is near. */
  const atSpace = (/** @type {number} */ cut) => cut + text.slice(cut, cut + SNIPPET.slack).indexOf(" ") + 1;
  const start = hit > SNIPPET.before ? atSpace(hit - SNIPPET.before) : 0;
  const end = atSpace(start + SNIPPET.length);
  // A cut must not leave half of a character that takes two code units.
  const middle = text.slice(start, end).replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, "");
  return (start > 0 ? "…" : "") + middle.trim() + (end < text.length ? "…" : "");
}

/**
 * @param {Section[]} sections
 * @param {string} query
 * @returns {{links: HTMLAnchorElement[], found: number}}
 */
function findResults(sections, query) {
  const terms = termsOf(query);
  const phrase = foldText(query.trim());
  const scored = sections.map((section) => ({ section, score: relevance(section, terms, phrase) }));
  const hits = scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
  const links = hits
    .slice(0, MOST_RESULTS)
    .map(({ section }, at) =>
      element(
        "a",
        { href: siteRoot + section.url, id: `sb-result-${at}`, role: "option", tabindex: "-1" },
        element("small", {}, section.trail && section.title),
        element("b", {}, ...withMarks(section.trail || section.title, terms)),
        element("span", {}, ...withMarks(snippetOf(section, terms, phrase), terms)),
      ),
    );
  return { links, found: hits.length };
}

/**
 * Marks the terms on the page that a result led to, and brings the first in its section into view.
 * @param {string} query
 */
function showHits(query) {
  const [prose] = all(".sb-prose");
  const terms = termsOf(query);
  const phrase = foldText(query.trim());
  if (!prose || terms.length === 0) return;
  /** @type {Range[]} */
  const ranges = [];
  const walker = document.createTreeWalker(prose, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    if (node.parentElement?.closest("svg, script, style, .sb-stepper")) continue;
    for (const [start, end] of occurrences(node.textContent ?? "", terms)) {
      const range = new Range();
      range.setStart(node, start);
      range.setEnd(node, end);
      ranges.push(range);
    }
  }
  if ("highlights" in CSS) {
    CSS.highlights.set("sb-found", new Highlight(...ranges.slice(0, 2000)));
    prose.addEventListener("pointerdown", () => CSS.highlights.delete("sb-found"), { once: true });
  }
  const section = targetOf(location.hash) ?? prose;
  const follows = (/** @type {Node} */ earlier, /** @type {Node} */ later) =>
    (earlier.compareDocumentPosition(later) & Node.DOCUMENT_POSITION_FOLLOWING) !== 0;
  const next = all(":is(h1, h2, h3, h4, h5, h6)[id]", prose).find((heading) => follows(section, heading));
  const later = ranges.filter((range) => follows(section, range.startContainer));
  // The whole phrase may lie in a shut fold, while one of its words stands in plain sight before it.
  const holdsPhrase = (/** @type {Range} */ { startContainer }) =>
    !(next && follows(next, startContainer)) && foldText(startContainer.textContent ?? "").includes(phrase);
  const first = later.find(holdsPhrase) ?? later[0];
  const holder = first?.startContainer.parentElement ?? null;
  unfold(holder);
  if (first && first.getBoundingClientRect().bottom > innerHeight)
    holder?.scrollIntoView({ block: "center" });
}

/** @returns {string} The query whose result led to this page, if one did. */
function takeQuery() {
  const stored = withStorage(() => sessionStorage.getItem(QUERY_KEY));
  withStorage(() => sessionStorage.removeItem(QUERY_KEY));
  return takeCarried(QUERY_KEY) ?? stored ?? "";
}

/** @param {HTMLElement} header */
function addSearch(header) {
  const input = element("input", {
    type: "search",
    role: "combobox",
    placeholder: words.search,
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    "aria-label": words.search,
    "aria-controls": "sb-result-list",
    "aria-expanded": "false",
  });
  const status = element("p", { role: "status" });
  const list = element("div", { id: "sb-result-list", role: "listbox", "aria-label": words.search });
  const panel = element("div", { class: "sb-results", hidden: "" }, status, list);
  const glass = element(
    "span",
    { class: "sb-icon" },
    icon("M13 13l4 4M9 3.5a5.5 5.5 0 1 0 0 11a5.5 5.5 0 0 0 0-11"),
  );
  header.insertBefore(
    element("div", { class: "sb-search", role: "search" }, glass, input, panel),
    all(".sb-theme")[0] ?? null,
  );

  /** @type {Promise<Section[]> | undefined} */
  let loading;
  /** @type {HTMLAnchorElement[]} */
  let links = [];
  let selected = 0;

  /** @param {boolean} open */
  const show = (open) => {
    panel.hidden = !open;
    input.setAttribute("aria-expanded", String(open));
  };
  /** @param {number} at */
  const select = (at) => {
    selected = (at + links.length) % links.length || 0;
    links.forEach((link, index) => link.setAttribute("aria-selected", String(index === selected)));
    input.setAttribute("aria-activedescendant", links[selected]?.id ?? "");
    links[selected]?.scrollIntoView({ block: "nearest" });
  };
  const update = async () => {
    show(input.value.trim() !== "");
    if (!loading) status.textContent = words.searching;
    const sections = await (loading ??= loadSections()).catch(() => undefined);
    if (!sections) {
      loading = undefined;
      status.textContent = words.searchFailed;
    } else if (input.value.trim() !== "") {
      const results = findResults(sections, input.value);
      links = results.links;
      status.textContent = words.found(links.length, results.found);
      list.replaceChildren(...links);
      panel.scrollTop = 0;
      select(0);
    }
  };

  input.addEventListener("focus", update);
  input.addEventListener("input", (event) => (event instanceof InputEvent && event.isComposing) || update());
  input.addEventListener("compositionend", update);
  input.addEventListener("blur", () => show(false));
  input.addEventListener("keydown", (event) => {
    if (isComposing(event)) return;
    if (event.key === "ArrowDown") select(selected + 1);
    else if (event.key === "ArrowUp") select(selected - 1);
    else if (event.key === "Enter" && !panel.hidden) links[selected]?.click();
    else if (event.key === "Escape") input.blur();
    else return;
    event.preventDefault();
  });
  // Keeps the focus in the box, so that the panel is still there when the click ends.
  panel.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", (event) => {
    const link = event.target instanceof Element ? event.target.closest("a") : null;
    if (!link) return;
    const query = input.value;
    const isHere = link.pathname === location.pathname;
    if (isHere && link.hash && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
      // Firefox would follow the link later, and scroll away from the hit.
      event.preventDefault();
      location.assign(link.href);
      setTimeout(() => showHits(query));
    } else if (isHere || !storageMayBeApart) {
      withStorage(() => sessionStorage.setItem(QUERY_KEY, query));
    } else {
      carry(link, QUERY_KEY, query);
    }
    input.blur();
  });
  addEventListener("keydown", (event) => {
    const isTyping =
      event.target instanceof Element && event.target.closest("input, textarea, select, [contenteditable]");
    if (event.key !== "/" || isTyping || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
}

all(".sb-header").forEach(addSearch);
const pendingQuery = takeQuery();
// After the browser's own jump to the section.
addEventListener("load", () => setTimeout(() => showHits(pendingQuery)));
