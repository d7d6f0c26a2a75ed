// The grader's own tables, and its regular expressions run with the meaning they have in Python.

const WORD = String.raw`\p{L}\p{N}_`;
const UNICODE_FORMS = new Map([
  [String.raw`[^\W\d]`, String.raw`[\p{L}_]`],
  [String.raw`[^\W\d_]`, String.raw`\p{L}`],
  [String.raw`\w`, `[${WORD}]`],
  [String.raw`\W`, `[^${WORD}]`],
  [String.raw`\b`, `(?:(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}]))`],
]);

function javascriptSource(source, isAscii) {
  const escaped = (pair) => (/[a-z\d^$\\.*+?()[\]{}|/]/i.test(pair[1]) ? pair : pair[1]);
  const inClass = (pair) => (pair === "\\w" ? WORD : pair === "\\-" ? pair : escaped(pair));
  const pieces = /\[(?:\\.|[^\]\\])*\]|\\.|\(\?P<|\(\?\((\w+)\)|\{\d+,?\d*\}|[{}\]]/g;
  return source.replace(pieces, (piece, group) => {
    if (!isAscii && UNICODE_FORMS.has(piece)) return UNICODE_FORMS.get(piece);
    if (piece === "(?P<") return "(?<";
    // There are no conditionals, but only a group that took no part matches at the very end.
    if (group) return `(?:(?=[^]*$\\k<${group}>)|(?![^]*$\\k<${group}>)`;
    if (piece.length === 1) return `\\${piece}`;
    if (piece[0] === "[") return piece.replace(/\\./g, inClass);
    return piece[0] === "\\" ? escaped(piece) : piece;
  });
}

class Pattern {
  constructor(source, flags) {
    const body = javascriptSource(source, flags.includes("a"));
    const common = flags.includes("i") ? "iu" : "u";
    this.anchored = new RegExp(body, `${common}y`);
    this.whole = new RegExp(`^(?:${body})$`, common);
    this.everywhere = new RegExp(body, `${common}g`);
  }
  match(text, position = 0) {
    this.anchored.lastIndex = position;
    return this.anchored.exec(text);
  }
  fullmatch(text) {
    return this.whole.exec(text);
  }
  all(text) {
    return [...text.matchAll(this.everywhere)];
  }
  search(text) {
    return text.matchAll(this.everywhere).next().value ?? null;
  }
  split(text) {
    return text.split(this.everywhere);
  }
  sub(replacement, text) {
    const by = typeof replacement === "string" ? replacement.replace(/\\(\d)/g, "$$$1") : replacement;
    return text.replace(this.everywhere, by);
  }
}

const compiled = new Map();

/** A pattern in Python's syntax: re`(?i)\bper\b`. */
function re(...template) {
  const source = String.raw(...template);
  if (!compiled.has(source)) {
    const ignoresCase = source.startsWith("(?i)");
    compiled.set(source, new Pattern(source.slice(ignoresCase ? 4 : 0), ignoresCase ? "i" : ""));
  }
  return compiled.get(source);
}

/** Tables have no prototype, since typed words such as "constructor" are looked up in them. */
function parseData(json) {
  return JSON.parse(json, (_, value) => {
    if (value === null || typeof value !== "object" || Array.isArray(value)) return value;
    if ("$pattern" in value) return new Pattern(value.$pattern, value.flags);
    return Object.assign(Object.create(null), value);
  });
}

const QUIZ = parseData(document.getElementById("quiz").textContent);
const { cell: CELL, numerals: NUMERALS, amount: AMOUNT, senses: SENSES } = QUIZ.tables;
const { measure: MEASURE, number: NUMBER, typed_unit: TYPED, unit_spelling: SPELLING } = QUIZ.tables;
const { units: UNITS, measures: MEASURES } = QUIZ.tables;

class CannotRead extends Error {}

/** What `read` returns, or null if the text cannot be read. */
function attempt(read) {
  try {
    return read();
  } catch (error) {
    if (error instanceof CannotRead) return null;
    throw error;
  }
}

const endOf = (match) => match.index + match[0].length;
