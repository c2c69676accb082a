// The theme switch, the sidebar's drawer, and the mark on the heading being read.

/** The template's inline script reads the same key. */
const THEME_KEY = "statebook-theme";

/** @param {HTMLElement} header */
function addThemeSwitch(header) {
  const { dataset } = document.documentElement;
  let choice = withStorage(() => localStorage.getItem(THEME_KEY));
  /** @param {string} theme Any but `light` and `dark` follows the system. */
  const choose = (theme) => {
    const overrides = theme === "light" || theme === "dark";
    choice = theme;
    if (overrides) dataset.theme = theme;
    else delete dataset.theme;
    withStorage(() => (overrides ? localStorage.setItem(THEME_KEY, theme) : localStorage.removeItem(THEME_KEY)));
  };
  const carried = takeCarried(THEME_KEY);
  if (carried) choose(carried);
  for (const type of ["click", "auxclick", "contextmenu"]) {
    addEventListener(type, ({ target }) => {
      const link = target instanceof Element ? target.closest("a[href]") : null;
      if (choice && link instanceof HTMLAnchorElement) carry(link, THEME_KEY, choice);
    });
  }
  const toggle = () => {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const theme = (dataset.theme ?? system) === "dark" ? "light" : "dark";
    // Choosing the system's own theme goes back to following the system.
    choose(theme === system ? "system" : theme);
  };
  const halfDisc =
    "M10 3a7 7 0 1 0 0 14a7 7 0 0 0 0-14v14M11.3 3.3v13.4M12.6 3.8v12.4M13.9 4.5v11M15.2 5.8v8.4M16.2 7.5v5";
  const button = iconButton(words.theme, halfDisc, toggle);
  button.classList.add("sb-theme");
  header.append(button);
}

/**
 * @param {HTMLElement} menu
 * @param {HTMLElement} sidebar
 */
function addDrawer(menu, sidebar) {
  const isOpen = () => sidebar.classList.contains("sb-open");
  /** @param {boolean} open */
  const show = (open) => {
    sidebar.classList.toggle("sb-open", open);
    menu.setAttribute("aria-expanded", String(open));
  };
  show(false);
  addEventListener("click", (event) => {
    const { target } = event;
    if (!(target instanceof Element)) return;
    if (menu.contains(target)) {
      event.preventDefault();
      show(!isOpen());
      if (isOpen())
        (all("[aria-current=page]", sidebar)[0] ?? all("a", sidebar)[0])?.focus({ preventScroll: true });
    } else if (isOpen() && (!sidebar.contains(target) || target.closest("a"))) {
      show(false);
    }
  });
  addEventListener("keydown", ({ key }) => {
    if (key !== "Escape" || !isOpen()) return;
    show(false);
    menu.focus();
  });
}

/**
 * Scrolls a list, and not the page, until a link in it is in view.
 * @param {HTMLElement | undefined} link
 */
function keepInView(link) {
  const list = link?.closest("nav");
  if (!link || !list) return;
  const top = link.offsetTop - list.scrollTop;
  if (top < 0 || top + link.offsetHeight > list.clientHeight)
    list.scrollTop = link.offsetTop - list.clientHeight / 2;
}

function followHeadings() {
  /** How far below the top of the window a heading counts as reached. */
  const READING_LINE = 120;
  const entries = all(".sb-headings a").map((link) => ({
    link,
    heading: targetOf(link.getAttribute("href") ?? ""),
  }));
  /** @type {HTMLElement | undefined} */
  let marked;
  const mark = () => {
    /** @type {HTMLElement | undefined} */
    let reached;
    for (const { link, heading } of entries) {
      if (!heading || heading.closest("details:not([open])") || heading.getClientRects().length === 0) continue;
      if (heading.getBoundingClientRect().top > READING_LINE) break;
      reached = link;
    }
    if (reached === marked) return;
    marked?.removeAttribute("aria-current");
    reached?.setAttribute("aria-current", "location");
    keepInView((marked = reached));
  };
  addEventListener("scroll", mark, { passive: true });
  mark();
}

all(".sb-header").forEach(addThemeSwitch);
for (const sidebar of all(".sb-sidebar")) all(".sb-menu").forEach((menu) => addDrawer(menu, sidebar));
keepInView(all(".sb-outline [aria-current]")[0]);
followHeadings();
