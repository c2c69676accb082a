// Searches the branches of a nondeterministic Turing machine, as src/theory/turing/branching.rs does.

/** On all the branches of a nondeterministic machine together. */
const MAX_BRANCHING_STEPS = 100_000;

/**
 * The states that have a move on the blank, and whose moves on it all go one way to such states.
 * @param {Turing} machine
 * @param {TuringChoices} choices
 * @param {number} offset
 * @returns {Set<number>}
 */
function blankWalkers(machine, choices, offset) {
  const walkers = new Set(machine.tapes > 1 || (machine.oneWay && offset < 0) ? [] : machine.states.keys());
  for (let size = -1; size !== walkers.size;) {
    size = walkers.size;
    for (const state of walkers) {
      const moves = choices(state, [0]);
      const goesOn =
        moves.length > 0 && moves.every(([, [action], to]) => action[2] === offset && walkers.has(to));
      if (!goesOn) walkers.delete(state);
    }
  }
  return walkers;
}

/**
 * @typedef {object} TuringNode
 * @property {number} state
 * @property {number[][]} tapes For each, the numbers of the lists left of the head and from it. 0 is the empty list.
 * @property {[TuringMove, TuringNode]} [origin]
 * @property {[TuringMove, TuringNode][]} links
 * @property {boolean} isWalking Whether every branch from it walks over blanks for ever.
 */

/**
 * Breadth first.
 * @param {Turing} machine
 * @param {number[]} word
 * @returns {TuringRun}
 */
function runBranching(machine, word) {
  const choices = turingChoices(machine);
  const [rightwards, leftwards] = [1, -1].map((offset) => blankWalkers(machine, choices, offset));
  const lists = [[0, 0]];
  /** @type {Map<number, number>} */
  const listIds = new Map();
  /** @type {(first: number, rest: number, isEndless?: boolean) => number} */
  const join = (first, rest, isEndless = true) => {
    const key = rest * machine.symbols.length + first;
    if (isEndless && key === 0) return 0;
    const list = listIds.get(key) ?? lists.push([first, rest]) - 1;
    listIds.set(key, list);
    return list;
  };
  /** @type {(tape: number[], action: TuringAction) => number[]} */
  const act = ([left, here], [, write, offset]) => {
    const [written, right] = [write ?? lists[here][0], lists[here][1]];
    if (offset > 0) return [join(written, left, !machine.oneWay), right];
    if (offset === 0 || (machine.oneWay && left === 0)) return [left, join(written, right)];
    return [lists[left][1], join(lists[left][0], join(written, right))];
  };
  /** In the order found. @type {Map<string, TuringNode>} */
  const nodes = new Map();
  /** @type {TuringNode} */
  let newest;
  /** @type {(state: number, tapes: number[][], origin?: [TuringMove, TuringNode]) => TuringNode} */
  const intern = (state, tapes, origin) => {
    const [key, [left, here]] = [`${state} ${tapes}`, tapes[0]];
    const isWalking =
      (rightwards.has(state) && here === 0) || (leftwards.has(state) && left + lists[here][0] === 0);
    const node = nodes.get(key) ?? (newest = { state, tapes, origin, links: [], isWalking });
    nodes.set(key, node);
    return node;
  };
  /** @param {TuringNode} node */
  const wayTo = (node) => {
    const way = [];
    for (let at = node; at.origin; at = at.origin[1]) way.push(at.origin[0]);
    return way.reverse();
  };

  const first = word.reduceRight((rest, symbol) => join(symbol, rest), 0);
  const root = intern(
    machine.start,
    Array.from({ length: machine.tapes }, (_, tape) => [0, tape === 0 ? first : 0]),
  );
  newest = root;
  let stepsLeft = Math.min(machine.limit, MAX_BRANCHING_STEPS);
  let deadEnd = root;
  if (machine.accept.includes(root.state)) return { verdict: "accepted", moves: [] };
  for (const node of nodes.values()) {
    const scanned = node.tapes.map(([, here]) => lists[here][0]);
    for (const move of node.isWalking ? [] : choices(node.state, scanned)) {
      if (stepsLeft-- === 0) return { verdict: "undecided", moves: wayTo(newest) };
      const tapes = node.tapes.map((tape, index) => act(tape, move[1][index]));
      node.links.push([move, intern(move[2], tapes, [move, node])]);
      if (machine.accept.includes(move[2])) return { verdict: "accepted", moves: wayTo(newest) };
    }
    if (node.links.length === 0) deadEnd = node;
  }
  const endless = endlessBranch(root, choices);
  return endless ? { verdict: "loops", moves: endless } : { verdict: "rejected", moves: wayTo(deadEnd) };
}

/**
 * A branch that comes round to where it has been, or to a state that it has been in on its walk.
 * @param {TuringNode} root
 * @param {TuringChoices} choices
 * @returns {TuringMove[] | undefined}
 */
function endlessBranch(root, choices) {
  /** Whether each node that has been entered is still on the branch. */
  const isOpen = new Map([[root, true]]);
  const branch = [{ node: root, tried: 0 }];
  const way = () =>
    branch.filter(({ tried }) => tried > 0).map(({ node, tried }) => node.links[tried - 1][0]);
  for (let top = branch.at(-1); top; top = branch.at(-1)) {
    if (top.node.isWalking) {
      const moves = way();
      for (let { state } = top.node, seen = new Set(); !seen.has(state); state = moves[moves.length - 1][2]) {
        seen.add(state);
        moves.push(choices(state, [0])[0]);
      }
      return moves;
    }
    const next = top.node.links[top.tried++]?.[1];
    if (!next) {
      isOpen.set(top.node, false);
      branch.pop();
    } else if (isOpen.get(next)) return way();
    else if (!isOpen.has(next)) {
      isOpen.set(next, true);
      branch.push({ node: next, tried: 0 });
    }
  }
  return undefined;
}
