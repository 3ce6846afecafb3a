// The data that generator/report/ wrote, and what is looked up in it.

/**
 * @typedef {object} Method
 * @property {string} key
 * @property {string} title
 * @property {number | null} [states]
 * @property {number | null} conflicts
 * @property {string} [reason]
 * @property {number[]} [predictions] For LL(1): a set for each rule.
 * @property {number[][][]} [automaton] Kernel, closure, transitions and reductions of each state.
 * @property {Record<string, "shift" | number>} [settled] What Precedence chose, by state and terminal.
 *
 * @typedef {object} Lexer
 * @property {number} classCount
 * @property {number[][]} ranges
 * @property {number[]} next
 * @property {number[]} accepts
 * @property {number[]} entries
 * @property {LexerToken[]} tokens
 * @property {number[]} layout The tokens newline, indent and dedent, or 0.
 *
 * @typedef {object} LexerToken
 * @property {boolean} ignored
 * @property {number} lookahead
 * @property {string | null} text
 * @property {number} softFor
 * @property {number} nesting 1 for an opening bracket, and -1 for a closing one.
 * @property {number[][]} moves By lexer state: the next one, and whether it goes, pushes or pops.
 *
 * @typedef {[symbol: number, repeat: string, separators: number[]]} WrittenElement
 * @typedef {{left: number, label: string | null, elements: WrittenElement[]}} Alternative
 *
 * @typedef {object} Graph
 * @property {{name: string, accepts: boolean}[]} states
 * @property {{from: number, on: string, to: number}[]} moves
 *
 * @typedef {object} Block Of a document. It has one of these.
 * @property {string} [heading]
 * @property {string} [paragraph]
 * @property {string[]} [lines]
 * @property {string[][]} [table]
 * @property {Graph} [graph]
 *
 * @typedef {object} Data
 * @property {string} name
 * @property {string} input
 * @property {number} terminalCount
 * @property {number[]} terminals
 * @property {number[]} nonterminals
 * @property {{name: string, nullable: boolean, first: number, follow: number}[]} symbols
 * @property {{number: string, left: number, right: number[]}[]} rules
 * @property {Alternative[]} alternatives
 * @property {number[][]} sets
 * @property {Method[]} methods
 * @property {Lexer | null} lexer
 * @property {string} empty
 * @property {string[]} emptySigns
 * @property {string[]} endMarkers
 * @property {string[]} warnings
 * @property {string[]} notes
 * @property {Block[]} conflicts
 * @property {Block[] | null} marks
 * @property {Record<string, Block[] | null>} working For "sets", and for each method.
 * @property {{title: string, name: string, isFixed: boolean, blocks: Block[] | null}[]} tokens
 *
 * @typedef {{shift: number, rules: number[]}} Cell `shift` is a state, or 0 for none.
 * @typedef {{text: string, lookaheads: string, isKernel: boolean, rule: number, next: number}} Item
 */

/** @type {Data} */
const data = JSON.parse(byId("data").textContent || "");

const END = 0;

/** @type {number[][]} */
const rulesOf = data.symbols.map(() => []);
data.rules.forEach((rule, number) => rulesOf[rule.left].push(number));

/** @type {(symbol: number) => string} */
const nameOf = (symbol) => data.symbols[symbol].name;

/** @type {(symbols: number[]) => string} */
const namesOf = (symbols) => symbols.map(nameOf).join(" ");

/** @type {(symbol: number) => boolean} */
const isTerminal = (symbol) => symbol < data.terminalCount;

/** @type {(symbol: number) => string} */
const kindOf = (symbol) => (isTerminal(symbol) ? "token" : "production");

/** @type {(rule: number, dot?: number) => string} */
const ruleText = (rule, dot = -1) => {
  const words = data.rules[rule].right.map(nameOf);
  if (dot >= 0) {
    words.splice(dot, 0, "•");
  }
  return `${nameOf(data.rules[rule].left)} → ${words.join(" ") || data.empty}`;
};

/** @type {(flat: number[], size: number) => number[][]} */
const groupsOf = (flat, size) =>
  Array.from({ length: flat.length / size }, (_, i) => flat.slice(i * size, (i + 1) * size));

/** @type {(method: Method) => number[][][]} */
const statesOf = (method) => method.automaton || [];

/** @type {(method: Method, state: number) => number[][]} */
const transitionsOf = (method, state) => groupsOf(statesOf(method)[state][2], 2);

/**
 * The state that a symbol leads to, or 0.
 * @type {(method: Method, state: number, symbol: number) => number}
 */
const targetOf = (method, state, symbol) => {
  const flat = statesOf(method)[state][2];
  const at = flat.findIndex((value, i) => i % 2 === 0 && value === symbol);
  return at < 0 ? 0 : flat[at + 1];
};

/**
 * A row is a state or, for LL(1), a nonterminal.
 * @type {(method: Method, row: number, terminal: number) => Cell}
 */
const cellOf = (method, row, terminal) => {
  const { predictions, settled = {} } = method;
  if (predictions) {
    return {
      shift: 0,
      rules: rulesOf[row].filter((rule) => data.sets[predictions[rule]].includes(terminal)),
    };
  }
  const choice = settled[`${row} ${terminal}`];
  const reductions = groupsOf(statesOf(method)[row][3], 2);
  const rules = reductions
    .filter(([, set]) => data.sets[set].includes(terminal))
    .map(([rule]) => rule);
  return {
    shift: choice === undefined || choice === "shift" ? targetOf(method, row, terminal) : 0,
    rules: rules.filter((rule) => choice === undefined || choice === rule),
  };
};

/** @type {(method: Method, state: number) => Item[]} */
const itemsOf = (method, state) => {
  const [kernel, closure] = statesOf(method)[state];
  /** @type {(rule: number, dot: number, set: number, isKernel: boolean) => Item} */
  const item = (rule, dot, set, isKernel) => ({
    text: ruleText(rule, dot),
    lookaheads: set < 0 ? "" : namesOf(data.sets[set]),
    isKernel,
    rule,
    next: dot < data.rules[rule].right.length ? data.rules[rule].right[dot] : -1,
  });
  return [
    ...groupsOf(kernel, 3).map(([rule, dot, set]) => item(rule, dot, set, true)),
    ...groupsOf(closure, 2).flatMap(([left, set]) =>
      rulesOf[left].map((rule) => item(rule, 0, set, false)),
    ),
  ];
};
