// Runs the lexer's DFA over typed text, as the runtime does.

const [PUSHES, POPS] = [1, 2];

/**
 * The ends of all matches from an entry of the DFA, each with its token.
 * @type {(lexer: Lexer, classes: number[], entry: number, start: number) => number[][]}
 */
const matchesFrom = (lexer, classes, entry, start) => {
  const matches = [];
  for (let at = start, state = lexer.entries[entry]; state; at++) {
    if (lexer.accepts[state]) {
      matches.unshift([at, lexer.accepts[state]]);
    }
    state =
      at < classes.length && classes[at] >= 0
        ? lexer.next[state * lexer.classCount + classes[at]]
        : 0;
  }
  return matches;
};

/** @type {(lexer: Lexer, characters: string[], words: (Word & {start: number})[]) => Word[]} */
const laidOut = ({ layout: [newline, indent, dedent], tokens }, characters, words) => {
  /** @type {Word[]} */
  const result = [];
  // Lines must compare alike whether a tab goes to a multiple of eight or counts as one.
  const levels = [{ column: 0, size: 0 }];
  /** @type {(margin: string[]) => void} */
  const moveTo = (margin) => {
    const column = margin.reduce((at, blank) => at + (blank === " " ? 1 : 8 - (at % 8)), 0);
    if (column > levels[0].column && margin.length > levels[0].size) {
      levels.unshift({ column, size: margin.length });
      result.push(namedWord(indent));
    }
    for (; column < levels[0].column; levels.shift()) {
      result.push(namedWord(dedent));
    }
    if (column !== levels[0].column || margin.length !== levels[0].size) {
      throw new Error("the indentation of a line fits none of those above it");
    }
  };
  let [isInLine, depth] = [false, 0];
  for (const word of words) {
    if (word.symbol !== newline && !isInLine && indent) {
      const lines = characters
        .slice(0, word.start)
        .join("")
        .split(/[\r\n]/);
      moveTo([...lines[lines.length - 1].replace(/[^ \t].*/, "")]);
    }
    if (word.symbol !== newline || (isInLine && depth === 0)) {
      result.push(word);
      isInLine = word.symbol !== newline;
      depth = Math.max(depth + tokens[word.symbol].nesting, 0);
    }
  }
  result.push(...(isInLine ? [namedWord(newline)] : []));
  moveTo([]);
  return result;
};

/** @type {(lexer: Lexer, text: string) => Word[]} */
const lexText = (lexer, text) => {
  const characters = [...text];
  const classes = characters.map((character) => {
    const code = character.codePointAt(0) || 0;
    return (lexer.ranges.find(([first, last]) => first <= code && code <= last) || [0, 0, -1])[2];
  });
  const words = [];
  /** @type {number[]} */
  const remembered = [];
  for (let start = 0, state = 0; start < characters.length;) {
    const [reach, symbol] = matchesFrom(lexer, classes, state, start)[0] || [start, 0];
    if (reach === start) {
      throw new Error(`no token matches at '${characters.slice(start, start + 20).join("")}'`);
    }
    const { ignored, lookahead, moves } = lexer.tokens[symbol];
    const ownEnds = lookahead ? matchesFrom(lexer, classes, lookahead, start) : [];
    const [end] = ownEnds.find(([at]) =>
      matchesFrom(lexer, classes, lookahead + 1, at).some(([to]) => to === reach),
    ) || [reach];
    if (!ignored) {
      words.push({ symbol, text: characters.slice(start, end).join(""), start });
    }
    const [next, move] = moves[state];
    if (move === PUSHES) {
      remembered.push(state);
    } else if (move === POPS && remembered.length === 0) {
      throw new Error(`'${characters.slice(start, end).join("")}' closes nothing`);
    }
    state = move === POPS ? remembered.pop() || 0 : next;
    start = end;
  }
  return lexer.layout[0] ? laidOut(lexer, characters, words) : words;
};
