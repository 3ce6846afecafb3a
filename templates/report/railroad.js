// Draws the alternatives of a production as a railroad diagram.

const TRACK_GAP = 28;
const BEND = 10;
const SEPARATOR_DROP = 28;

/**
 * One element on the track at height `y`, from `x` on.
 * @type {(element: WrittenElement, x: number, y: number, open: (symbol: number) => void) => {parts: Node[], end: number}}
 */
const railElement = ([symbol, repeat, separators], x, y, open) => {
  const between = namesOf(separators);
  const end =
    x + Math.max(widthOf(nameOf(symbol)), widthOf(between)) + 16 + (repeat ? 4 * BEND : 0);
  const box = symbolBox((x + end) / 2, y, nameOf(symbol), kindOf(symbol));
  const drop = between ? SEPARATOR_DROP : 20;
  const parts = [];
  if (repeat === "?" || repeat === "*") {
    parts.push(svg("path", { d: `M${x} ${y} c10 0 4 -20 16 -20 H${end - 16} c12 0 6 20 16 20` }));
  }
  if (repeat === "+" || repeat === "*") {
    parts.push(
      svg("path", {
        d: `M${end - 18} ${y} a10 ${drop / 2} 0 0 1 0 ${drop} H${x + 18} a10 ${drop / 2} 0 0 1 0 ${-drop}`,
      }),
      ...(between ? [symbolBox((x + end) / 2, y + drop, between, "token")] : []),
    );
  }
  parts.push(
    isTerminal(symbol) ? box : onClick(filled(box, { class: "link" }, []), () => open(symbol)),
  );
  return { parts, end };
};

/** @type {(alternatives: Alternative[], open: (symbol: number) => void) => SVGElement} */
const railroad = (alternatives, open) => {
  /** @type {Node[]} */
  const parts = [];
  let [right, bottom] = [0, 0];
  const heights = alternatives.map(({ elements }) => {
    const reach = elements.some(([, repeat]) => repeat) ? 25 : 17;
    const hasSeparator = elements.some(([, , separators]) => separators.length > 0);
    const y = bottom + reach;
    let x = TRACK_GAP + 2 * BEND;
    for (const element of elements) {
      const drawn = railElement(element, x, y, open);
      parts.push(...drawn.parts);
      x = drawn.end + BEND + 4;
    }
    [right, bottom] = [Math.max(right, x), y + (hasSeparator ? SEPARATOR_DROP + 17 : reach)];
    return y;
  });
  const [top, end] = [heights[0], right + 2 * BEND + TRACK_GAP / 2];
  const tracks = heights.map((y) =>
    y === top
      ? `M4 ${y - 7} v14 M4 ${y} H${end} m0 -7 v14`
      : `M${TRACK_GAP - BEND} ${top} q10 0 10 10 V${y - BEND} q0 10 10 10 H${right} q10 0 10 -10 V${top + BEND} q0 -10 10 -10`,
  );
  return drawing(end + 4, bottom, [svg("path", { d: tracks.join(" ") }), ...parts]);
};
