// Draws a small automaton whole, and of a large one a state with its neighbours.

/**
 * @typedef {object} StateBox
 * @property {number} state
 * @property {number} column
 * @property {string[]} lines
 * @property {number} kernelSize
 * @property {number} x
 * @property {number} y
 * @property {number} width
 * @property {number} height
 */

const MAX_STATES_DRAWN_WHOLE = 32;
const LINE_HEIGHT = 18;
const LONGEST_LINE = 70;

/** @type {(method: Method, state: number, column: number, mostLines: number) => StateBox} */
const stateBox = (method, state, column, mostLines) => {
  const items = itemsOf(method, state);
  const lines = items
    .slice(0, mostLines)
    .map(({ text, lookaheads }) => (lookaheads ? `${text} ,  ${lookaheads}` : text))
    .map((line) => shortened(line, LONGEST_LINE));
  if (items.length > mostLines) {
    lines.push(`… ${items.length - mostLines} more`);
  }
  const width = Math.max(...lines.map(widthOf)) + 16;
  const kernelSize = items.filter((item) => item.isKernel).length;
  return {
    state,
    column,
    lines,
    kernelSize,
    x: 0,
    y: 0,
    width,
    height: (lines.length + 1) * LINE_HEIGHT + 10,
  };
};

/** @type {(method: Method) => StateBox[]} */
const allBoxes = (method) => {
  const columns = [0];
  statesOf(method).forEach((_, state) => {
    for (const [, target] of transitionsOf(method, state)) {
      columns[target] = columns[target] === undefined ? columns[state] + 1 : columns[target];
    }
  });
  return columns.map((column, state) => stateBox(method, state, column, 20));
};

/** @type {(method: Method, focus: number) => StateBox[]} */
const neighbourBoxes = (method, focus) => {
  const targets = transitionsOf(method, focus).map(([, target]) => target);
  const sources = statesOf(method)
    .map((_, state) => state)
    .filter((state) =>
      statesOf(method)[state][2].some((value, i) => i % 2 === 1 && value === focus),
    );
  return [
    ...sources
      .filter((state) => state !== focus && !targets.includes(state))
      .map((state) => stateBox(method, state, 0, 1)),
    stateBox(method, focus, 1, 60),
    ...targets.filter((state) => state !== focus).map((state) => stateBox(method, state, 2, 1)),
  ];
};

/**
 * Sets the boxes in columns, and returns the size of the whole.
 * @type {(boxes: StateBox[], gap: number, isCentred: boolean) => number[]}
 */
const arrange = (boxes, gap, isCentred) => {
  const count = Math.max(...boxes.map((box) => box.column)) + 1;
  const columns = Array.from({ length: count }, (_, column) =>
    boxes.filter((box) => box.column === column),
  );
  const heights = columns.map((column) => column.reduce((sum, box) => sum + box.height + 30, 0));
  const height = Math.max(...heights);
  let x = 10;
  columns.forEach((column, i) => {
    let y = 25 + (isCentred ? (height - heights[i]) / 2 : 0);
    for (const box of column) {
      [box.x, box.y] = [x, y];
      y += box.height + 30;
    }
    x += column.length ? Math.max(...column.map((box) => box.width)) + gap : 0;
  });
  return [x, height + 25];
};

/** @type {(from: StateBox, to: StateBox, label: string) => SVGElement[]} */
const arrow = (from, to, label) => {
  const [endY, startY] = [
    to.y + Math.min(to.height / 2, 60),
    from.y + Math.min(from.height / 2, 60),
  ];
  const [out, into] = [from.x + from.width, to.x + to.width];
  let d = `M${out} ${startY} C${out + 50} ${startY} ${to.x - 60} ${endY} ${to.x} ${endY}`;
  let [x, y] = [to.x - 16 - widthOf(label) / 2, endY - 10];
  if (from === to) {
    d = `M${out - 40} ${from.y} c0 -26 28 -26 28 0`;
    [x, y] = [out - 46 - widthOf(label) / 2, from.y - 12];
  } else if (from.column === to.column) {
    const bulge = Math.max(out, into) + 45;
    d = `M${out} ${startY + 8} C${bulge} ${startY + 8} ${bulge} ${endY + 12} ${into} ${endY + 12}`;
    [x, y] = [into + 20 + widthOf(label) / 2, endY + 20];
  } else if (from.column > to.column) {
    d = `M${from.x} ${startY + 12} C${from.x - 60} ${startY + 12} ${into + 60} ${endY + 12} ${into} ${endY + 12}`;
    [x, y] = [into + 20 + widthOf(label) / 2, endY + 20];
  }
  const line = svg("path", {
    d,
    "marker-end": "url(#tip)",
    opacity: from.column < to.column ? 1 : 0.45,
  });
  return [line, svg("text", { x, y, class: "label middle" }, [label])];
};

/** @type {(method: Method, box: StateBox, isFocus: boolean) => SVGElement} */
const drawState = (method, { state, lines, kernelSize, x, y, width, height }, isFocus) => {
  const hasConflict = data.terminals.some(
    (terminal) => optionsOf(cellOf(method, state, terminal)).length > 1,
  );
  return svg("g", { class: "link" }, [
    svg("rect", {
      x,
      y,
      width,
      height,
      rx: 6,
      class: `${isFocus ? "band" : ""} ${hasConflict ? "conflict" : ""}`,
    }),
    svg("text", { x: x + 8, y: y + 14, "font-weight": 700 }, [String(state)]),
    ...lines.map((line, i) =>
      svg(
        "text",
        { x: x + 8, y: y + 14 + (i + 1) * LINE_HEIGHT, class: i < kernelSize ? "" : "faint" },
        [line],
      ),
    ),
  ]);
};

/** @type {(method: Method, focus: number, open: (state: number) => void) => SVGElement} */
const drawAutomaton = (method, focus, open) => {
  const isWhole = statesOf(method).length <= MAX_STATES_DRAWN_WHOLE;
  const boxes = isWhole ? allBoxes(method) : neighbourBoxes(method, focus);
  const boxOf = new Map(boxes.map((box) => [box.state, box]));
  const edges = boxes.flatMap((from) =>
    transitionsOf(method, from.state)
      .filter(([, target]) => isWhole || from.state === focus || target === focus)
      .map(([symbol, target]) => ({ from, to: boxOf.get(target) || from, label: nameOf(symbol) })),
  );
  const [width, height] = arrange(
    boxes,
    90 + Math.max(0, ...edges.map(({ label }) => widthOf(label))),
    isWhole,
  );
  const arrows = edges.map(({ from, to, label }) => arrow(from, to, label));
  return drawing(width, height, [
    ...arrows.map(([line]) => line),
    ...boxes.map((box) =>
      onClick(drawState(method, box, box.state === focus), () => open(box.state)),
    ),
    ...arrows.map(([, label]) => label),
  ]);
};
