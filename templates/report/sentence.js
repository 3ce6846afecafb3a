// Turns what the reader types into terminals, as generator/textbook/reading/sentence.c does.

/** @typedef {{terminal: number, text: string}} Word */

const MAX_SENTENCE_LENGTH = 2000;

/** @type {Map<string, number>} */
const terminalNumbers = new Map(
  data.symbols.slice(1, data.terminalCount).map(({ name }, i) => [name, i + 1]),
);

/** @type {(terminal: number) => Word} */
const namedWord = (terminal) => ({ terminal, text: nameOf(terminal) });

/** @type {(word: string) => Word[]} */
const splitWord = (word) => {
  const whole = terminalNumbers.get(word) || terminalNumbers.get(`'${word}'`);
  if (whole) {
    return [namedWord(whole)];
  }
  const ways = [...new Array(word.length).fill(0), 1];
  const first = new Array(word.length).fill(0);
  for (let at = word.length - 1; at >= 0; at--) {
    for (const [name, terminal] of terminalNumbers) {
      if (word.startsWith(name, at) && ways[at + name.length] > 0) {
        ways[at] += ways[at + name.length];
        first[at] = terminal;
      }
    }
  }
  if (ways[0] !== 1) {
    throw new Error(
      ways[0] > 1
        ? `'${word}' can be split into terminals in several ways; put spaces between them`
        : `'${word}' is not a terminal, nor a run of them; the terminals are: ${namesOf(data.terminals.slice(0, -1))}`,
    );
  }
  const words = [];
  for (let at = 0; at < word.length; at += nameOf(first[at]).length) {
    words.push(namedWord(first[at]));
  }
  return words;
};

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

/** @type {(lexer: Lexer, text: string) => Word[]} */
const lexText = (lexer, text) => {
  const characters = [...text];
  const classes = characters.map((character) => {
    const code = character.codePointAt(0) || 0;
    return (lexer.ranges.find(([first, last]) => first <= code && code <= last) || [0, 0, -1])[2];
  });
  const words = [];
  for (let start = 0, state = 0; start < characters.length;) {
    const [reach, terminal] = matchesFrom(lexer, classes, state, start)[0] || [start, 0];
    if (reach === start) {
      throw new Error(`no token matches at '${characters.slice(start, start + 20).join("")}'`);
    }
    const { ignored, lookahead, next } = lexer.tokens[terminal];
    const ownEnds = lookahead ? matchesFrom(lexer, classes, lookahead, start) : [];
    const [end] = ownEnds.find(([at]) =>
      matchesFrom(lexer, classes, lookahead + 1, at).some(([to]) => to === reach),
    ) || [reach];
    if (!ignored) {
      words.push({ terminal, text: characters.slice(start, end).join("") });
    }
    [start, state] = [end, next[state]];
  }
  return words;
};

/** @type {(text: string) => Word[]} */
const readWords = (text) => {
  const names = text.split(/[ \t\r\n]+/).filter((word) => word);
  if (data.lexer) {
    const terminals = names.map((name) => terminalNumbers.get(name) || END);
    return terminals.includes(END) ? lexText(data.lexer, text) : terminals.map(namedWord);
  }
  const last = names[names.length - 1] || "";
  if (last.endsWith("$") && !terminalNumbers.has("'$'") && !terminalNumbers.has(last)) {
    names[names.length - 1] = last.slice(0, -1);
  }
  return names.filter((word) => !["", "ε", "λ", "epsilon"].includes(word)).flatMap(splitWord);
};

/**
 * Throws an Error that says what is wrong with the text.
 * @type {(text: string) => Word[]}
 */
const readSentence = (text) => {
  const words = readWords(text);
  if (words.length > MAX_SENTENCE_LENGTH) {
    throw new Error(`the sentence passes the limit of ${MAX_SENTENCE_LENGTH} tokens`);
  }
  return [...words, namedWord(END)];
};
