// Steps through the trace of a parser, on the page's word or on one that the reader types.
//
// Symbols are codes: the terminals, the end marker, then the nonterminals. Turn n is what the parser
// does in frame n, which is row n of the trace.

/**
 * @typedef {[symbol: number, operation: number, operand: number, isConflict: number]} TableEntry
 * @typedef {[operation: number, operand: number, row?: number, column?: number, isConflict?: number]} Turn
 * @typedef {object} Parser
 * @property {"lr" | "ll" | "given"} kind One that is "given" has no table, and only the page's word.
 * @property {string} table The `data-parsing` of its table on the page.
 * @property {string[]} terminals
 * @property {[text: string, tag?: "i" | "b" | "sub" | "sup"][][]} labels
 * @property {string} gap
 * @property {string} epsilon
 * @property {number[][]} productions Each head, and then its body.
 * @property {number[]} word
 * @property {TableEntry[][]} rows A goto is a shift of a nonterminal.
 * @property {Turn[]} moves
 * @property {number} start
 * @property {string[]} [states]
 * @property {boolean} [reducesToAccept]
 * @property {number} [firstRow]
 * @property {number} [marker] The end marker, if it is a terminal.
 *
 * @typedef {{symbol: number, children: Sprout[], born: number, state?: number}} Sprout
 * A node of the tree, with the frame that first has it. The symbol ε is -1.
 * @typedef {{stack: Sprout[], read: number, turn: Turn, goto?: number}} Frame
 * @typedef {{frames: Frame[], roots: Sprout[]}} ParserRun
 */

const [SHIFT, REDUCE, ACCEPT, EXPAND, FAIL, MATCH, GIVE_UP] = [0, 1, 2, 3, 4, 5, 6];
/** A parser that is decided at conflicts may never end. */
const MOST_TURNS = 1000;
const SPROUT = { gap: 18, level: 46, margin: 14, clearance: 11 };

const PARSER_ENGLISH = {
  begin: "▷ Step through",
  other: "or try another word",
  word: "A word to parse",
  close: "Stop stepping (Escape)",
  headings: ["Stack", "Input", "Action"],
  actions: ["shift ", "reduce by ", "accept", "expand ", "error", "match ", "stopped: too many steps"],
  goto: ", and go to ",
  conflict: " (chosen at a conflict)",
  expected: ": expected ",
  comma: ", ",
  /** @type {(symbol: string) => string} */
  unknown: (symbol) => `“${symbol}” is not a terminal`,
};

/** @type {typeof PARSER_ENGLISH} */
const PARSER_CHINESE = {
  begin: "▷ 单步演示",
  other: "或输入别的串",
  word: "要分析的串",
  close: "结束演示（Esc）",
  headings: ["栈", "剩余输入串", "动作"],
  actions: ["移进 ", "归约 ", "接受", "展开 ", "出错", "匹配 ", "步数过多，已停止"],
  goto: "，转到 ",
  conflict: "（冲突处的选择）",
  expected: "：此处应为 ",
  comma: "、",
  unknown: (symbol) => `“${symbol}”不是终结符`,
};

const parserWords = document.documentElement.lang.startsWith("zh") ? PARSER_CHINESE : PARSER_ENGLISH;

/** @type {(parser: Parser, row: number, symbol: number) => Turn} */
function readCell(parser, row, symbol) {
  const [, operation, operand, isConflict] = parser.rows[row].find(([own]) => own === symbol) ?? [
    0,
    FAIL,
    0,
    0,
  ];
  return [operation, operand, row, symbol, isConflict];
}

/** @type {(parser: Parser, word: number[]) => ParserRun} */
function parseBottomUp(parser, word) {
  const end = parser.terminals.length;
  /** @type {Sprout[]} */
  const stack = [];
  /** @type {Frame[]} */
  const frames = [];
  const top = () => stack.at(-1)?.state ?? 0;
  for (let read = 0; frames.length < MOST_TURNS;) {
    const turn =
      parser.kind === "lr" ? readCell(parser, top(), word[read] ?? end) : parser.moves[frames.length];
    const [operation, operand] = turn;
    const born = frames.push({ stack: [...stack], read, turn });
    if (operation === SHIFT) stack.push({ symbol: word[read++], children: [], born, state: operand });
    if (operation === REDUCE || (operation === ACCEPT && parser.reducesToAccept)) {
      const [symbol, ...body] = parser.productions[operand];
      const children = stack.splice(stack.length - body.length);
      const goto = parser.kind === "lr" && operation === REDUCE ? readCell(parser, top(), symbol) : [SHIFT];
      // LR(0) may reduce to the goal before the word is over.
      if (goto[0] === FAIL) {
        turn[0] = FAIL;
        return { frames, roots: [...stack, ...children] };
      }
      const node = { symbol, children, born: operation === ACCEPT ? born - 1 : born, state: goto[1] };
      if (body.length === 0) children.push({ symbol: -1, children: [], born: node.born });
      stack.push(node);
      frames[born - 1].goto = node.state;
    }
    if (operation === ACCEPT || operation === FAIL) return { frames, roots: stack };
  }
  frames[frames.length - 1].turn = [GIVE_UP, 0];
  return { frames, roots: [] };
}

