// Finds the run of a pushdown automaton, by the same search as src/theory/pushdown/search.rs, whose
// words these are. It is exact even where ε-moves push for ever.

/**
 * @typedef {[from: number, read: number[], pop: number[], push: number[], to: number]} PdaMove
 * @typedef {object} Pda
 * @property {string[]} states
 * @property {string[]} alphabet
 * @property {string[]} symbols Those of the stack.
 * @property {number} start
 * @property {number[]} accept
 * @property {number[]} stack
 * @property {"final" | "empty" | "both" | "either"} by
 * @property {string} epsilon
 * @property {PdaMove[]} moves
 *
 * @typedef {{state: number, read: number, stack: number[]}} PdaConfiguration The top is last.
 * @typedef {{effect: "read" | "pop" | "push" | "", symbol: number, to: number, move?: PdaMove}} PdaOperation
 * @typedef {{symbol: number, moves: number, callers: PdaExit[], pops: PdaExit[], items: Map<number, PdaItem>}} PdaFrame
 * @typedef {{item: PdaItem, operation: PdaOperation}} PdaExit
 * @typedef {{id: number, frame: PdaFrame, point: number, position: number, moves: number, origin: PdaExit[], isSettled?: boolean}} PdaItem
 *   Its origin is nothing if it opens its frame, an exit at its own level, or a push and a pop.
 */

const MAX_PDA_OFFERS = 1_000_000;
const MAX_PDA_OPERATIONS = 400_000;
const MAX_PDA_ENDINGS = 200;

/**
 * For each point, its operations. The point after the states pushes the initial stack.
 * @param {Pda} pda
 * @returns {PdaOperation[][]}
 */
function cutIntoOperations(pda) {
  /** @type {PdaOperation[][]} */
  const leaving = [...pda.states, ""].map(() => []);
  /** @type {PdaMove} */
  const setUp = [pda.states.length, [], [], pda.stack, pda.start];
  for (const move of [setUp, ...pda.moves]) {
    const [from, read, pop, push, to] = move;
    /** @type {(effect: PdaOperation["effect"], symbols: number[]) => PdaOperation[]} */
    const each = (effect, symbols) => symbols.map((symbol) => ({ effect, symbol, to }));
    const chain = [...each("read", read), ...each("pop", pop), ...each("push", [...push].reverse())];
    const last = chain.pop() ?? { effect: "", symbol: 0, to };
    let point = from;
    for (const operation of chain) {
      leaving[point].push({ ...operation, to: leaving.length });
      point = leaving.push([]) - 1;
    }
    leaving[point].push(move === setUp ? last : { ...last, move });
  }
  return leaving;
}

/** Gives back its items by their totals, and then by their age. */
class PdaAgenda {
  /** @type {[total: number, item: PdaItem][]} */
  heap = [];

  /** @type {(one: number, other: number) => boolean} */
  swapIfBefore = (one, other) => {
    const [a, b] = [this.heap[one], this.heap[other]];
    if (!this.isBefore(one, other)) return false;
    [this.heap[one], this.heap[other]] = [b, a];
    return true;
  };

  /** @type {(one: number, other: number) => boolean} */
  isBefore = (one, other) => {
    const [a, b] = [this.heap[one], this.heap[other]];
    return a !== undefined && (a[0] === b[0] ? a[1].id < b[1].id : a[0] < b[0]);
  };

  /** @param {PdaItem} item */
  add(item) {
    let at = this.heap.push([item.frame.moves + item.moves, item]) - 1;
    while (at > 0 && this.swapIfBefore(at, (at - 1) >> 1)) at = (at - 1) >> 1;
  }

  /** @returns {PdaItem | undefined} */
  take() {
    const [first, last] = [this.heap[0], this.heap.pop()];
    if (last && this.heap.length > 0) this.heap[0] = last;
    for (let at = 0, child = 1; child < this.heap.length; at = child, child = 2 * child + 1) {
      if (this.isBefore(child + 1, child)) child += 1;
      if (!this.swapIfBefore(child, at)) break;
    }
    return first?.[1];
  }
}

/**
 * The item that ends a shortest accepting run, or else one that reads furthest.
 * @param {Pda} pda
 * @param {number[]} word
 * @returns {{accepted: boolean, last: PdaItem} | undefined} Nothing if the search is too large.
 */
