// Live diagrams: run a word a symbol at a time, or point at a row of a subset table.

/**
 * @typedef {[from: number, symbol: number | null, to: number]} Move A null symbol is ε.
 * @typedef {{states: string[], alphabet: string[], start: number[], accept: number[], moves: Move[]}} Machine
 * @typedef {{states: Set<number>, moves: Move[]}} Step The states reached, and the moves taken to them.
 */

const EMPTY_WORD = /^(ε|ϵ|ɛ|λ|eps|epsilon|\\epsilon|\\varepsilon|\\lambda)$/;
const LONGEST_WORD = 2000;
const MOST_LISTED_SYMBOLS = 12;

/**
 * Splits a word by longest match. Spaces may separate symbols, and may be left out of a column.
 * @param {string} word
 * @param {string[]} alphabet
 * @returns {{symbols: number[], unknown?: string}}
 */
function splitWord(word, alphabet) {
  const spellings = alphabet
    .flatMap((name, symbol) => {
      const isColumn = /^\[.* .*\]$/.test(name);
      const forms = isColumn ? [name, name.replaceAll(" ", ""), name.replaceAll(" ", ",")] : [name];
      return forms.map((text) => ({ text, symbol }));
    })
    .filter(({ text }) => text !== "")
    .sort((a, b) => b.text.length - a.text.length);
  // A Chinese keyboard types full-width forms, which are the same length.
  const plain = word.replace(/[！-～]/g, (wide) => wide.normalize("NFKC"));
  /** @type {number[]} */
  const symbols = [];
  for (let at = 0; at < word.length;) {
    const match = [word, plain]
      .map((form) => spellings.find(({ text }) => form.startsWith(text, at)))
      .find(Boolean);
    if (match) symbols.push(match.symbol);
    else if (EMPTY_WORD.test(word.trim())) return { symbols: [] };
    else if (word[at].trim() !== "") return { symbols, unknown: [...word.slice(at)][0] };
    at += match?.text.length ?? 1;
  }
  return { symbols };
}

/**
 * The step before any symbol, and one after each. It ends early if no state is left.
 * @param {Machine} machine
 * @param {number[]} symbols
 * @returns {Step[]}
 */
function runWord(machine, symbols) {
  /** @type {Move[][]} */
  const movesFrom = machine.states.map(() => []);
  for (const move of machine.moves) movesFrom[move[0]].push(move);
  /** @type {(states: number[], taken: Move[]) => Step} */
  const closed = (reached, moves) => {
    const states = new Set(reached);
    // A set's iteration also visits what is added to it meanwhile.
    for (const state of states) {
      for (const move of movesFrom[state].filter(([, symbol]) => symbol === null)) {
        states.add(move[2]);
        moves.push(move);
      }
    }
    return { states, moves };
  };
  const steps = [closed(machine.start, [])];
  for (const symbol of symbols) {
    const { states } = steps[steps.length - 1];
    if (states.size === 0) break;
    const taken = [...states].flatMap((state) => movesFrom[state].filter((move) => move[1] === symbol));
    steps.push(
      closed(
        taken.map((move) => move[2]),
        taken,
      ),
    );
  }
  return steps;
}

/**
 * Gives a class to the named states and edges of a figure, and takes it from the rest.
 * @param {Element} figure
 * @param {string} className
 * @param {string[]} states
 * @param {[from: string, to: string][]} edges
 */
function light(figure, className, states, edges = []) {
  const pairs = new Set(edges.map((edge) => JSON.stringify(edge)));
  for (const state of all("g.state", figure)) {
    state.classList.toggle(className, states.includes(state.dataset.state ?? ""));
  }
  for (const edge of all("g.edge", figure)) {
    edge.classList.toggle(className, pairs.has(JSON.stringify([edge.dataset.from, edge.dataset.to])));
  }
}

/**
 * Scrolls a wide diagram sideways if none of its lit states is in view.
 * @param {HTMLElement} figure
 */
