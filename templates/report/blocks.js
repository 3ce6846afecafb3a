// Shows a document that the generator wrote, such as the working.

/** @type {(blocks: Block[]) => Node[]} */
const drawBlocks = (blocks) =>
  blocks.map(({ heading, paragraph, lines, table, graph }) => {
    if (graph) {
      return zoomable(drawGraph(graph));
    }
    if (table) {
      const kind = table[0].includes("because") ? "wraps reasons" : "wraps";
      return html("div", { class: "wide" }, [plainTable(table[0], table.slice(1), kind)]);
    }
    return lines
      ? html("pre", { class: "wide" }, [lines.join("\n")])
      : html(heading ? "h3" : "p", {}, [heading || paragraph || ""]);
  });

/**
 * Or, if they were too many for the page, the options of `marten analyze` that print them.
 * @type {(blocks: Block[] | null | undefined, options: string) => Node[]}
 */
const blocksOrCommand = (blocks, options) =>
  drawBlocks(
    blocks || [
      { paragraph: `This is too large for the page; marten analyze ${options} shows it.` },
    ],
  );

/**
 * The blocks from each heading up to the next.
 * @type {(blocks: Block[]) => Block[][]}
 */
const chaptersOf = (blocks) => {
  const starts = blocks.flatMap(({ heading }, i) => (heading ? [i] : []));
  return starts.map((start, i) => blocks.slice(start, starts[i + 1]));
};
