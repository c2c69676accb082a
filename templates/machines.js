// Steps through the run of a machine with a stack, a tape or an output.

/**
 * @typedef {object} Transducer
 * @property {string[]} states
 * @property {string[]} alphabet
 * @property {string[]} symbols Those of the output.
 * @property {number} start
 * @property {number[]} first What it writes before it reads.
 * @property {string} epsilon
 * @property {[from: number, read: number, write: number[], to: number][]} moves
 */

const MACHINE_ENGLISH = {
  /** @type {(step: number, last: number, now: string) => string} */
  step: (step, last, now) => `Step ${step} of ${last}: ${now}`,
  /** @type {(state: string, output: string) => string} */
  writing: (state, output) => `in ${state}, with output ${output}`,
  accepted: " — accepted",
  rejected: " — rejected",
  halts: " — halts",
  loops: " — loops for ever",
  undecided: " — undecided",
  /** @type {(symbol: string) => string} */
  stuck: (symbol) => ` — no move on ${symbol}`,
  tooLong: "The run is too long to step through",
};

/** @type {typeof MACHINE_ENGLISH} */
const MACHINE_CHINESE = {
  step: (step, last, now) => `第 ${step} 步（共 ${last} 步）：${now}`,
  writing: (state, output) => `处于 ${state}，已输出 ${output}`,
  accepted: "，接受",
  rejected: "，拒绝",
  halts: "，停机",
  loops: "，永不停机",
  undecided: "，未能判定",
  stuck: (symbol) => `，无法读入 ${symbol}`,
  tooLong: "运行过程过长，无法单步演示",
};

const machineWords = document.documentElement.lang.startsWith("zh") ? MACHINE_CHINESE : MACHINE_ENGLISH;
const BLANK_SPELLINGS = ["␣", "⊔", "□", "_"];
const MAX_SPELLED_SYMBOLS = 30;
const MAX_STACK_CELLS = 8;
/** In pixels, with its gap. */
const TAPE_CELL_WIDTH = 30;

/**
 * Symbols in a row. Spaces part them only if one is a word itself.
 * @param {string[]} names
 * @param {number[]} symbols
 * @returns {string}
 */