function followLitStates(figure) {
  const [box] = all(".sb-scroll", figure);
  const lit = all("g.state.sb-lit", figure).map((state) => state.getBoundingClientRect());
  if (!box || lit.length === 0) return;
  const { left, right, width } = box.getBoundingClientRect();
  if (!lit.some((state) => state.left >= left && state.right <= right))
    box.scrollLeft += lit[0].left - left - width / 2;
}

/**
 * @param {Machine} machine
 * @param {Step} step
 * @param {number | undefined} symbol The one just read.
 * @returns {string}
 */
function describeStep(machine, { states }, symbol) {
  const names = [...states].sort((a, b) => a - b).map((state) => machine.states[state]);
  const where = names.length === 1 ? names[0] : `{${names.join(", ")}}`;
  if (symbol === undefined) return words.start(where);
  return names.length > 0
    ? words.moved(machine.alphabet[symbol], where)
    : words.stuck(machine.alphabet[symbol]);
}

/** @param {HTMLElement} figure */
function addStepper(figure) {
  const input = element("input", {
    type: "text",
    placeholder: words.tryWord,
    maxlength: String(LONGEST_WORD),
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    "aria-label": words.word,
  });
  const tape = element("div", { class: "sb-tape", "aria-hidden": "true" });
  const status = element("output");
  const backward = [
    iconButton(words.first, "M5 4v12M15 4l-6 6l6 6", () => go(0)),
    iconButton(words.back, "M13 4l-6 6l6 6", () => go(position - 1)),
  ];
  const forward = [
    iconButton(words.forward, "M7 4l6 6l-6 6", () => go(position + 1)),
    iconButton(words.last, "M15 4v12M5 4l6 6l-6 6", () => go(Infinity)),
  ];
  const controls = element("div", { class: "sb-stepper-controls" }, ...backward, input, ...forward);
  const stepper = figure.appendChild(element("div", { class: "sb-stepper" }, controls, tape, status));

  /** Parsed on first use, since a page may have hundreds. @type {Machine} */
  let machine;
  /** @type {number[]} */
  let symbols = [];
  /** Empty while there is no valid word. @type {Step[]} */
  let steps = [];
  let position = 0;

  /** @param {number} wanted How many symbols have been read. */
  function go(wanted) {
    position = Math.max(0, Math.min(wanted, steps.length - 1));
    const isLast = position >= steps.length - 1;
    for (const button of backward) button.setAttribute("aria-disabled", String(position === 0));
    for (const button of forward) button.setAttribute("aria-disabled", String(isLast));
    [...tape.children].forEach((cell, at) => cell.classList.toggle("sb-read", at < position));
    const step = steps[position];
    if (!step) return light(figure, "sb-lit", []);
    const { states, accept } = machine;
    const names = [...step.states].map((state) => states[state]);
    light(
      figure,
      "sb-lit",
      names,
      step.moves.map(([from, , to]) => [states[from], states[to]]),
    );
    followLitStates(figure);
    const verdict = accept.some((state) => step.states.has(state)) ? "accepted" : "rejected";
    status.dataset.verdict = isLast ? verdict : "";
    status.value = describeStep(machine, step, symbols[position - 1]) + (isLast ? words[verdict] : "");
  }

  function restart() {
    machine ??= JSON.parse(figure.dataset.machine ?? "");
    const { alphabet } = machine;
    const word = splitWord(input.value, alphabet);
    symbols = word.symbols;
    steps = word.unknown || input.value === "" ? [] : runWord(machine, symbols);
    const cells = symbols.map((symbol, at) => {
      const cell = element("span", {}, alphabet[symbol]);
      cell.addEventListener("click", () => go(at + 1));
      return cell;
    });
    tape.replaceChildren(...cells);
    stepper.classList.add("sb-running");
    go(0);
    if (word.unknown || input.value === "") {
      const listed =
        alphabet.length > MOST_LISTED_SYMBOLS ? [...alphabet.slice(0, MOST_LISTED_SYMBOLS), "…"] : alphabet;
      const set = `{${listed.join(", ")}}`;
      status.dataset.verdict = word.unknown ? "invalid" : "";
      status.value = word.unknown ? words.unknown(word.unknown, set) : words.prompt(set);
    }
  }

  function stop() {
    input.value = "";
    steps = [];
    stepper.classList.remove("sb-running");
    go(0);
  }

  input.addEventListener("input", restart);
  input.addEventListener("focus", () => stepper.classList.contains("sb-running") || restart());
  stepper.addEventListener("focusout", ({ relatedTarget }) => {
    const staysInside = relatedTarget instanceof Node && stepper.contains(relatedTarget);
    if (input.value === "" && !staysInside) stop();
  });
  stepper.addEventListener("keydown", (event) => {
    if (isComposing(event)) return;
    const { key, shiftKey } = event;
    // In the box, the side arrows move the caret; on a button, Enter presses it.
    const isTyping = event.target === input;
    if (key === "Escape") {
      if (event.target instanceof HTMLElement) event.target.blur();
      stop();
    } else if (key === "ArrowUp" || (isTyping ? key === "Enter" && shiftKey : key === "ArrowLeft"))
      go(position - 1);
    else if (isTyping && key === "Enter") go(position + 1 < steps.length ? position + 1 : 0);
    else if (key === "ArrowDown" || (!isTyping && key === "ArrowRight")) go(position + 1);
    else return;
    event.preventDefault();
  });
}

