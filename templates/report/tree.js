// Draws the tree, or the forest on an LR stack, as it is at one step.

/** @typedef {{node: TreeNode | null, parent: number, depth: number, width: number, used: number, left: number}} Place */

const LEVEL_HEIGHT = 40;

/** @type {(node: TreeNode | null, step: number) => string} */
const nodeLabel = (node, step) => {
  if (!node) {
    return data.empty;
  }
  const text = node.since <= step && node.text.trim() ? node.text : nameOf(node.symbol);
  return shortened(text, 40);
};

/**
 * Lists the nodes level by level, with no recursion. A place with no node stands for ε.
 * @type {(roots: TreeNode[], step: number) => Place[]}
 */
const placeNodes = (roots, step) => {
  /** @type {(node: TreeNode | null, parent: number, depth: number) => Place} */
  const place = (node, parent, depth) => ({ node, parent, depth, width: 0, used: 0, left: 0 });
  const places = [place(null, -1, -1), ...roots.map((root) => place(root, 0, 0))];
  for (let at = 1; at < places.length; at++) {
    const { node, depth } = places[at];
    if (node && node.since <= step && node.children) {
      (node.children.length ? node.children : [null]).forEach((child) =>
        places.push(place(child, at, depth + 1)),
      );
    }
  }
  for (let at = places.length - 1; at >= 0; at--) {
    const here = places[at];
    const below = here.width;
    here.width = Math.max(below, widthOf(nodeLabel(here.node, step)) + 28);
    here.used = (here.width - below) / 2;
    if (at > 0) {
      places[here.parent].width += here.width;
    }
  }
  for (const here of places.slice(1)) {
    here.left = places[here.parent].left + places[here.parent].used;
    places[here.parent].used += here.width;
  }
  return places;
};

/** @type {(roots: TreeNode[], step: number, current: TreeNode | undefined) => SVGElement} */
const drawForest = (roots, step, current) => {
  const places = placeNodes(roots, step);
  /** @type {(place: Place) => number[]} */
  const point = ({ left, width, depth }) => [left + width / 2, 16 + depth * LEVEL_HEIGHT];
  const branches = places
    .filter(({ parent }) => parent > 0)
    .map((place) => {
      const [[fromX, fromY], [toX, toY]] = [point(places[place.parent]), point(place)];
      return `M${fromX} ${fromY + 12} L${toX} ${toY - 12}`;
    });
  const boxes = places.slice(1).map((place) => {
    const [[x, y], { node }] = [point(place), place];
    return node
      ? symbolBox(
          x,
          y,
          nodeLabel(node, step),
          `${kindOf(node.symbol)} ${node === current ? "now" : ""}`,
        )
      : svg("text", { x, y, class: "middle" }, [data.empty]);
  });
  const height = point(places[places.length - 1])[1] + 16;
  return drawing(places[0].width, Math.max(height, 1), [
    svg("path", { d: branches.join(" ") }),
    ...boxes,
  ]);
};
