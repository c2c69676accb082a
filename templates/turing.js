// Finds the run of a Turing machine, by the same rounds and proofs as src/theory/turing/.

/**
 * @typedef {[read: number | null, write: number | null, offset: number]} TuringAction Null is any symbol.
 * @typedef {[from: number, actions: TuringAction[], to: number]} TuringMove
 * @typedef {object} Turing
 * @property {string[]} states
 * @property {string[]} alphabet
 * @property {string[]} symbols Those of the tape. The first is the blank.
 * @property {number} tapes
 * @property {boolean} oneWay
 * @property {number} start
 * @property {number[]} accept
 * @property {number | null} reject
 * @property {number} limit
 * @property {TuringMove[]} moves
 *
 * @typedef {{verdict: "accepted" | "rejected" | "loops" | "undecided", moves: TuringMove[]}} TuringRun
 * @typedef {(state: number, scanned: number[]) => TuringMove[]} TuringChoices
 */

const MAX_TURING_STEPS = 1_000_000;
const MAX_WATCHED_STEPS = 1_000;

class TuringTape {
  head = 0;
  /** Cells -1, -2, … @type {number[]} */
  left = [];

  /** @param {number[]} right Cells 0, 1, … */
  constructor(right) {
    this.right = [...right];
  }

  /** @type {(cell: number) => number} */
  get = (cell) => (cell < 0 ? this.left[-1 - cell] : this.right[cell]) ?? 0;

  /** @param {number} symbol */
  write(symbol) {
    if (this.head < 0) this.left[-1 - this.head] = symbol;
    else this.right[this.head] = symbol;
  }

  /** @returns {[first: number, last: number]} Of the cells that are not blank, with the head's. */
  extent() {
    let [first, last] = [-this.left.length, Math.max(this.head, this.right.length - 1)];
    first = Math.min(first, this.head);
    while (first < this.head && this.get(first) === 0) first += 1;
    while (last > this.head && this.get(last) === 0) last -= 1;
    return [first, last];
  }

  copy() {
    return Object.assign(new TuringTape(this.right), { left: [...this.left], head: this.head });
  }
}

class TuringConfiguration {
  steps = 0;

  /**
   * @param {Turing} machine
   * @param {number[]} word
   */
  constructor(machine, word) {
    this.machine = machine;
    this.state = machine.start;
    this.tapes = Array.from({ length: machine.tapes }, (_, tape) => new TuringTape(tape === 0 ? word : []));
  }

  scanned() {
    return this.tapes.map((tape) => tape.get(tape.head));
  }

  /** @param {TuringMove} move */
  take([, actions, to]) {
    for (let index = 0; index < actions.length; index += 1) {
      const [tape, action] = [this.tapes[index], actions[index]];
      tape.write(action[1] ?? tape.get(tape.head));
      tape.head = Math.max(tape.head + action[2], this.machine.oneWay ? 0 : -Infinity);
    }
    this.state = to;
    this.steps += 1;
  }

  copy() {
    const { state, steps, tapes } = this;
    const copied = { state, steps, tapes: tapes.map((tape) => tape.copy()) };
    return Object.assign(new TuringConfiguration(this.machine, []), copied);
  }
}

/** @type {(machine: Turing, state: number) => boolean} */
const isHalting = (machine, state) => machine.accept.includes(state) || machine.reject === state;
/** @type {(move: TuringMove) => boolean} */
const namesItsSymbols = ([, actions]) => actions.every(([read]) => read !== null);

/**
 * @param {Turing} machine
 * @returns {TuringChoices}
 */
function turingChoices(machine) {
  const { moves, reject, symbols } = machine;
  /** @type {Map<number | string, TuringMove[]>} */
  const known = new Map();
  /** @type {TuringChoices} */
  const find = (state, scanned) => {
    if (isHalting(machine, state)) return [];
    const fitting = moves.filter(
      ([from, actions]) =>
        from === state && actions.every(([read], tape) => (read ?? scanned[tape]) === scanned[tape]),
    );
    if (fitting.length === 0 && reject !== null) return [[state, scanned.map(() => [null, null, 1]), reject]];
    return fitting.some(namesItsSymbols) ? fitting.filter(namesItsSymbols) : fitting;
  };
  return (state, scanned) => {
    const key = scanned.length === 1 ? state * symbols.length + scanned[0] : `${state} ${scanned}`;
    const choices = known.get(key) ?? find(state, scanned);
    if (!known.has(key)) known.set(key, choices);
    return choices;
  };
}

