// Folded solutions open when they are needed, and wide tables shrink to fit the paper.

/** The width of the printed column on A4, in ems of the printed text. */
const PAPER_EMS = 44;

/**
 * Opens every fold around an element, and chooses every tab that holds it.
 * @param {Element | null} inner
 * @returns {boolean} Whether any was shut.
 */
function unfold(inner) {
  const shut = inner?.closest("details:not([open]), .sb-tab:not(:has(:checked)) + .sb-tab-panel");
  if (!shut) return false;
  if (shut.matches("details")) shut.setAttribute("open", "");
  else shut.previousElementSibling?.querySelector("input")?.click();
  unfold(shut.parentElement);
  return true;
}

/**
 * @param {string} hash
 * @returns {HTMLElement | null}
 */
function targetOf(hash) {
  try {
    return document.getElementById(decodeURIComponent(hash.slice(1)));
  } catch {
    return document.getElementById(hash.slice(1));
  }
}

/** @param {string} hash */
function reveal(hash) {
  const target = targetOf(hash);
  if (unfold(target)) target?.scrollIntoView();
}

function addHeadingLinks() {
  for (const heading of all(".sb-prose :is(h2, h3, h4, h5, h6)[id]:not(summary *)")) {
    // Hidden from assistive tools, which already move by heading.
    const href = `#${encodeURIComponent(heading.id)}`;
    heading.append(element("a", { class: "sb-anchor", href, "aria-hidden": "true", tabindex: "-1" }));
  }
}

function fitToPaper() {
  const [prose] = all(".sb-prose");
  if (!prose) return;
  const paper = PAPER_EMS * parseFloat(getComputedStyle(prose).fontSize);
  const boxes = all("table:not(table *), math[display=block]", prose);
  const written = boxes.map((box) => box.style.width);
  for (const box of boxes) {
    box.style.removeProperty("--sb-fit");
    box.style.width = "min-content";
  }
  prose.classList.add("sb-measuring");
  const widths = boxes.map((box) => box.getBoundingClientRect().width);
  prose.classList.remove("sb-measuring");
  boxes.forEach((box, at) => {
    box.style.width = written[at];
    if (widths[at] > paper) box.style.setProperty("--sb-fit", String(paper / widths[at]));
  });
}

function preparePrinting() {
  /** @type {HTMLElement[]} */
  let opened = [];
  addEventListener("beforeprint", () => {
    // The source of a drawn diagram says nothing that the diagram does not.
    opened.push(...all(".sb-prose details:not([open], .sb-source)"));
    for (const fold of opened) fold.setAttribute("open", "");
    fitToPaper();
  });
  addEventListener("afterprint", () => {
    for (const fold of opened) fold.removeAttribute("open");
    opened = [];
  });
}

addHeadingLinks();
preparePrinting();
reveal(location.hash);
addEventListener("hashchange", () => reveal(location.hash));
// A link to where the address already points raises no `hashchange`.
addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.closest("a")?.href === location.href) reveal(location.hash);
});
