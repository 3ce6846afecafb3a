// Takes the steps of generator/textbook/analysis/trace.c, with the same words, and grows the tree.

/**
 * @typedef {object} TreeNode
 * @property {number} symbol
 * @property {string} text
 * @property {TreeNode[] | null} children Null for a leaf.
 * @property {number} since The first step at which its children, or its text, are shown.
 *
 * @typedef {object} Step
 * @property {TreeNode[]} stack
 * @property {number[]} states Empty for LL(1); else one more than `stack`.
 * @property {number} position
 * @property {number} row Of the table; -1 if the table is not asked.
 * @property {number[]} options The actions of its cell: rules, or SHIFT.
 * @property {number | undefined} taken
 * @property {string} action
 *
 * @typedef {{words: Word[], steps: Step[], root: TreeNode | null, reach: number}} Run
 */

const MAX_STEPS_IN_PLACE = 1000;
const MAX_TRIALS = 200;
const SHIFT = -1;

/** @type {(symbol: number) => TreeNode} */
const newNode = (symbol) => ({ symbol, text: "", children: null, since: Infinity });

/** @type {(cell: Cell) => number[]} */
const optionsOf = ({ shift, rules }) => (shift ? [SHIFT, ...rules] : rules);

/** @type {(method: Method, option: number) => string} */
const optionText = (method, option) =>
  option <= 0
    ? ["shift", "accept"][option + 1]
    : `${method.predictions ? "expand" : "reduce"} by ${data.rules[option].number} (${ruleText(option)})`;

/** @type {(method: Method, row: number) => string} */
const rowText = (method, row) => (method.predictions ? nameOf(row) : `state ${row}`);

/** @type {(method: Method, row: number, symbol: number, options: number[]) => string} */
const explainConflict = (method, row, symbol, options) =>
  `on ${nameOf(symbol)}, ${rowText(method, row)} can ${options.map((option) => optionText(method, option)).join(" or ")}`;

/**
 * Before a nonterminal, a rule is used if it would be before all that the input can start with.
 * @type {(method: Method, row: number, rest: Word[]) => number[]}
 */
const optionsAhead = (method, row, rest) => {
  if (isTerminal(rest[0].symbol)) {
    return optionsOf(cellOf(method, row, rest[0].symbol));
  }
  const shift = method.predictions ? 0 : targetOf(method, row, rest[0].symbol);
  const cells = rest
    .slice(0, rest.findIndex(({ symbol }) => !data.symbols[symbol].nullable) + 1)
    .flatMap(({ symbol }) =>
      isTerminal(symbol) ? [symbol] : data.sets[data.symbols[symbol].first],
    )
    .map((terminal) => cellOf(method, row, terminal).rules);
  const rules = (cells[0] || []).filter(
    (rule) =>
      rule > 0 &&
      cells.every((cell) => cell.includes(rule)) &&
      (!shift || data.rules[rule].right.length > 0),
  );
  return optionsOf({ shift, rules });
};

/**
 * Fills in what a step does by the table. It takes nothing if the parser cannot go on.
 * @type {(method: Method, step: Step, rest: Word[], choices: number[], stepsLeft: number) => void}
 */
const consult = (method, step, rest, choices, stepsLeft) => {
  const [{ row }, { symbol }] = [step, rest[0]];
  const options = (step.options = optionsAhead(method, row, rest));
  if (options.length === 0) {
    const taken = data.terminals.filter((other) => optionsOf(cellOf(method, row, other)).length);
    step.action = `error: ${rowText(method, row)} has no entry for ${nameOf(symbol)}, only for: ${namesOf(taken)}`;
  } else if (options.length > 1 && !options.includes(choices[0])) {
    step.action = `conflict: ${explainConflict(method, row, symbol, options)}`;
  } else if (stepsLeft === 0) {
    step.action = "error: this goes on for ever without reading";
  } else {
    const taken = (step.taken = options.length > 1 ? choices.splice(0, 1)[0] : options[0]);
    step.action =
      optionText(method, taken) + (taken === SHIFT ? ` ${targetOf(method, row, symbol)}` : "");
  }
  step.action += options.length > 1 && step.action.search(/^conflict/) < 0 ? ", as chosen" : "";
};

/** @type {(method: Method, words: Word[], given: number[]) => Run} */
const runParser = (method, words, given) => {
  const root = method.predictions ? newNode(data.rules[0].right[0]) : null;
  const [stack, states, choices] = [root ? [root] : [], root ? [] : [0], [...given]];
  /** @type {Step[]} */
  const steps = [];
  for (let position = 0, stepsLeft = MAX_STEPS_IN_PLACE; ;) {
    const { symbol, text } = words[position];
    /** @type {Step} */
    const step = {
      stack: [...stack],
      states: [...states],
      position,
      row: -1,
      options: [],
      taken: undefined,
      action: "",
    };
    steps.push(step);
    const node = (root && stack.pop()) || newNode(END);
    if (!root || (!isTerminal(node.symbol) && node.symbol !== symbol)) {
      step.row = root ? node.symbol : states[stack.length];
      consult(method, step, words.slice(position), choices, stepsLeft--);
    } else if (node.symbol === symbol) {
      [step.taken, step.action] =
        symbol === END ? [0, "accept"] : [SHIFT, `match ${nameOf(symbol)}`];
    } else {
      step.action = `error: expected ${nameOf(node.symbol)}, but found ${nameOf(symbol)}`;
    }
    if (!step.taken) {
      return { words, steps, root, reach: position + Number(step.taken === 0) };
    }
    node.since = steps.length;
    if (step.taken === SHIFT) {
      [node.symbol, node.text] = [symbol, text];
      position++;
      stepsLeft = MAX_STEPS_IN_PLACE + stack.length;
    } else {
      const { left, right } = data.rules[step.taken];
      node.symbol = left;
      node.children = root ? right.map(newNode) : stack.splice(stack.length - right.length);
    }
    if (root) {
      stack.push(...[...(node.children || [])].reverse());
    } else {
      states.length = stack.length + 1;
      states.push(targetOf(method, states[stack.length], node.symbol));
      stack.push(node);
    }
  }
};

/**
 * Where the parse stops, the latest soft keyword with which it gets further as a name becomes one.
 * @type {(method: Method, words: Word[], choices: number[]) => Run}
 */
const runTrace = (method, words, choices) => {
  let run = runParser(method, words, choices);
  for (let at = run.reach, trials = 0; at >= 0 && at < words.length && trials < MAX_TRIALS; at--) {
    const symbol = data.lexer?.tokens[run.words[at].symbol]?.softFor;
    if (symbol) {
      const other = run.words.map((word, i) => (i === at ? { ...word, symbol } : word));
      const trial = runParser(method, other, choices);
      [run, at, trials] =
        trial.reach > run.reach ? [trial, trial.reach + 1, trials + 1] : [run, at, trials + 1];
    }
  }
  return run;
};
