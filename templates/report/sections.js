// The tabs other than Steps. Each is drawn when it is opened.

/**
 * @typedef {object} View
 * @property {Method} method
 * @property {number} state The one that the automaton and the table show.
 * @property {number} token Among those that have a pattern.
 * @property {(tab: string) => void} open
 */

const ROWS_PER_PAGE = 50;
const STATES_PER_PAGE = 10;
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
          ? elements.flatMap(([symbol, repeat, separators]) =>
              separators.length
                ? [
                    " (",
                    symbolLink(view, symbol),
                    ` Separator ${separators.map(nameOf).join(" | ")})${repeat}`,
                  ]
                : [" ", symbolLink(view, symbol), repeat],
            )
          : [` ${data.empty}`]),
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
  html("div", { class: "wide" }, [
    plainTable(
      ["nonterminal", "nullable", "FIRST", "FOLLOW"],
      data.nonterminals.map((symbol) => {
        const { nullable, first, follow } = data.symbols[symbol];
        const firstText = namesOf(data.sets[first]) + (nullable ? ` ${data.empty}` : "");
        return [
          symbolLink(view, symbol),
          nullable ? "yes" : "no",
          firstText,
          namesOf(data.sets[follow]),
        ];
      }),
    ),
  ]),
  ...blocksOrCommand(data.working.sets, "--steps"),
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
  const table = drawTable(method, rows.slice(first, first + ROWS_PER_PAGE));
  return [
    html("h3", {}, [absence(method) || `${method.title} table`]),
    ...(isPaged ? [stateChooser(view, "tables", rows.length)] : []),
    html("div", { class: "beside" }, [
      html("div", { class: "scrolls" }, absence(method) ? [] : [table]),
      html("div", { class: "scrolls" }, [rulesTable()]),
    ]),
    html("h3", {}, ["Methods"]),
    ...drawBlocks([
      { table: [["method", "verdict", "states", "conflicts", "reason"], ...verdicts] },
    ]),
  ];
};

/** @type {(view: View) => Node[]} */
const workingSection = (view) => {
  const { key } = view.method;
  const chapters = chaptersOf(data.working[key] || []);
  if (chapters.length <= ROWS_PER_PAGE) {
    return blocksOrCommand(data.working[key], `--steps --method ${key}`);
  }
  view.state = Math.min(view.state, chapters.length - 1);
  return [
    stateChooser(view, "working", chapters.length),
    ...drawBlocks(chapters.slice(view.state, view.state + STATES_PER_PAGE).flat()),
  ];
};

/** @type {(view: View) => Node[]} */
const tokensSection = (view) => {
  const options = data.tokens.map(({ title }, value) => html("option", { value }, [title]));
  const chooser = /** @type {HTMLSelectElement} */ (html("select", { id: "token" }, options));
  chooser.value = String(view.token);
  chooser.addEventListener("change", () => {
    view.token = Number(chooser.value);
    view.open("tokens");
  });
  const { name, blocks } = data.tokens[view.token];
  return [html("label", {}, ["Token ", chooser]), ...blocksOrCommand(blocks, `--token ${name}`)];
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
  const picture = drawAutomaton(view.method, view.state, (state) => openState(view, state));
  return [
    stateChooser(view, "automaton", count),
    zoomable(picture, picture.querySelector(".band")),
  ];
};

/** @type {(view: View) => HTMLElement[]} */
const conflictCells = (view) => {
  const { method } = view;
  const wanted = Math.min(method.conflicts || 0, MAX_LISTED_CELLS);
  const lines = [];
  for (const row of rowsOf(method)) {
    for (const terminal of lines.length < wanted ? data.terminals : []) {
      const options = optionsOf(cellOf(method, row, terminal));
      if (options.length > 1) {
        const link = html("a", { class: "rule" }, [
          explainConflict(method, row, terminal, options),
        ]);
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

/** @type {(method: Method) => string} */
const conflictSummary = ({ title, conflicts }) => {
  if (conflicts === null) {
    return `${title} has too many states to tell its conflicts`;
  }
  return `The ${title} table has ${conflicts ? `${conflicts} cell${conflicts > 1 ? "s" : ""} in` : "no"} conflict`;
};

/** @type {(view: View) => string} */
const wayOut = ({ method }) => {
  const others = data.methods.filter(({ conflicts }) => conflicts === 0).map(({ title }) => title);
  if (!method.conflicts) {
    return "";
  }
  if (others.length) {
    return `These methods have none: ${others.join(", ")}.`;
  }
  return data.lexer && !data.conflicts.length
    ? "Marten's own parser has none, as it also splits states and inlines productions."
    : "No method here is free of conflicts.";
};

/** @type {(view: View) => Node[]} */
const conflictsSection = (view) => [
  html("h3", {}, [conflictSummary(view.method)]),
  html("p", {}, [wayOut(view)]),
  html("ul", { class: "cells" }, conflictCells(view)),
  ...drawBlocks(data.conflicts),
];

/** @type {Record<string, (view: View) => Node[]>} */
const sections = {
  grammar: grammarSection,
  sets: setsSection,
  tables: tablesSection,
  working: workingSection,
  automaton: automatonSection,
  conflicts: conflictsSection,
  ...(data.tokens.length ? { tokens: tokensSection } : {}),
  ...(data.marks ? { marks: () => drawBlocks(data.marks || []) } : {}),
};
