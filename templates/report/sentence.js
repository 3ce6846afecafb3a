// Turns what the reader types into symbols, as generator/textbook/reading/sentence.c does.

/** @typedef {{symbol: number, text: string}} Word */

const MAX_SENTENCE_LENGTH = 2000;

/** All but the end of the input and S'. */
const symbolNumbers = new Map(data.symbols.map(({ name }, symbol) => [name, symbol]));
[END, data.terminalCount].forEach((symbol) => symbolNumbers.delete(nameOf(symbol)));

/** @type {(symbol: number) => Word} */
const namedWord = (symbol) => ({ symbol, text: nameOf(symbol) });

/**
 * Up to two ways in which a word is a run of symbols below `limit`.
 * @type {(word: string, limit: number) => number[][]}
 */
const runsOf = (word, limit) => {
  /** @type {number[][][]} */
  const ways = [];
  ways[word.length] = [[]];
  for (let at = word.length - 1; at >= 0; at--) {
    ways[at] = [...symbolNumbers]
      .filter(([name, symbol]) => symbol < limit && word.startsWith(name, at))
      .flatMap(([name, symbol]) => ways[at + name.length].map((rest) => [symbol, ...rest]))
      .slice(0, 2);
  }
  return ways[0];
};

/** @type {(word: string) => number[]} */
const splitWord = (word) => {
  const [plain = 0, quoted = 0] = [word, `'${word}'`].map((name) => symbolNumbers.get(name));
  if (plain || quoted) {
    return [plain && (!quoted || isTerminal(plain)) ? plain : quoted];
  }
  const ofTerminals = runsOf(word, data.terminalCount);
  const ways = ofTerminals.length ? ofTerminals : runsOf(word, Infinity);
  if (ways.length !== 1) {
    throw new Error(
      ways.length
        ? `'${word}' can be split into symbols in several ways; put spaces between them`
        : `'${word}' is not a symbol, nor a run of them; the terminals are: ${namesOf(data.terminals.slice(0, -1))}`,
    );
  }
  return ways[0];
};

/** @type {(text: string) => Word[]} */
const readWords = (text) => {
  const { lexer } = data;
  const names = (text.match(/[<⟨]\w[^<⟨>⟩|\n]*[>⟩]\S*|\S+/g) || []).flatMap((name) =>
    symbolNumbers.has(name.replace(/([>⟩]).*/, "$1")) ? name : name.split(/\s+/),
  );
  const last = names[names.length - 1] || "";
  if (lexer) {
    const symbols = names
      .slice(0, last === "$" ? -1 : Infinity)
      .map((name) => symbolNumbers.get(name) || END);
    const areNames =
      !symbols.includes(END) &&
      symbols.some((symbol) => isTerminal(symbol) && lexer.tokens[symbol].text !== nameOf(symbol));
    return areNames ? symbols.map(namedWord) : lexText(lexer, text);
  }
  const marker = data.endMarkers.find((sign) => last.endsWith(sign));
  if (marker && !symbolNumbers.has(last)) {
    names[names.length - 1] = last.slice(0, -marker.length);
  }
  return names
    .filter((word) => word && !data.emptySigns.includes(word))
    .flatMap(splitWord)
    .map(namedWord);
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
