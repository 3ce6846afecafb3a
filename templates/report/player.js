// The Steps tab: the stack, the table's cell, the state, the rules and the tree, at one step of a parse.

const ROWS_AROUND = 3;
const MOST_INPUT_ROWS = 4;

/** @type {(element: HTMLElement, chips: string[][]) => void} */
const showChips = (element, chips) =>
  refill(
    element,
    chips.flatMap(([text, kind], i) => [i > 0 ? " " : "", html("span", { class: kind }, [text])]),
  );

/** @type {(method: Method, step: Step, symbol: number) => HTMLElement} */
const stateTable = (method, step, symbol) => {
  /** @type {(text: string, side: string, isUsed: boolean) => HTMLElement} */
  const line = (text, side, isUsed) =>
    html("tr", { class: isUsed ? "now" : "" }, [
      html("td", {}, [text]),
      html("td", { class: "faint side" }, [side]),
    ]);
  const { predictions } = method;
  const used = step.taken === undefined ? step.options : [step.taken];
  const lines = predictions
    ? rulesOf[step.row].map((rule) =>
        line(numberedRule(rule), namesOf(data.sets[predictions[rule]]), used.includes(rule)),
      )
    : itemsOf(method, step.row).map(({ text, lookaheads, rule, next }) =>
        line(
          text,
          lookaheads,
          next < 0 ? used.includes(rule) : used.includes(SHIFT) && next === symbol,
        ),
      );
  return html("table", { class: "plain" }, lines);
};

/**
 * Keeps the rows that are marked in view, and their start.
 * @type {(panel: HTMLElement) => void}
 */
const showMarked = (panel) => {
  centre(panel, panel.querySelector(".now"));
  panel.scrollLeft = 0;
};

class Player {
  /** @param {View} view */
  constructor(view) {
    this.view = view;
    /** @type {Run | null} */
    this.run = null;
    /** @type {number[]} */
    this.choices = [];
    this.at = 0;
    this.text = this.problem = "";
    refill(byId("rules"), [rulesTable()]);
  }

  /**
   * @param {string} text
   * @param {number[]} choices
   */
  load(text, choices = []) {
    [this.text, this.choices, this.run] = [text, choices, null];
    byId("input").setAttribute("rows", String(Math.min(text.split("\n").length, MOST_INPUT_ROWS)));
    this.problem = absence(this.view.method);
    try {
      this.run = this.problem ? null : runTrace(this.view.method, readSentence(text), choices);
    } catch (error) {
      this.problem = /** @type {Error} */ (error).message;
    }
    this.goTo(0);
  }

  /** @param {number} wanted */
  goTo(wanted) {
    const steps = this.run?.steps || [];
    this.at = Math.max(Math.min(wanted, steps.length - 1), 0);
    const step = steps[this.at];
    ["first", "back"].forEach((id) => byId(id).toggleAttribute("disabled", this.at === 0));
    ["next", "last"].forEach((id) =>
      byId(id).toggleAttribute("disabled", this.at >= steps.length - 1),
    );
    ["stack", "rest", "choices", "cell", "state", "state-title", "tree", "counter"].forEach((id) =>
      refill(byId(id), []),
    );
    byId("action").textContent = step ? step.action : this.problem;
    byId("action").className = step?.taken === undefined ? "bad" : step.taken === 0 ? "good" : "";
    if (this.run) {
      byId("counter").textContent = `step ${this.at + 1} of ${steps.length}`;
      this.showTape(step, this.run.words);
      this.showChoices(steps);
      this.showTable(step, this.run.words[step.position].symbol);
      this.showRules(step);
      const roots = this.run.root ? [this.run.root] : step.stack;
      refill(byId("tree"), [drawForest(roots, this.at, step.stack[step.stack.length - 1])]);
      centre(byId("tree"), byId("tree").querySelector(".now"));
    }
  }

  /**
   * @param {Step} step
   * @param {Word[]} words
   */
  showTape({ stack, states, position }, words) {
    const entries = stack.flatMap(({ symbol }, i) => [
      [nameOf(symbol), kindOf(symbol)],
      ...(states.length ? [[String(states[i + 1]), "state"]] : []),
    ]);
    showChips(byId("stack"), [[states.length ? "0" : nameOf(END), "state"], ...entries]);
    byId("stack").scrollLeft = byId("stack").scrollWidth;
    showChips(
      byId("rest"),
      words
        .slice(position)
        .map(({ symbol }, i) => [nameOf(symbol), `${kindOf(symbol)} ${i ? "" : "now"}`]),
    );
    byId("rest").scrollLeft = 0;
  }

  /**
   * At a conflict the reader picks the action, and may come back to pick another.
   * @param {Step[]} steps
   */
  showChoices(steps) {
    const { at } = this;
    const { options, taken } = steps[at];
    const earlier = steps.slice(0, at).filter((step) => step.options.length > 1).length;
    const buttons = options.map((option) =>
      onClick(
        html("button", { "aria-pressed": String(option === taken) }, [
          optionText(this.view.method, option),
        ]),
        () => {
          this.load(this.text, [...this.choices.slice(0, earlier), option]);
          this.goTo(at + 1);
        },
      ),
    );
    refill(byId("choices"), options.length > 1 ? buttons : []);
  }

  /**
   * @param {Step} step
   * @param {number} symbol
   */
  showTable(step, symbol) {
    const { method } = this.view;
    const rows = rowsOf(method);
    const at = Math.max(rows.indexOf(step.row), 0);
    const reach = rows.length > ROWS_PER_PAGE ? ROWS_AROUND : rows.length;
    refill(byId("cell"), [
      drawTable(method, rows.slice(Math.max(at - reach, 0), at + reach + 1), step.row, symbol),
    ]);
    const [cell, corner] = [".now", "th"].map((wanted) => byId("cell").querySelector(wanted));
    centre(byId("cell"), cell, corner?.getBoundingClientRect());
    if (step.row >= 0) {
      this.view.state = method.predictions ? 0 : step.row;
      byId("state-title").textContent = method.predictions
        ? `Rules of ${nameOf(step.row)}, and when they are taken`
        : `State ${step.row}`;
      refill(byId("state"), [stateTable(method, step, symbol)]);
      showMarked(byId("state"));
    }
  }

  /** @param {Step} step */
  showRules({ options, taken }) {
    byId("rules")
      .querySelectorAll("tr")
      .forEach((row, rule) => {
        row.classList.toggle("now", taken === undefined ? options.includes(rule) : rule === taken);
      });
    showMarked(byId("rules"));
  }
}