/**
 * Whether most of an element is outside the window.
 * @param {Element} shown
 * @returns {boolean}
 */
function isOutOfSight(shown) {
  const { top, bottom } = shown.getBoundingClientRect();
  const middle = (top + bottom) / 2;
  return middle < (all(".sb-header")[0]?.offsetHeight ?? 0) || middle > innerHeight;
}

/**
 * The table is one stop for Tab, and the arrow keys move among its rows.
 * @param {HTMLElement} table
 */
function addRowLighting(table) {
  const figure = document.querySelector(
    `.sb-figure[data-figure="${CSS.escape(table.dataset.lights ?? "")}"]`,
  );
  const rows = all("tr[data-states]", table);
  if (!figure) return;
  /** @type {HTMLElement | undefined} */
  let pointed;
  const peek = element("div", { class: "sb-peek", "aria-hidden": "true" });
  /** Floats a copy of the diagram, clear of the row, while the row is in sight and the diagram is not. */
  const placePeek = () => {
    const diagram = figure.querySelector("svg");
    if (!pointed || !diagram || !isOutOfSight(diagram) || isOutOfSight(pointed)) return peek.remove();
    peek.replaceChildren(diagram.cloneNode(true));
    peek.classList.toggle("sb-above", pointed.getBoundingClientRect().top > innerHeight / 2);
    if (!peek.isConnected) document.body.append(peek);
  };
  addEventListener("scroll", placePeek, { passive: true });
  /** @param {EventTarget | null} target */
  const pointAt = (target) => {
    pointed?.classList.remove("sb-pointed");
    pointed = rows.find((row) => target instanceof Node && row.contains(target));
    pointed?.classList.add("sb-pointed");
    light(figure, "sb-pointed", JSON.parse(pointed?.dataset.states ?? "[]"));
    placePeek();
  };
  rows.forEach((row, at) => (row.tabIndex = at === 0 ? 0 : -1));
  table.addEventListener("pointerover", ({ target }) => pointAt(target));
  // A row that was clicked stays lit, so that the reader can scroll up to the diagram.
  table.addEventListener("pointerleave", () => pointAt(document.activeElement));
  table.addEventListener("focusin", ({ target }) => pointAt(target));
  table.addEventListener("focusout", () => pointAt(null));
  table.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const next = step && rows[rows.findIndex((row) => row === event.target) + step];
    if (!next) return;
    event.preventDefault();
    next.focus();
  });
}

all(".sb-figure[data-machine]").forEach(addStepper);
all("table[data-lights]").forEach(addRowLighting);
