// Takes the steps of generator/textbook/analysis/trace.c, with the same words, and grows the tree.

/**
 * @typedef {object} TreeNode
 * @property {number} symbol
 * @property {string} text
 * @property {TreeNode[]} children
 * @property {number} since The first step at which its children, or its text, are shown.
 *
 * @typedef {object} Step
 * @property {TreeNode[]} stack
 * @property {number[]} states Empty for LL(1); else one more than `stack`.
 * @property {number} position
 * @property {number} row Of the table; -1 if the table is not asked.
 * @property {number} rule The one that is used, or -1.
 * @property {string} action
 *
 * @typedef {{steps: Step[], root: TreeNode | null}} Run `root` is only for LL(1).
 */

const MAX_STEPS_IN_PLACE = 1000;

/** @type {(symbol: number) => TreeNode} */
const newNode = (symbol) => ({ symbol, text: "", children: [], since: Infinity });

/** @type {(verb: string, rule: number) => string} */
const ruleAction = (verb, rule) =>
  rule === 0 ? "accept" : `${verb} by ${rule} (${ruleText(rule)})`;

/** @type {(method: Method, row: number, terminal: number) => string} */
const explainConflict = (method, row, terminal) => {
  const cell = cellOf(method, row, terminal);
  const choices = cell.rules.map((rule) =>
    ruleAction(method.predictions ? "expand" : "reduce", rule),
  );
  const who = method.predictions ? nameOf(row) : `state ${row}`;
  return `on ${nameOf(terminal)}, ${who} can ${[...(cell.shift ? ["shift"] : []), ...choices].join(" or ")}`;
};

/**
 * Why the parser cannot go on from a cell, or "".
 * @type {(method: Method, row: number, terminal: number, stepsLeft: number) => string}
 */
const obstacle = (method, row, terminal, stepsLeft) => {
  const count = actionCount(cellOf(method, row, terminal));
  if (count === 0) {
    const taken = data.terminals.filter((other) => actionCount(cellOf(method, row, other)) > 0);
    const who = method.predictions ? nameOf(row) : `state ${row}`;
    return `error: ${who} has no entry for ${nameOf(terminal)}, only for: ${namesOf(taken)}`;
  }
  if (count > 1) {
    return `conflict: ${explainConflict(method, row, terminal)}`;
  }
  return stepsLeft === 0 ? "error: this goes on for ever without reading" : "";
};

/** @type {(method: Method, words: Word[]) => Run} */
const runBottomUp = (method, words) => {
  /** @type {Step[]} */
  const steps = [];
  /** @type {TreeNode[]} */
  const stack = [];
  const states = [0];
  for (let position = 0, stepsLeft = MAX_STEPS_IN_PLACE; ;) {
    const [row, { terminal, text }] = [states[stack.length], words[position]];
    const problem = obstacle(method, row, terminal, stepsLeft--);
    const { shift, rules } = cellOf(method, row, terminal);
    const rule = problem || shift ? -1 : rules[0];
    const action = problem || (shift ? `shift ${shift}` : ruleAction("reduce", rule));
    steps.push({ stack: [...stack], states: [...states], position, row, rule, action });
    if (problem || rule === 0) {
      return { steps, root: null };
    }
    const node = { ...newNode(shift ? terminal : data.rules[rule].left), since: steps.length };
    if (shift) {
      node.text = text;
      position++;
      stepsLeft = MAX_STEPS_IN_PLACE + stack.length;
    } else {
      node.children = stack.splice(stack.length - data.rules[rule].right.length);
      states.length = stack.length + 1;
    }
    states.push(targetOf(method, states[stack.length], node.symbol));
    stack.push(node);
  }
};

/** @type {(method: Method, words: Word[]) => Run} */
const runTopDown = (method, words) => {
  /** @type {Step[]} */
  const steps = [];
  const root = newNode(data.rules[0].right[0]);
  const stack = [root];
  for (let position = 0, stepsLeft = MAX_STEPS_IN_PLACE; ;) {
    const step = { stack: [...stack], states: [], position, row: -1, rule: -1, action: "" };
    steps.push(step);
    const [node, { terminal, text }] = [stack.pop() || newNode(END), words[position]];
    if (!isTerminal(node.symbol)) {
      step.row = node.symbol;
      step.action = obstacle(method, node.symbol, terminal, stepsLeft--);
      if (step.action) {
        return { steps, root };
      }
      [step.rule] = cellOf(method, node.symbol, terminal).rules;
      step.action = ruleAction("expand", step.rule);
      node.children = data.rules[step.rule].right.map(newNode);
      stack.push(...[...node.children].reverse());
    } else if (node.symbol === terminal && terminal !== END) {
      step.action = `match ${nameOf(terminal)}`;
      node.text = text;
      position++;
      stepsLeft = MAX_STEPS_IN_PLACE + stack.length;
    } else {
      step.action =
        node.symbol === terminal
          ? "accept"
          : `error: expected ${nameOf(node.symbol)}, but found ${nameOf(terminal)}`;
      return { steps, root };
    }
    node.since = steps.length;
  }
};