/** @type {(machine: Turing) => boolean} */
function hasTuringChoice(machine) {
  const live = machine.moves.filter(([from]) => !isHalting(machine, from));
  /** @type {(one: TuringMove, other: TuringMove) => boolean} */
  const overlap = (one, other) =>
    one[0] === other[0] &&
    namesItsSymbols(one) === namesItsSymbols(other) &&
    one[1].every(([read], tape) => read === null || (other[1][tape][0] ?? read) === read);
  return live.some((one, at) => live.some((other, before) => before < at && overlap(one, other)));
}

/**
 * Takes steps, and stops at the first configuration that proves that the run never ends.
 * @param {TuringConfiguration} now
 * @param {() => TuringMove | undefined} next The move to take, if any.
 * @param {{until: number, earliest?: number, mayDrift: boolean}} bounds
 * @returns {boolean} Whether there was one.
 */
function watchForLoop(now, next, { until, earliest = 0, mayDrift }) {
  const { state, machine } = now;
  const watched = now.tapes.map((tape) => {
    const [first, last] = tape.extent();
    return { tape, earlier: tape.copy(), first, last, low: tape.head, high: tape.head, metEnd: false };
  });
  /** @param {(typeof watched)[0]} one */
  const recurs = ({ tape, earlier, first, last, low, high, metEnd }) => {
    const drift = tape.head - earlier.head;
    const isClear = drift > 0 ? !metEnd && last <= high : !machine.oneWay && first >= low;
    if (drift !== 0 && !(mayDrift && isClear)) return false;
    for (let cell = low; cell <= high; cell += 1)
      if (earlier.get(cell) !== tape.get(cell + drift)) return false;
    return true;
  };
  for (let move; now.steps < until && (move = next());) {
    for (let index = 0; index < watched.length; index += 1) {
      const one = watched[index];
      one.low = Math.min(one.low, one.tape.head);
      one.high = Math.max(one.high, one.tape.head);
      one.metEnd ||= machine.oneWay && one.tape.head + move[1][index][2] < 0;
    }
    now.take(move);
    if (now.state === state && now.steps >= earliest && watched.every(recurs)) return true;
  }
  return false;
}

/**
 * @param {Turing} machine
 * @param {number[]} word
 * @returns {TuringRun}
 */
function runDeterministic(machine, word) {
  const choices = turingChoices(machine);
  const limit = Math.min(machine.limit, MAX_TURING_STEPS);
  const now = new TuringConfiguration(machine, word);
  /** @type {TuringMove[]} */
  const moves = [];
  const next = () => {
    const [move] = choices(now.state, now.scanned());
    if (move) moves.push(move);
    return move;
  };
  let roundEnd = Math.min(128, Math.floor(limit / 2));
  for (let mayDrift = false; ; mayDrift = !mayDrift) {
    const since = now.steps;
    const until = mayDrift ? Math.min(roundEnd, since + MAX_WATCHED_STEPS) : roundEnd;
    if (watchForLoop(now, next, { until, mayDrift })) {
      return { verdict: "loops", moves: toFirstLoop(new TuringConfiguration(machine, word), moves, since) };
    }
    if (choices(now.state, now.scanned()).length === 0) {
      return { verdict: machine.accept.includes(now.state) ? "accepted" : "rejected", moves };
    }
    if (now.steps === limit) return { verdict: "undecided", moves };
    if (!mayDrift) roundEnd = Math.min(2 * roundEnd + 1, limit);
  }
}

/**
 * @param {TuringConfiguration} low The first configuration.
 * @param {TuringMove[]} moves
 * @param {number} since From where they are known to repeat.
 * @returns {TuringMove[]} Those up to the first proof of that.
 */
function toFirstLoop(low, moves, since) {
  const period = moves.length - since;
  while (low.steps < since) {
    const middle = low.copy();
    while (middle.steps < (low.steps + since) >> 1) middle.take(moves[middle.steps]);
    const [later, end] = [middle.copy(), middle.steps + period];
    if (watchForLoop(later, () => moves[later.steps], { until: end, earliest: end, mayDrift: true })) {
      since = middle.steps;
    } else {
      middle.take(moves[middle.steps]);
      low = middle;
    }
  }
  return moves.slice(0, since + period);
}
