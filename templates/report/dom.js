// Makes elements. Text always goes in as text, never as markup.

/** @typedef {Record<string, string | number>} Attributes */

/** The width of a character in drawings, whose font is monospaced. */
const CHARACTER_WIDTH = 8.5;

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 * @returns {T}
 */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(value));
  }
  children.forEach((child) => element.append(child));
  return element;
}

/** @type {(tag: string, attributes?: Attributes, children?: (Node | string)[]) => HTMLElement} */
const html = (tag, attributes = {}, children = []) =>
  filled(document.createElement(tag), attributes, children);

/** @type {(tag: string, attributes?: Attributes, children?: (Node | string)[]) => SVGElement} */
const svg = (tag, attributes = {}, children = []) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @type {(id: string) => HTMLElement} */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(element: HTMLElement, children: (Node | string)[]) => void} */
const refill = (element, children) => {
  element.textContent = "";
  filled(element, {}, children);
};

/** @type {(text: string) => number} */
const widthOf = (text) => [...text].length * CHARACTER_WIDTH;

/** @type {(text: string, most: number) => string} */
const shortened = (text, most) => (text.length > most ? `${text.slice(0, most)}…` : text);

/**
 * @template {Element} T
 * @param {T} element
 * @param {() => void} action
 * @returns {T}
 */
function onClick(element, action) {
  element.addEventListener("click", action);
  return element;
}

/**
 * A drawing that grows with the page's font.
 * @type {(width: number, height: number, parts: Node[]) => SVGElement}
 */
const drawing = (width, height, parts) =>
  svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, width: `${width / 16}rem`, height: `${height / 16}rem` },
    parts,
  );

/**
 * A symbol in its box, centred on a point.
 * @type {(x: number, y: number, text: string, kind: string) => SVGElement}
 */
const symbolBox = (x, y, text, kind) => {
  const width = widthOf(text) + 16;
  return svg("g", {}, [
    svg("rect", {
      x: x - width / 2,
      y: y - 12,
      width,
      height: 24,
      rx: kind.includes("token") ? 12 : 3,
      class: kind,
    }),
    svg("text", { x, y, class: "middle" }, [text]),
  ]);
};

/**
 * Scrolls a panel, and not the page, until an element is in the middle of what a sticky `corner`
 * leaves free. Of one that is too large, the start is shown.
 * @type {(panel: HTMLElement, element: Element | null, corner?: {width: number, height: number}) => void}
 */
const centre = (panel, element, { width, height } = { width: 0, height: 0 }) => {
  if (element) {
    const [outer, inner] = [panel.getBoundingClientRect(), element.getBoundingClientRect()];
    panel.scrollBy(
      inner.x - outer.x - width - Math.max(panel.clientWidth - width - inner.width, 0) / 2,
      inner.y - outer.y - height - Math.max(panel.clientHeight - height - inner.height, 0) / 2,
    );
  }
};
