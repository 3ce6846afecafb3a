// The parsing table, or the part of it around one cell.

/** @type {(method: Method) => number[]} */
const rowsOf = (method) =>
  method.predictions ? data.nonterminals : statesOf(method).map((_, state) => state);

/** @type {(rule: number) => string} */
const numberedRule = (rule) => `${data.rules[rule].number}. ${ruleText(rule)}`;

/** @type {(method: Method, row: number, symbol: number) => string[]} */
const cellEntries = (method, row, symbol) => {
  if (!isTerminal(symbol)) {
    return [targetOf(method, row, symbol)].filter((target) => target).map(String);
  }
  const { shift, rules } = cellOf(method, row, symbol);
  const reductions = rules.map((rule) =>
    method.predictions ? ruleText(rule) : rule === 0 ? "acc" : `r${data.rules[rule].number}`,
  );
  return [...(shift ? [`s${shift}`] : []), ...reductions];
};

/**
 * A wide table loses the columns that are empty in these rows.
 * @type {(method: Method, rows: number[], currentRow?: number, currentColumn?: number) => HTMLElement}
 */
const drawTable = (method, rows, currentRow = -1, currentColumn = -1) => {
  const all = method.predictions ? data.terminals : [...data.terminals, ...data.nonterminals];
  const columns = all
    .map((symbol) => ({ symbol, cells: rows.map((row) => cellEntries(method, row, symbol)) }))
    .filter(
      ({ symbol, cells }) =>
        all.length <= 30 || symbol === currentColumn || cells.some((entries) => entries.length),
    );
  /** @type {(row: number, symbol: number, entries: string[]) => string} */
  const classOf = (row, symbol, entries) => {
    const hits = Number(row === currentRow) + Number(symbol === currentColumn);
    return `${["", "band", "now"][hits]} ${entries.length > 1 ? "conflict" : ""}`;
  };
  const header = columns.map(({ symbol }) =>
    html("th", { class: kindOf(symbol) }, [nameOf(symbol)]),
  );
  const body = rows.map((row, i) =>
    html("tr", {}, [
      html("th", { class: row === currentRow ? "band" : "" }, [
        method.predictions ? nameOf(row) : String(row),
      ]),
      ...columns.map(({ symbol, cells }) =>
        html("td", { class: classOf(row, symbol, cells[i]) }, [
          cells[i].join(method.predictions ? "\n" : "/"),
        ]),
      ),
    ]),
  );
  return html("table", { class: "grid" }, [
    html("thead", {}, [
      html("tr", {}, [html("th", {}, [method.predictions ? "" : "state"]), ...header]),
    ]),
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
          row.map((cell, i) =>
            html("td", { "data-title": cell ? header[i] : "" }, [html("div", {}, [cell])]),
          ),
        ),
      ),
    ),
  ]);

/** @type {() => HTMLElement} */
const rulesTable = () =>
  html(
    "table",
    { class: "plain" },
    data.rules.map((_, rule) => html("tr", {}, [html("td", {}, [numberedRule(rule)])])),
  );
