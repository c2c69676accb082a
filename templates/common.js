// What the other scripts share. All are joined into one function, this file first.

const ENGLISH = {
  search: "Search",
  searching: "Searching…",
  searchFailed: "The search index could not be loaded.",
  /** @type {(shown: number, found: number) => string} */
  found: (shown, found) =>
    found === 0
      ? "No results"
      : shown < found
        ? `First ${shown} of ${found} results`
        : `${found} result${found > 1 ? "s" : ""}`,
  theme: "Switch between light and dark",
  tryWord: "▷ Try a word",
  word: "A word to run on this machine",
  /** @type {(alphabet: string) => string} */
  prompt: (alphabet) => `Type a word over ${alphabet}, or ε`,
  first: "To the start",
  back: "Step back (Shift+Enter)",
  forward: "Step forward (Enter)",
  last: "To the end",
  /** @type {(states: string) => string} */
  start: (states) => `Start in ${states}`,
  /** @type {(symbol: string, states: string) => string} */
  moved: (symbol, states) => `Read ${symbol}, now in ${states}`,
  /** @type {(symbol: string) => string} */
  stuck: (symbol) => `No move on ${symbol}`,
  accepted: ": accepted",
  rejected: ": rejected",
  /** @type {(symbol: string, alphabet: string) => string} */
  unknown: (symbol, alphabet) => `“${symbol}” is not in the alphabet ${alphabet}`,
};

/** @type {typeof ENGLISH} */
const CHINESE = {
  search: "搜索",
  searching: "正在搜索……",
  searchFailed: "无法加载搜索索引。",
  found: (shown, found) =>
    found === 0
      ? "没有结果"
      : shown < found
        ? `共 ${found} 条结果，显示前 ${shown} 条`
        : `共 ${found} 条结果`,
  theme: "切换浅色或深色主题",
  tryWord: "▷ 输入一个串",
  word: "该自动机的输入串",
  prompt: (alphabet) => `输入 ${alphabet} 上的串，或 ε`,
  first: "回到开头",
  back: "上一步（Shift+Enter）",
  forward: "下一步（Enter）",
  last: "跳到末尾",
  start: (states) => `从 ${states} 开始`,
  moved: (symbol, states) => `读入 ${symbol}，到达 ${states}`,
  stuck: (symbol) => `读入 ${symbol} 时没有转移`,
  accepted: "：接受",
  rejected: "：拒绝",
  unknown: (symbol, alphabet) => `“${symbol}”不在字母表 ${alphabet} 中`,
};

const words = document.documentElement.lang.startsWith("zh") ? CHINESE : ENGLISH;

/**
 * Makes an element. Strings among its children stay text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/**
 * @param {string} selector
 * @param {ParentNode} within
 * @returns {HTMLElement[]}
 */
function all(selector, within = document) {
  return /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);
}

/**
 * @param {string} outline SVG path data in a box of 20 by 20.
 * @returns {SVGSVGElement}
 */
function icon(outline) {
  const namespace = "http://www.w3.org/2000/svg";
  const picture = document.createElementNS(namespace, "svg");
  picture.setAttribute("viewBox", "0 0 20 20");
  picture.setAttribute("aria-hidden", "true");
  picture.appendChild(document.createElementNS(namespace, "path")).setAttribute("d", outline);
  return picture;
}

/**
 * @param {string} label
 * @param {string} outline
 * @param {() => void} action
 * @returns {HTMLButtonElement}
 */
function iconButton(label, outline, action) {
  const attributes = { type: "button", class: "sb-icon", title: label, "aria-label": label };
  const button = element("button", attributes, icon(outline));
  button.addEventListener("click", action);
  return button;
}

/**
 * Uses storage, which a browser may forbid. Nothing here depends on it.
 * @template Value
 * @param {() => Value} use
 * @returns {Value | undefined}
 */
function withStorage(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/**
 * Whether a key belongs to an input method, as Enter does while Chinese is being composed.
 * @param {KeyboardEvent} event
 * @returns {boolean}
 */
function isComposing(event) {
  // Safari ends the composition before it sends the Enter that confirmed it. Only the key's code tells.
  return event.isComposing || event.key === "Process" || event.keyCode === 229;
}