/** @type {(parser: Parser, word: number[]) => ParserRun} */
function parseTopDown(parser, word) {
  const end = parser.terminals.length;
  /** @type {Sprout[]} */
  const roots = [{ symbol: parser.start, children: [], born: 0 }];
  const stack = [...roots];
  /** @type {Frame[]} */
  const frames = [];
  for (let read = 0; frames.length < MOST_TURNS;) {
    const [top, next] = [stack.at(-1), word[read] ?? end];
    /** @type {Turn} */
    let turn = [FAIL, 0];
    if (top && top.symbol > end) turn = readCell(parser, top.symbol - end - 1, next);
    else if ((top?.symbol ?? end) === next) turn = [top ? MATCH : ACCEPT, next];
    const born = frames.push({ stack: [...stack], read, turn });
    if (!top || turn[0] === FAIL) return { frames, roots };
    stack.pop();
    if (turn[0] === MATCH) read += 1;
    else {
      const body = parser.productions[turn[1]].slice(1).map((symbol) => ({ symbol, children: [], born }));
      top.children = body.length > 0 ? body : [{ symbol: -1, children: [], born }];
      stack.push(...[...body].reverse());
    }
  }
  frames[frames.length - 1].turn = [GIVE_UP, 0];
  return { frames, roots: [] };
}

/** @type {(parser: Parser, symbols: number[], gap?: string) => (Node | string)[]} */
function typesetSymbols(parser, symbols, gap = parser.gap) {
  return symbols.flatMap((symbol, at) => {
    const pieces = parser.labels[symbol] ?? [[parser.epsilon]];
    return [at > 0 ? gap : "", ...pieces.map(([text, tag]) => (tag ? element(tag, {}, text) : text))];
  });
}

/**
 * The stack from its bottom, the input that is left, and the action.
 * @type {(parser: Parser, word: number[], frame: Frame) => (Node | string)[][]}
 */
function describeFrame(parser, word, { stack, read, turn, goto }) {
  const end = parser.marker ?? parser.terminals.length;
  const { states } = parser;
  const entries = [{ symbol: end, state: 0 }, ...stack].flatMap(({ symbol, state }) => [
    ...typesetSymbols(parser, [symbol]),
    states ? element("sub", { class: "sb-stacked-state" }, states[state ?? 0]) : "",
    " ",
  ]);
  const [operation, operand, row, , isConflict] = turn;
  /** @type {(Node | string)[]} */
  const action = [parserWords.actions[operation]];
  if (operation === SHIFT && states) action.push(states[operand]);
  if (operation === MATCH) action.push(...typesetSymbols(parser, [operand]));
  if (operation === REDUCE || operation === EXPAND) {
    const [head, ...body] = parser.productions[operand];
    action.push(
      ...typesetSymbols(parser, [head]),
      " → ",
      ...typesetSymbols(parser, body.length ? body : [-1]),
    );
  }
  if (states && goto && operation === REDUCE) action.push(parserWords.goto, states[goto]);
  if (operation === FAIL && parser.kind !== "given") {
    const filled =
      row === undefined ? [stack.at(-1)?.symbol ?? end] : parser.rows[row].map(([symbol]) => symbol);
    const expected = filled.filter((symbol) => symbol <= end && symbol !== (word[read] ?? end));
    if (expected.length)
      action.push(parserWords.expected, ...typesetSymbols(parser, expected, parserWords.comma));
  }
  if (isConflict) action.push(parserWords.conflict);
  return [entries, typesetSymbols(parser, [...word.slice(read), end], " "), action];
}

/** @type {(tag: string, attributes: Record<string, string | number>, parent?: Element) => SVGElement} */
function svgElement(tag, attributes, parent) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  parent?.append(made);
  return made;
}

/**
 * Draws the whole tree in `box`, so that no node moves as it grows. Each node has the frame of its birth.
 * @type {(parser: Parser, roots: Sprout[], box: HTMLElement) => void}
 */
