// The parsing table, or the part of it around one cell.

/** @type {(method: Method) => number[]} */
const rowsOf = (method) =>
  method.predictions ? data.nonterminals : statesOf(method).map((_, state) => state);

/** @type {(method: Method, row: number, symbol: number) => string} */
const cellText = (method, row, symbol) => {
  if (!isTerminal(symbol)) {
    return String(targetOf(method, row, symbol) || "");
  }
  const { shift, rules } = cellOf(method, row, symbol);
  const reductions = rules.map((rule) =>
    rule === 0 ? "acc" : `${method.predictions ? "" : "r"}${rule}`,
  );
  return [...(shift ? [`s${shift}`] : []), ...reductions].join("/");
};

/**
 * A wide table loses the columns that are empty in these rows.
 * @type {(method: Method, rows: number[], currentRow?: number, currentColumn?: number) => HTMLElement}
 */
const drawTable = (method, rows, currentRow = -1, currentColumn = -1) => {
  const all = method.predictions ? data.terminals : [...data.terminals, ...data.nonterminals];
  const columns = all
    .map((symbol) => ({ symbol, texts: rows.map((row) => cellText(method, row, symbol)) }))
    .filter(
      ({ symbol, texts }) =>
        all.length <= 30 || symbol === currentColumn || texts.some((text) => text),
    );
  /** @type {(row: number, symbol: number, text: string) => string} */
  const classOf = (row, symbol, text) => {
    const hits = Number(row === currentRow) + Number(symbol === currentColumn);
    return `${["", "band", "now"][hits]} ${text.includes("/") ? "conflict" : ""}`;
  };
  const header = columns.map(({ symbol }) =>
    html("th", { class: kindOf(symbol) }, [nameOf(symbol)]),
  );
  const body = rows.map((row, i) =>
    html("tr", {}, [
      html("th", { class: row === currentRow ? "band" : "" }, [
        method.predictions ? nameOf(row) : String(row),
      ]),
      ...columns.map(({ symbol, texts }) =>
        html("td", { class: classOf(row, symbol, texts[i]) }, [texts[i]]),
      ),
    ]),
  );
  return html("table", { class: "grid" }, [
    html("thead", {}, [html("tr", {}, [html("th"), ...header])]),
    html("tbody", {}, body),
  ]);
};

/** @type {(header: string[], rows: (Node | string)[][], kind?: string) => HTMLElement} */
const plainTable = (header, rows, kind = "wraps") =>
  html("table", { class: kind }, [
    html("thead", {}, [
      html(
        "tr",
        {},
        header.map((title) => html("th", {}, [title])),
      ),
    ]),
    html(
      "tbody",
      {},
      rows.map((row) =>
        html(
          "tr",
          {},
          row.map((cell) => html("td", {}, [cell])),
        ),
      ),
    ),
  ]);
