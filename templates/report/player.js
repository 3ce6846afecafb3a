// The Steps tab: the stack, the table's cell, the state and the tree, at one step of a parse.

const ROWS_AROUND = 3;

/** @type {(element: HTMLElement, chips: string[][]) => void} */
const showChips = (element, chips) =>
  refill(
    element,
    chips.flatMap(([text, kind], i) => [i > 0 ? " " : "", html("span", { class: kind }, [text])]),
  );

/** @type {(method: Method, step: Step, terminal: number) => HTMLElement} */
const stateTable = (method, step, terminal) => {
  /** @type {(text: string, side: string, isUsed: boolean) => HTMLElement} */
  const line = (text, side, isUsed) =>
    html("tr", { class: isUsed ? "now" : "" }, [
      html("td", {}, [text]),
      html("td", { class: "faint" }, [side]),
    ]);
  const { predictions } = method;
  const { shift, rules } = cellOf(method, step.row, terminal);
  const lines = predictions
    ? rulesOf[step.row].map((rule) =>
        line(
          `${rule}. ${ruleText(rule)}`,
          namesOf(data.sets[predictions[rule]]),
          rules.includes(rule),
        ),
      )
    : itemsOf(method, step.row).map(({ text, lookaheads, rule, next }) =>
        line(text, lookaheads, next < 0 ? rules.includes(rule) : shift > 0 && next === terminal),
      );
  return html("table", { class: "plain" }, lines);
};

class Player {
  /** @param {View} view */
  constructor(view) {
    this.view = view;
    /** @type {Word[]} */
    this.words = [];
    /** @type {Run} */
    this.run = { steps: [], root: null };
    this.at = 0;
    this.problem = "";
  }

  /** @param {string} text */
  load(text) {
    const { method } = this.view;
    this.run = { steps: [], root: null };
    this.problem = absence(method);
    try {
      this.words = readSentence(text);
    } catch (error) {
      this.problem = /** @type {Error} */ (error).message;
    }
    if (!this.problem) {
      this.run = (method.predictions ? runTopDown : runBottomUp)(method, this.words);
    }
    this.goTo(0);
  }

  /** @param {number} wanted */
  goTo(wanted) {
    const { steps } = this.run;
    this.at = Math.max(Math.min(wanted, steps.length - 1), 0);
    const step = steps[this.at];
    ["first", "back"].forEach((id) => byId(id).toggleAttribute("disabled", this.at === 0));
    ["next", "last"].forEach((id) =>
      byId(id).toggleAttribute("disabled", this.at >= steps.length - 1),
    );
    ["stack", "rest", "cell", "state", "state-title", "tree", "counter"].forEach((id) =>
      refill(byId(id), []),
    );
    const action = step ? step.action : this.problem;
    byId("action").textContent = action;
    byId("action").className =
      action === "accept" ? "good" : this.at >= steps.length - 1 ? "bad" : "";
    if (step) {
      byId("counter").textContent = `step ${this.at + 1} of ${steps.length}`;
      this.showTape(step);
      this.showTable(step);
      refill(byId("tree"), [
        drawForest(
          this.run.root ? [this.run.root] : step.stack,
          this.at,
          step.stack[step.stack.length - 1],
        ),
      ]);
      centre(byId("tree"), byId("tree").querySelector(".now"));
    }
  }

  /** @param {Step} step */
  showTape({ stack, states, position }) {
    const entries = stack.flatMap(({ symbol }, i) => [
      [nameOf(symbol), kindOf(symbol)],
      ...(states.length ? [[String(states[i + 1]), "state"]] : []),
    ]);
    showChips(byId("stack"), [[states.length ? "0" : "$", "state"], ...entries]);
    byId("stack").scrollLeft = byId("stack").scrollWidth;
    showChips(
      byId("rest"),
      this.words
        .slice(position)
        .map(({ terminal }, i) => [nameOf(terminal), i ? "token" : "token now"]),
    );
  }

  /** @param {Step} step */
  showTable(step) {
    const { method } = this.view;
    const { terminal } = this.words[step.position];
    const rows = rowsOf(method);
    const at = Math.max(rows.indexOf(step.row), 0);
    const reach = rows.length > ROWS_PER_PAGE ? ROWS_AROUND : rows.length;
    refill(byId("cell"), [
      drawTable(method, rows.slice(Math.max(at - reach, 0), at + reach + 1), step.row, terminal),
    ]);
    centre(byId("cell"), byId("cell").querySelector(".now"));
    if (step.row >= 0) {
      this.view.state = method.predictions ? 0 : step.row;
      byId("state-title").textContent = method.predictions
        ? `Rules of ${nameOf(step.row)}`
        : `State ${step.row}`;
      refill(byId("state"), [stateTable(method, step, terminal)]);
      centre(byId("state"), byId("state").querySelector(".now"));
      byId("state").scrollLeft = 0;
    }
  }
}