function drawSprouts(parser, roots, box) {
  const pen = /** @type {CanvasRenderingContext2D} */ (element("canvas").getContext("2d"));
  pen.font = `bold ${getComputedStyle(box).fontSize} ${getComputedStyle(box).fontFamily}`;
  const picture = svgElement("svg", { "aria-hidden": "true" });
  let height = 0;
  /** @type {(node: Sprout, left: number, y: number) => {x: number, right: number}} */
  const place = (node, left, y) => {
    const pieces = parser.labels[node.symbol] ?? [[parser.epsilon]];
    const width = pen.measureText(pieces.map(([text]) => text).join("")).width + SPROUT.gap;
    let right = left;
    const below = node.children.map((child) => {
      const placed = place(child, right, y + SPROUT.level);
      right = placed.right;
      return placed.x;
    });
    const x = Math.max(left + width / 2, below.length ? (below[0] + below[below.length - 1]) / 2 : 0);
    const group = svgElement("g", { class: "sb-sprout", "data-born": node.born }, picture);
    const text = svgElement("text", { x, y }, group);
    for (const [piece, tag] of pieces)
      svgElement("tspan", { class: `sb-${tag ?? "plain"}` }, text).append(piece);
    for (const [at, childX] of below.entries()) {
      const d = `M${x} ${y + SPROUT.clearance}L${childX} ${y + SPROUT.level - SPROUT.clearance}`;
      svgElement("path", { d, "data-born": Math.max(node.born, node.children[at].born) }, picture);
    }
    height = Math.max(height, y + SPROUT.margin);
    return { x, right: Math.max(right, x + width / 2) };
  };
  let width = 0;
  for (const root of roots) width = place(root, width, SPROUT.margin).right;
  picture.setAttribute("width", String(Math.ceil(width)));
  picture.setAttribute("height", String(height));
  box.replaceChildren(picture);
}

/** @type {(box: HTMLElement, shown: Element | null | undefined) => void} */
function scrollSidewaysTo(box, shown) {
  if (!shown) return;
  const [outer, inner] = [box.getBoundingClientRect(), shown.getBoundingClientRect()];
  if (inner.left < outer.left || inner.right > outer.right)
    box.scrollLeft += inner.left - outer.left - outer.width / 2;
}

/**
 * Lights a turn's cell and its set. The table is likely out of sight, so `box` gets a copy of the row.
 * @type {(table: HTMLTableElement, turn: Turn | undefined, box: HTMLElement) => void}
 */
function lightCell(table, turn, box) {
  for (const lit of all(".sb-in-use", table)) lit.classList.remove("sb-in-use");
  const [, , rowIndex = -1, symbol] = turn ?? [];
  const row = table.tBodies[0].rows[rowIndex];
  const column = JSON.parse(table.dataset.columns ?? "[]").indexOf(symbol);
  if (column >= 0) row?.cells[column + 1]?.classList.add("sb-in-use");
  const figure = document.querySelector(
    `.sb-figure[data-figure="${CSS.escape(table.dataset.lights ?? "")}"]`,
  );
  if (figure) light(figure, "sb-lit", JSON.parse(row?.dataset.states ?? "[]"));
  // A turn that reads no cell keeps the room, so that the tree does not jump.
  const cells = [...(row ?? table.tBodies[0].rows[0]).cells].map((cell) => {
    const copy = /** @type {HTMLElement} */ (cell.cloneNode(true));
    copy.style.width = `${cell.getBoundingClientRect().width}px`;
    return copy;
  });
  const parts = [table.tHead?.cloneNode(true) ?? "", element("tbody", {}, element("tr", {}, ...cells))];
  box.replaceChildren(element("table", { class: table.className }, ...parts));
  box.classList.toggle("sb-idle", !row);
  scrollSidewaysTo(box, box.querySelector(".sb-in-use"));
}

/** @type {(cells: (Node | string)[][], tag?: "td" | "th") => HTMLTableRowElement} */
function frameRow(cells, tag = "td") {
  return element("tr", {}, ...cells.map((cell) => element(tag, {}, ...cell)));
}

