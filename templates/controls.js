// The box under a diagram in which a reader types a word and steps through its run.
//
// A site's own stepper.js may declare these functions again, and constants of its own. So there are
// no constants here, outside the functions.

/**
 * @typedef {object} Moment What one step of a run looks like.
 * @property {string[]} states Those to light.
 * @property {[from: string, to: string][]} edges
 * @property {string} text
 * @property {string} verdict Empty before the last step.
 *
 * @typedef {{last: number, show: (step: number) => Moment}} Playback `show` also draws the step in the view.
 *
 * @typedef {object} Player
 * @property {string[]} alphabet What a word is to be made of.
 * @property {string[]} [spellings] All that it may be made of, if that is more.
 * @property {(symbols: number[], go: (step: number) => void) => Playback} begin
 */

/**
 * Splits a word by longest match. Spaces may separate symbols, and may be left out of a column.
 * @param {string} word
 * @param {string[]} alphabet
 * @returns {{symbols: number[], unknown?: string}}
 */
function splitWord(word, alphabet) {
  const emptyWord = /^(ε|ϵ|ɛ|λ|eps|epsilon|\\epsilon|\\varepsilon|\\lambda)$/;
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
    else if (emptyWord.test(word.trim())) return { symbols: [] };
    else if (word[at].trim() !== "") return { symbols, unknown: [...word.slice(at)][0] };
    at += match?.text.length ?? 1;
  }
  return { symbols };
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
  for (const state of all("g[data-state]", figure)) {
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
  const lit = all("g[data-state].sb-lit", figure).map((state) => state.getBoundingClientRect());
  if (!box || lit.length === 0) return;
  const { left, right, width } = box.getBoundingClientRect();
  if (!lit.some((state) => state.left >= left && state.right <= right))
    box.scrollLeft += lit[0].left - left - width / 2;
}

/**
 * Fills a view with a cell for each symbol of a word. Clicking one goes to where it has been read.
 * @param {HTMLElement} tape
 * @param {string[]} word
 * @param {(read: number) => void} goPast
 * @returns {(read: number) => void} Marks how many have been read.
 */
function showWord(tape, word, goPast) {
  const cells = word.map((symbol, at) => {
    const cell = element("span", {}, symbol);
    cell.addEventListener("click", () => goPast(at + 1));
    return cell;
  });
  tape.replaceChildren(...cells);
  return (read) => {
    for (const [at, cell] of cells.entries()) cell.classList.toggle("sb-read", at < read);
  };
}

/**
 * A box for a word, between the buttons that step through its run.
 * @param {{placeholder: string, label: string}} wording
 * @param {(step: number) => void} go
 * @param {() => void} stop
 */
function stepControls({ placeholder, label }, go, stop) {
  let [position, last] = [0, 0];
  const input = element("input", {
    type: "text",
    placeholder,
    maxlength: "2000",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    "aria-label": label,
  });
  const backward = [
    iconButton(words.first, "M5 4v12M15 4l-6 6l6 6", () => go(0)),
    iconButton(words.back, "M13 4l-6 6l6 6", () => go(position - 1)),
  ];
  const forward = [
    iconButton(words.forward, "M7 4l6 6l-6 6", () => go(position + 1)),
    iconButton(words.last, "M15 4v12M5 4l6 6l-6 6", () => go(Infinity)),
  ];
  return {
    input,
    next: forward[0],
    bar: element("div", { class: "sb-stepper-controls" }, ...backward, input, ...forward),
    /** Gives the step nearest to the one wanted. @type {(wanted: number, final: number) => number} */
    moveTo(wanted, final) {
      [position, last] = [Math.max(0, Math.min(wanted, final)), final];
      for (const button of backward) button.setAttribute("aria-disabled", String(position === 0));
      for (const button of forward) button.setAttribute("aria-disabled", String(position >= last));
      return position;
    },
    /** @param {KeyboardEvent} event */
    onKey(event) {
      if (isComposing(event)) return;
      const { key, shiftKey } = event;
      // In the box, the side arrows move the caret; on a button, Enter presses it.
      const isTyping = event.target === input;
      if (key === "Escape") {
        if (event.target instanceof HTMLElement) event.target.blur();
        stop();
      } else if (key === "ArrowUp" || (isTyping ? key === "Enter" && shiftKey : key === "ArrowLeft"))
        go(position - 1);
      else if (isTyping && key === "Enter") go(position < last ? position + 1 : 0);
      else if (key === "ArrowDown" || (!isTyping && key === "ArrowRight")) go(position + 1);
      else return;
      event.preventDefault();
    },
  };
}

/**
 * @param {HTMLElement} figure
 * @param {HTMLElement} view Where the player draws.
 * @param {() => Player} makePlayer Called on first use, since a page may have hundreds of figures.
 */
function addControls(figure, view, makePlayer) {
  const mostListedSymbols = 12;
  const { input, bar, moveTo, onKey } = stepControls(
    { placeholder: words.tryWord, label: words.word },
    go,
    stop,
  );
  const status = element("output");
  const stepper = figure.appendChild(element("div", { class: "sb-stepper" }, bar, view, status));

  /** @type {Player} */
  let player;
  /** There is none without a valid word. @type {Playback | undefined} */
  let playback;

  /** @param {number} wanted */
  function go(wanted) {
    const position = moveTo(wanted, playback?.last ?? 0);
    if (!playback) {
      view.replaceChildren();
      return light(figure, "sb-lit", []);
    }
    const { states, edges, text, verdict } = playback.show(position);
    light(figure, "sb-lit", states, edges);
    followLitStates(figure);
    status.dataset.verdict = verdict;
    status.value = text;
  }

  function restart() {
    player ??= makePlayer();
    const { alphabet, spellings } = player;
    const { symbols, unknown } = splitWord(input.value, spellings ?? alphabet);
    playback = unknown || input.value === "" ? undefined : player.begin(symbols, go);
    stepper.classList.add("sb-running");
    go(0);
    if (playback) return;
    const listed =
      alphabet.length > mostListedSymbols ? [...alphabet.slice(0, mostListedSymbols), "…"] : alphabet;
    const set = `{${listed.join(", ")}}`;
    status.dataset.verdict = unknown ? "invalid" : "";
    status.value = unknown ? words.unknown(unknown, set) : words.prompt(set);
  }

  function stop() {
    input.value = "";
    playback = undefined;
    stepper.classList.remove("sb-running");
    go(0);
  }

  input.addEventListener("input", restart);
  input.addEventListener("focus", () => stepper.classList.contains("sb-running") || restart());
  stepper.addEventListener("focusout", ({ relatedTarget }) => {
    const staysInside = relatedTarget instanceof Node && stepper.contains(relatedTarget);
    if (input.value === "" && !staysInside) stop();
  });
  stepper.addEventListener("keydown", onKey);
}