function spellSymbols(names, symbols) {
  const shown = symbols.slice(0, MAX_SPELLED_SYMBOLS).map((symbol) => names[symbol]);
  const gap = shown.every((name) => /^(.|[A-Za-z](\d+|_.+))['\p{M}]*$/u.test(name)) ? "" : " ";
  return shown.join(gap) + (symbols.length > shown.length ? "…" : "");
}

/**
 * What is lit at a step of a run, and what is said of it.
 * @param {{states: string[], start: number}} machine
 * @param {[from: number, ...rest: unknown[]][]} moves Each ends with its target.
 * @param {number} step
 * @param {string} now
 * @param {{verdict: string, ending: string}} outcome
 * @returns {Moment}
 */
function machineMoment({ states, start }, moves, step, now, { verdict, ending }) {
  const move = moves[step - 1];
  const state = states[move ? Number(move.at(-1)) : start];
  const isLast = step === moves.length;
  return {
    states: [state],
    edges: move ? [[states[move[0]], state]] : [],
    text: machineWords.step(step, moves.length, now) + (isLast ? ending : ""),
    verdict: isLast ? verdict : "",
  };
}

/**
 * @param {Pda} pda
 * @param {HTMLElement} view
 * @returns {Player}
 */
function pdaPlayer(pda, view) {
  /** @type {Player["begin"]} */
  const begin = (word, go) => {
    const { verdict, moves } = runPda(pda, word);
    const ending = machineWords[verdict];
    if (!moves) {
      view.replaceChildren();
      return {
        last: 0,
        show: () => ({ states: [], edges: [], text: machineWords.tooLong + ending, verdict }),
      };
    }
    const [reads, heights] = [[0], [pda.stack.length]];
    for (const [step, [, read, pop, push]] of moves.entries()) {
      reads.push(reads[step] + read.length);
      heights.push(heights[step] + push.length - pop.length);
    }
    const [tape, stack] = [element("div", { class: "sb-tape" }), element("span", { class: "sb-stack" })];
    // The room for the tallest stack is kept, so that nothing moves under the reader's pointer.
    const room = element("div", { class: "sb-stack-room" }, stack);
    const tallest = heights.reduce((most, height) => Math.max(most, height));
    room.style.setProperty("--sb-cells", String(Math.min(tallest, MAX_STACK_CELLS)));
    view.replaceChildren(tape, room);
    /** @param {number} wanted */
    const goPast = (wanted) => go(reads.filter((read) => read < wanted).length);
    const markRead = showWord(
      tape,
      word.map((symbol) => pda.alphabet[symbol]),
      goPast,
    );
    /** @param {number} step */
    const show = (step) => {
      const now = moves.slice(0, step).reduce(takePdaMove, firstPdaConfiguration(pda));
      const names = now.stack.reverse().map((symbol) => pda.symbols[symbol]);
      if (names.length > MAX_STACK_CELLS)
        names.splice(MAX_STACK_CELLS - 2, names.length - MAX_STACK_CELLS + 1, "⋮");
      stack.replaceChildren(...names.map((name) => element("span", {}, name)));
      markRead(now.read);
      const strings = [
        spellSymbols(pda.alphabet, word.slice(now.read)),
        spellSymbols(pda.symbols, now.stack),
      ];
      const parts = [pda.states[now.state], ...strings.map((string) => string || pda.epsilon)];
      return machineMoment(pda, moves, step, `(${parts.join(", ")})`, { verdict, ending });
    };
    return { last: moves.length, show };
  };
  return { alphabet: pda.alphabet, begin };
}

/**
 * @param {Turing} machine
 * @param {TuringTape} tape
 * @param {number} state
 * @returns {string}
 */
function spellTape({ symbols, states, oneWay }, tape, state) {
  const [written, last] = tape.extent();
  const first = oneWay ? 0 : written;
  const start = Math.max(first, tape.head - MAX_SPELLED_SYMBOLS);
  /** @type {(from: number, count: number) => string} */
  const spell = (from, count) =>
    spellSymbols(
      symbols,
      Array.from({ length: count }, (_, at) => tape.get(from + at)),
    );
  const left = (start > first ? "…" : "") + spell(start, tape.head - start);
  const right = spell(tape.head, Math.min(last + 1 - tape.head, MAX_SPELLED_SYMBOLS + 1));
  return `${left} ${states[state]} ${right}`.trimStart();
}

/**
 * @param {Turing} machine
 * @param {HTMLElement} view
 * @returns {Player}
 */
function turingPlayer(machine, view) {
  const { symbols, alphabet } = machine;
  const run = hasTuringChoice(machine) ? runBranching : runDeterministic;
  const onlyComputes = machine.accept.length === 0 && machine.reject === null;
  /** @type {Player["begin"]} */
  const begin = (spelled) => {
    const word = spelled.map((symbol) => (symbol < symbols.length ? symbol : 0));
    const { verdict: found, moves } = run(machine, word);
    const verdict = found === "rejected" && onlyComputes ? "halts" : found;
    const room = Math.floor((view.parentElement?.clientWidth ?? 0) / TAPE_CELL_WIDTH);
    const width = Math.max(7, Math.min(room, Math.max(word.length + 4, 11)));
    let now = new TuringConfiguration(machine, word);
    // The cells stay where they are until the head comes near an edge.
    const firsts = now.tapes.map(() => -2);
    /** @type {(tape: TuringTape, index: number) => HTMLElement} */
    const draw = (tape, index) => {
      const first = Math.min(tape.head - 1, Math.max(firsts[index], tape.head + 2 - width));
      firsts[index] = Math.max(first, machine.oneWay ? 0 : -Infinity);
      const cells = Array.from({ length: width }, (_, at) => {
        const cell = firsts[index] + at;
        const kind = cell === tape.head ? "sb-head" : tape.get(cell) === 0 ? "sb-blank" : "";
        return element("span", { class: kind }, symbols[tape.get(cell)]);
      });
      return element(
        "div",
        { class: machine.oneWay && firsts[index] === 0 ? "sb-cells sb-end" : "sb-cells" },
        ...cells,
      );
    };
    /** @param {number} step */
    const show = (step) => {
      if (step < now.steps) now = new TuringConfiguration(machine, word);
      while (now.steps < step) now.take(moves[now.steps]);
      view.replaceChildren(...now.tapes.map(draw));
      const text = now.tapes.map((tape) => spellTape(machine, tape, now.state)).join(" | ");
      return machineMoment(machine, moves, step, text, { verdict, ending: machineWords[verdict] });
    };
    return { last: moves.length, show };
  };
  return { alphabet, spellings: [...symbols, ...BLANK_SPELLINGS], begin };
}

/**
 * @param {Transducer} machine
 * @param {HTMLElement} view
 * @returns {Player}
 */
function transducerPlayer(machine, view) {
  const { alphabet, symbols, states, start } = machine;
  /** @type {Player["begin"]} */
  const begin = (word, go) => {
    /** @type {Transducer["moves"]} */
    const moves = [];
    for (const symbol of word) {
      const move = machine.moves.find(
        ([from, read]) => from === (moves.at(-1)?.[3] ?? start) && read === symbol,
      );
      if (!move) break;
      moves.push(move);
    }
    const outcome =
      moves.length < word.length
        ? { verdict: "rejected", ending: machineWords.stuck(alphabet[word[moves.length]]) }
        : { verdict: "halts", ending: "" };
    const tape = element("div", { class: "sb-tape" });
    view.replaceChildren(tape);
    const markRead = showWord(
      tape,
      word.map((symbol) => alphabet[symbol]),
      go,
    );
    /** @param {number} step */
    const show = (step) => {
      markRead(step);
      const written = [...machine.first, ...moves.slice(0, step).flatMap((move) => move[2])];
      const names = written.map((symbol) => symbols[symbol]);
      const output = names.join(names.every((name) => [...name].length === 1) ? "" : " ") || machine.epsilon;
      const now = machineWords.writing(states[moves[step - 1]?.[3] ?? start], output);
      return machineMoment(machine, moves, step, now, outcome);
    };
    return { last: moves.length, show };
  };
  return { alphabet, begin };
}

for (const [key, player] of Object.entries({
  pda: pdaPlayer,
  turing: turingPlayer,
  transducer: transducerPlayer,
})) {
  for (const figure of all(`.sb-figure[data-${key}]`)) {
    const view = element("div", { class: `sb-view sb-view-${key}`, "aria-hidden": "true" });
    addControls(figure, view, () => player(JSON.parse(figure.dataset[key] ?? ""), view));
  }
}