/** @param {HTMLElement} trace */
function addTraceStepper(trace) {
  /** @type {Parser} */
  const parser = JSON.parse(trace.dataset.parser ?? "");
  const isEarlier = (/** @type {Node} */ other) =>
    other.compareDocumentPosition(trace) & Node.DOCUMENT_POSITION_FOLLOWING;
  const tables = all(`table[data-parsing="${CSS.escape(parser.table)}"]`).filter(isEarlier);
  const table = /** @type {HTMLTableElement | undefined} */ (tables.at(-1));
  const ownRows = all("tbody tr", trace).slice(parser.firstRow ?? 0);

  const { input, next, bar, moveTo, onKey } = stepControls(
    { placeholder: parserWords.other, label: parserWords.word },
    go,
    stop,
  );
  input.hidden = parser.kind === "given";
  const begin = element("button", { type: "button", class: "sb-begin" }, parserWords.begin);
  bar.prepend(begin);
  bar.append(iconButton(parserWords.close, "M5 5l10 10M15 5l-10 10", stop));
  const [status, configuration] = [element("output"), element("div", { class: "sb-configuration" })];
  const [excerpt, tree, typed] = ["sb-excerpt", "sb-growing", "sb-typed"].map((name) =>
    element("div", { class: `sb-scroll ${name}` }),
  );
  const stepper = element(
    "div",
    { class: "sb-stepper sb-parser" },
    bar,
    status,
    configuration,
    excerpt,
    tree,
    typed,
  );
  trace.parentElement?.after(stepper);

  let [word, rows] = [parser.word, ownRows];
  /** Empty while there is no valid word. @type {Frame[]} */
  let frames = [];

  /** @param {number} wanted */
  function go(wanted) {
    const position = moveTo(wanted, frames.length - 1);
    const frame = frames[position];
    for (const row of new Set([...ownRows, ...rows]))
      row.classList.toggle("sb-in-use", frame !== undefined && row === rows[position]);
    if (table) lightCell(table, frame?.turn, excerpt);
    stepper.classList.toggle("sb-wordless", !frame);
    if (!frame) return;
    const [stack, rest, action] = describeFrame(parser, word, frame);
    configuration.replaceChildren(element("span", {}, ...stack), element("span", {}, ...rest));
    status.replaceChildren(...action);
    status.dataset.verdict =
      { [ACCEPT]: "accepted", [FAIL]: "rejected", [GIVE_UP]: "invalid" }[frame.turn[0]] ?? "";
    for (const part of all("[data-born]", tree)) {
      part.classList.toggle("sb-unborn", Number(part.dataset.born) > position);
      part.classList.toggle("sb-lit", Number(part.dataset.born) === position);
    }
    scrollSidewaysTo(tree, tree.querySelector(".sb-sprout.sb-lit"));
  }

  function restart() {
    const isOwn = input.value.trim() === "";
    const marker = parser.labels[parser.terminals.length][0][0];
    const text = input.value.trim();
    const split = splitWord(text.endsWith(marker) ? text.slice(0, -marker.length) : text, parser.terminals);
    word = isOwn ? parser.word : split.symbols;
    const run = (parser.kind === "ll" ? parseTopDown : parseBottomUp)(parser, word);
    frames = split.unknown ? [] : run.frames;
    stepper.classList.add("sb-running");
    drawSprouts(parser, run.roots, tree);
    // A run that was given up has a thousand rows, and none worth reading.
    const listed = isOwn || frames.at(-1)?.turn[0] === GIVE_UP ? [] : frames;
    const typedRows = listed.map((frame) => frameRow(describeFrame(parser, word, frame)));
    const head = element(
      "thead",
      {},
      frameRow(
        parserWords.headings.map((heading) => [heading]),
        "th",
      ),
    );
    const body = element("tbody", {}, ...typedRows);
    typed.replaceChildren(
      typedRows.length ? element("table", { class: "sb-table sb-shift-reduce" }, head, body) : "",
    );
    rows = isOwn ? ownRows : typedRows;
    go(isOwn ? 0 : Infinity);
    if (split.unknown) {
      status.dataset.verdict = "invalid";
      status.value = parserWords.unknown(split.unknown);
    }
  }

  function stop() {
    [input.value, frames] = ["", []];
    go(0);
    stepper.classList.remove("sb-running");
    begin.focus();
  }

  begin.addEventListener("click", () => {
    restart();
    next.focus();
  });
  input.addEventListener("input", restart);
  typed.addEventListener("click", ({ target }) => {
    const at = rows.findIndex((row) => target instanceof Node && row.contains(target));
    if (at >= 0) go(at);
  });
  trace.addEventListener("click", ({ target }) => {
    const at = ownRows.findIndex((row) => target instanceof Node && row.contains(target));
    // A drag that selects text is no request to step.
    if (at < 0 || getSelection()?.isCollapsed === false) return;
    input.value = "";
    restart();
    go(at);
    next.focus({ preventScroll: true });
  });
  stepper.addEventListener("keydown", (event) => {
    if (stepper.classList.contains("sb-running")) onKey(event);
    else if (event.key === "Enter" && event.target === input) restart();
  });
}

all("table[data-parser]").forEach(addTraceStepper);