function searchPda(pda, word) {
  const leaving = cutIntoOperations(pda);
  const agenda = new PdaAgenda();
  /** @type {(symbol: number, moves: number) => PdaFrame} */
  const newFrame = (symbol, moves) => ({ symbol, moves, callers: [], pops: [], items: new Map() });
  const ground = newFrame(-1, 0);
  /** @type {Map<string, PdaFrame>} */
  const frames = new Map();
  let offers = 0;
  /** @type {(exit: PdaExit) => number} */
  const through = ({ item, operation }) => item.moves + (operation.move ? 1 : 0);
  /** @type {(frame: PdaFrame, point: number, position: number, ...origin: PdaExit[]) => void} */
  const offer = (frame, point, position, ...origin) => {
    offers += 1;
    const moves = origin.reduce((sum, exit) => sum + through(exit), 0);
    const key = position * leaving.length + point;
    const known = frame.items.get(key);
    if (known && (known.isSettled || known.moves <= moves)) return;
    const item = Object.assign(known ?? { id: offers, frame, point, position }, { moves, origin });
    frame.items.set(key, item);
    agenda.add(item);
  };
  /** @type {(push: PdaExit, pop: PdaExit) => void} */
  const comeBack = (push, pop) => offer(push.item.frame, pop.operation.to, pop.item.position, push, pop);
  /** @param {PdaExit} exit */
  const follow = (exit) => {
    const { frame, position } = exit.item;
    const { effect, symbol, to } = exit.operation;
    if (effect === "") offer(frame, to, position, exit);
    else if (effect === "read" && word[position] === symbol) offer(frame, to, position + 1, exit);
    else if (effect === "pop" && frame.symbol === symbol) {
      frame.pops.push(exit);
      for (const caller of frame.callers) comeBack(caller, exit);
    } else if (effect === "push") {
      const key = `${symbol} ${to} ${position}`;
      const above = frames.get(key) ?? newFrame(symbol, frame.moves + through(exit));
      frames.set(key, above);
      if (above.callers.push(exit) === 1) offer(above, to, position);
      for (const pop of above.pops) comeBack(exit, pop);
    }
  };

  offer(ground, pda.states.length, 0);
  /** @type {PdaItem | undefined} */
  let furthest;
  for (let item = agenda.take(); item; item = agenda.take()) {
    if (offers > MAX_PDA_OFFERS) return undefined;
    if (item.isSettled) continue;
    item.isSettled = true;
    if (item.point < pda.states.length) {
      const [final, empty] = [pda.accept.includes(item.point), item.frame === ground];
      const accepts = { final, empty, both: final && empty, either: final || empty }[pda.by];
      if (accepts && item.position === word.length) return { accepted: true, last: item };
      if (!furthest || item.position > furthest.position) furthest = item;
    }
    for (const operation of leaving[item.point]) follow({ item, operation });
  }
  return furthest && { accepted: false, last: furthest };
}

/**
 * @param {PdaItem} last
 * @returns {PdaMove[] | undefined} Nothing if the run is too long.
 */
function unfoldPdaRun(last) {
  /** @type {PdaMove[]} */
  const moves = [];
  /** @type {PdaExit[]} */
  const entered = [];
  for (let item = last, count = 0; count < MAX_PDA_OPERATIONS; count += 1) {
    if (item.origin.length === 2) entered.push(item.origin[0]);
    const exit = item.origin.at(-1) ?? entered.pop() ?? item.frame.callers[0];
    if (!exit) return moves.reverse();
    if (exit.operation.move) moves.push(exit.operation.move);
    item = exit.item;
  }
  return undefined;
}

/**
 * @param {PdaConfiguration} now
 * @param {PdaMove} move One that it allows.
 * @returns {PdaConfiguration} The same object, changed.
 */
function takePdaMove(now, [, read, pop, push, to]) {
  now.stack.splice(now.stack.length - pop.length, pop.length, ...[...push].reverse());
  return Object.assign(now, { state: to, read: now.read + read.length });
}

/** @type {(pda: Pda) => PdaConfiguration} */
const firstPdaConfiguration = (pda) => ({ state: pda.start, read: 0, stack: [...pda.stack].reverse() });

/**
 * The fewest further moves that leave no move to take, if those are few.
 * @param {Pda} pda
 * @param {number[]} word
 * @param {PdaConfiguration} from
 * @returns {PdaMove[]}
 */
function wayToDeadEnd(pda, word, from) {
  const seen = new Set([JSON.stringify(from)]);
  /** @type {[PdaConfiguration, PdaMove[]][]} */
  const ways = [[from, []]];
  for (const [now, way] of ways) {
    const choices = pda.moves.filter(
      ([state, read, pop]) =>
        state === now.state &&
        read.every((symbol, at) => word[now.read + at] === symbol) &&
        pop.every((symbol, depth) => now.stack.at(-1 - depth) === symbol),
    );
    if (choices.length === 0) return way;
    for (const move of choices.slice(0, Math.max(0, MAX_PDA_ENDINGS - seen.size))) {
      const next = takePdaMove({ ...now, stack: [...now.stack] }, move);
      if (seen.size < seen.add(JSON.stringify(next)).size) ways.push([next, [...way, move]]);
    }
  }
  return [];
}

/**
 * @param {Pda} pda
 * @param {number[]} word
 * @returns {{verdict: "accepted" | "rejected" | "undecided", moves?: PdaMove[]}} With no moves if they are too many.
 */
function runPda(pda, word) {
  const found = searchPda(pda, word);
  if (!found) return { verdict: "undecided" };
  const moves = unfoldPdaRun(found.last);
  if (found.accepted) return { verdict: "accepted", moves };
  moves?.push(...wayToDeadEnd(pda, word, moves.reduce(takePdaMove, firstPdaConfiguration(pda))));
  return { verdict: "rejected", moves };
}
