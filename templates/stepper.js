// Live diagrams: run a word a symbol at a time, or point at a row of a subset table.

/**
 * @typedef {[from: number, symbol: number | null, to: number]} Move A null symbol is ε.
 * @typedef {{states: string[], alphabet: string[], start: number[], accept: number[], moves: Move[]}} Machine
 * @typedef {{states: Set<number>, moves: Move[]}} Step The states reached, and the moves taken to them.
 */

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
  const tape = element("div", { class: "sb-tape", "aria-hidden": "true" });
  addControls(figure, tape, () => {
    /** @type {Machine} */
    const machine = JSON.parse(figure.dataset.machine ?? "");
    return { alphabet: machine.alphabet, begin: (symbols, go) => playWord(machine, symbols, tape, go) };
  });
}

/**
 * @param {Machine} machine
 * @param {number[]} symbols
 * @param {HTMLElement} tape
 * @param {(step: number) => void} go
 * @returns {Playback}
 */
function playWord(machine, symbols, tape, go) {
  const { states, alphabet, accept } = machine;
  const steps = runWord(machine, symbols);
  const word = symbols.map((symbol) => alphabet[symbol]);
  const markRead = showWord(tape, word, go);
  const last = steps.length - 1;
  const verdict = accept.some((state) => steps[last].states.has(state)) ? "accepted" : "rejected";
  /** @type {(position: number) => Moment} */
  const show = (position) => {
    const step = steps[position];
    markRead(position);
    return {
      states: [...step.states].map((state) => states[state]),
      edges: step.moves.map(([from, , to]) => [states[from], states[to]]),
      text: describeStep(machine, step, symbols[position - 1]) + (position === last ? words[verdict] : ""),
      verdict: position === last ? verdict : "",
    };
  };
  return { last, show };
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
