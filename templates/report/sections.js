// The tabs other than Steps. Each is drawn when it is opened.

/**
 * @typedef {object} View
 * @property {Method} method
 * @property {number} state The one that the automaton and the table show.
 * @property {(tab: string) => void} open
 */

const ROWS_PER_PAGE = 50;
const MAX_LISTED_CELLS = 200;

/** @type {(view: View, symbol: number) => void} */
const openProduction = (view, symbol) => {
  view.open("grammar");
  document.getElementById(`production-${symbol}`)?.scrollIntoView();
};

/** @type {(view: View, state: number) => void} */
const openState = (view, state) => {
  view.state = state;
  view.open("automaton");
};

/** @type {(view: View, symbol: number) => Node | string} */
const symbolLink = (view, symbol) =>
  isTerminal(symbol)
    ? nameOf(symbol)
    : onClick(html("a", {}, [nameOf(symbol)]), () => openProduction(view, symbol));

/** @type {(view: View) => Node[]} */
const grammarSection = (view) =>
  [...new Set(data.alternatives.map(({ left }) => left))].map((left) => {
    const alternatives = data.alternatives.filter((alternative) => alternative.left === left);
    const users = data.alternatives.filter(({ elements }) =>
      elements.some(([symbol]) => symbol === left),
    );
    const lines = alternatives.map(({ label, elements }, i) =>
      html("div", { class: "rule" }, [
        i === 0 ? html("b", {}, [`${nameOf(left)} →`]) : `${" ".repeat(nameOf(left).length)} |`,
        html("span", { class: "faint" }, [label ? ` {${label}}` : ""]),
        ...(elements.length
          ? elements.flatMap(([symbol, repeat]) => [" ", symbolLink(view, symbol), repeat])
          : [" ε"]),
      ]),
    );
    const uses = [...new Set(users.map((user) => user.left))].flatMap((user) => [
      " ",
      symbolLink(view, user),
    ]);
    return html("div", { class: "panel card", id: `production-${left}` }, [
      html("div", {}, lines),
      railroad(alternatives, (symbol) => openProduction(view, symbol)),
      html("div", { class: "faint" }, uses.length ? ["Used by", ...uses] : []),
    ]);
  });

/** @type {(view: View) => Node[]} */
const setsSection = (view) => [
  plainTable(
    ["nonterminal", "nullable", "FIRST", "FOLLOW"],
    data.nonterminals.map((symbol) => {
      const { nullable, first, follow } = data.symbols[symbol];
      const firstText = namesOf(data.sets[first]) + (nullable ? " ε" : "");
      return [
        symbolLink(view, symbol),
        nullable ? "yes" : "no",
        firstText,
        namesOf(data.sets[follow]),
      ];
    }),
  ),
];

/**
 * Why a method has no table in this page, or "".
 * @type {(method: Method) => string}
 */
const absence = (method) =>
  method.automaton || method.predictions
    ? ""
    : `${method.title} has too many states for this page; marten analyze --method ${method.key} tells more.`;

/** @type {(view: View, tab: string, count: number) => HTMLElement} */
const stateChooser = (view, tab, count) => {
  const field = /** @type {HTMLInputElement} */ (
    html("input", { type: "number", min: 0, max: count - 1, value: view.state })
  );
  field.addEventListener("change", () => {
    view.state = Math.min(Math.max(Math.floor(Number(field.value)) || 0, 0), count - 1);
    view.open(tab);
  });
  return html("p", {}, [
    html("label", {}, [
      view.method.predictions ? "Row " : "State ",
      field,
      ` of 0 to ${count - 1}`,
    ]),
  ]);
};

/** @type {(view: View) => Node[]} */
const tablesSection = (view) => {
  const { method } = view;
  const rows = rowsOf(method);
  const isPaged = rows.length > ROWS_PER_PAGE;
  const first = isPaged ? Math.min(view.state, rows.length - 1) : 0;
  const verdicts = data.methods.map(({ title, states, conflicts, reason }) => [
    title,
    conflicts === null ? "unknown" : conflicts ? "no" : "yes",
    String(states ?? "-"),
    String(conflicts ?? "-"),
    reason || "",
  ]);
  return [
    plainTable(["method", "verdict", "states", "conflicts", "reason"], verdicts),
    html("h3", {}, [absence(method) || `${method.title} table`]),
    ...(isPaged ? [stateChooser(view, "tables", rows.length)] : []),
    ...(absence(method) ? [] : [drawTable(method, rows.slice(first, first + ROWS_PER_PAGE))]),
    html("h3", {}, ["Rules"]),
    plainTable(
      ["no.", "rule"],
      data.rules.map((_, rule) => [String(rule), ruleText(rule)]),
    ),
  ];
};

/** @type {(view: View) => Node[]} */
const automatonSection = (view) => {
  const count = statesOf(view.method).length;
  if (count === 0) {
    return [
      html("p", {}, [
        absence(view.method) || "LL(1) has a table but no automaton. Choose an LR method.",
      ]),
    ];
  }
  view.state = Math.min(view.state, count - 1);
  return [
    stateChooser(view, "automaton", count),
    drawAutomaton(view.method, view.state, (state) => openState(view, state)),
  ];
};

/** @type {(view: View) => HTMLElement[]} */
const conflictCells = (view) => {
  const { method } = view;
  const wanted = Math.min(method.conflicts || 0, MAX_LISTED_CELLS);
  const lines = [];
  for (const row of rowsOf(method)) {
    for (const terminal of lines.length < wanted ? data.terminals : []) {
      if (actionCount(cellOf(method, row, terminal)) > 1) {
        const link = html("a", { class: "rule" }, [explainConflict(method, row, terminal)]);
        lines.push(
          html("li", {}, [
            onClick(link, () => (method.predictions ? openProduction : openState)(view, row)),
          ]),
        );
      }
    }
  }
  return lines;
};

/** @type {(view: View) => Node[]} */
const conflictsSection = (view) => [
  html("h3", {}, [
    data.conflicts.length
      ? "Conflicts that no LR(1) parser avoids"
      : "An LR parser can avoid every conflict",
  ]),
  ...data.conflicts.map(({ message, notes }) =>
    html("div", { class: "panel card" }, [
      html("b", { class: "bad" }, [message]),
      ...notes.map(({ line, text }) => html("pre", {}, [line ? `line ${line}: ${text}` : text])),
    ]),
  ),
  html("h3", {}, [
    `Cells in conflict in the ${view.method.title} table: ${view.method.conflicts ?? "unknown"}`,
  ]),
  html("ul", {}, conflictCells(view)),
];

/** @type {Record<string, (view: View) => Node[]>} */
const sections = {
  grammar: grammarSection,
  sets: setsSection,
  tables: tablesSection,
  automaton: automatonSection,
  conflicts: conflictsSection,
};
