// A frame in which a drawing can be fitted and zoomed, and the drawing of a finite automaton.

const ZOOM_STEP = 1.3;
const SMALLEST_READ = 0.5;
const RADIUS = 16;

/**
 * It begins fitted, unless that leaves it too small to read; then `focus` is in its middle.
 * @type {(picture: SVGElement, focus?: Element | null) => HTMLElement}
 */
const zoomable = (picture, focus = null) => {
  const [, , width, height] = (picture.getAttribute("viewBox") || "").split(" ").map(Number);
  const frame = html("div", { class: "scrolls frame" }, [picture]);
  let scale = 1;
  /** @type {(wanted: number) => void} */
  const zoomTo = (wanted) => {
    const factor = Math.min(Math.max(wanted, 0.02), 4) / scale;
    const [x, y] = [frame.clientWidth / 2, frame.clientHeight / 2];
    const [left, top] = [(frame.scrollLeft + x) * factor - x, (frame.scrollTop + y) * factor - y];
    scale *= factor;
    filled(picture, { width: Math.floor(width * scale), height: Math.floor(height * scale) }, []);
    frame.scrollTo(left, top);
  };
  const fitting = () => {
    const room = frame.closest("#automaton") ? frame.offsetHeight : innerHeight * 0.7;
    return Math.min((frame.offsetWidth - 4) / width, (room - 4) / height, 1.2);
  };
  /** @type {[string, string, () => number][]} */
  const buttons = [
    ["−", "Zoom out", () => scale / ZOOM_STEP],
    ["+", "Zoom in", () => scale * ZOOM_STEP],
    ["Fit", "Show all of it", fitting],
  ];
  frame.addEventListener("wheel", (event) => {
    if (event.ctrlKey) {
      event.preventDefault();
      zoomTo(scale * ZOOM_STEP ** -Math.sign(event.deltaY));
    }
  });
  // It has no size until it is in the page.
  queueMicrotask(() => {
    zoomTo(fitting() > SMALLEST_READ ? fitting() : 0.8);
    frame.scrollTo(0, 0);
    centre(frame, focus);
  });
  const tools = buttons.map(([text, title, next]) =>
    onClick(html("button", { title }, [text]), () => zoomTo(next())),
  );
  return html("div", { class: "zoomable" }, [html("div", { class: "tools" }, tools), frame]);
};

/**
 * The states stand in a row. Moves that skip some arch above it, and those that go back below.
 * @type {(graph: Graph) => SVGElement}
 */
const drawGraph = ({ states, moves }) => {
  /** @type {Map<string, Graph["moves"][0]>} */
  const arrows = new Map();
  for (const move of moves) {
    const twin = arrows.get(`${move.from} ${move.to}`);
    arrows.set(`${move.from} ${move.to}`, twin ? { ...twin, on: `${twin.on} ${move.on}` } : move);
  }
  const all = [...arrows.values()].map((move) => ({ ...move, on: shortened(move.on, 24) }));
  const places = [70];
  states.forEach((_, state) => {
    const near = all.filter(({ from, to }) =>
      [from, to].every((end) => end === state || end === state + 1),
    );
    places.push(
      places[state] + 2 * RADIUS + 30 + Math.max(0, ...near.map(({ on }) => widthOf(on))),
    );
  });
  /** @type {(from: number, to: number) => number} */
  const rise = (from, to) =>
    to === from
      ? -44
      : to === from + 1
        ? 0
        : Math.sign(from - to) * (16 + 24 * Math.abs(from - to) ** 0.75 + (to > from ? 14 : 0));
  const rises = all.map(({ from, to }) => rise(from, to));
  const y = 14 - Math.min(-RADIUS, ...rises);
  const parts = all.map(({ from, on, to }, i) => {
    const [start, end, side] = [places[from], places[to], Math.sign(rises[i])];
    const [edge, top] = [y + side * (RADIUS - 2), y + (rises[i] - side * 3.5) * (4 / 3)];
    const lean = from === to ? -8 : Math.sign(to - from) * 8;
    const d = side
      ? `M${start + lean} ${edge} C${start + 3 * lean} ${top} ${end - 3 * lean} ${top} ${end - lean} ${edge}`
      : `M${start + RADIUS} ${y} H${end - RADIUS}`;
    const label = {
      x: (start + end) / 2,
      y: y + (from === to ? rises[i] - 6 : rises[i] || -10),
      class: "label middle",
    };
    return [svg("path", { d, "marker-end": "url(#tip)" }), svg("text", label, [on])];
  });
  return drawing(places[states.length], y + Math.max(RADIUS, ...rises) + 14, [
    svg("path", { d: `M20 ${y} H${places[0] - RADIUS}`, "marker-end": "url(#tip)" }),
    ...parts.map(([line]) => line),
    ...states.flatMap(({ name, accepts }, state) => [
      ...(accepts ? [RADIUS, RADIUS - 3] : [RADIUS]).map((r) =>
        svg("circle", { cx: places[state], cy: y, r }),
      ),
      svg("text", { x: places[state], y, class: "middle" }, [name]),
    ]),
    ...parts.map(([, label]) => label),
  ]);
};
