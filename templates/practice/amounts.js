// Typography made plain, and the number at the start of an answer.
// It follows grader/reading/cell.py, numerals.py and amount.py, function by function.

function plainDigit(digit) {
  // Every script's digits run from its zero upwards.
  let value = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(digit.codePointAt(0) - value - 1))) value += 1;
  return String(value % 10);
}

function tidied(text) {
  const translated = (own) => [...own].map((c) => CELL.LOOKALIKES[c.codePointAt(0)] ?? c).join("");
  text = CELL.VULGAR_FRACTION.sub(" $& ", CELL.RAISED.sub("^$&", translated(text)));
  text = translated(text.normalize("NFKC")).replace(/\p{Cf}/gu, "").replace(/\p{Nd}/gu, plainDigit);
  text = CELL.LATEX_TEXT.sub(" $1", CELL.LATEX_SPACING.sub(" ", text));
  for (const [command, mark] of Object.entries(CELL.LATEX_MARKS)) text = text.replaceAll(command, mark);
  text = text.replaceAll("**", "^").replace(/\s+/g, " ").trim();
  return text.replace(/^'([^']*)'$|^"([^"]*)"$/, "$1$2").replace(/^'/, "").trim();
}

function isBlank(text) {
  if (text.length > CELL.MAX_CELL_LENGTH) return !text.trim();
  return CELL.BLANK.fullmatch(tidied(text)) !== null;
}

function checkNesting(text) {
  let depth = 0;
  for (const character of text) {
    depth += "([{".includes(character) - ")]}".includes(character);
    if (depth > CELL.MAX_NESTING) throw new CannotRead("The brackets are nested too deeply.");
  }
}

const otherMark = (decimal) => (decimal === "point" ? "comma" : "point");

function numeralValue(numeral, decimal) {
  const digits = numeral.replace(/[ ']/g, "");
  const values = {
    point: NUMERALS.WITH_POINT.fullmatch(digits) && Number(digits.replaceAll(",", "")),
    comma: NUMERALS.WITH_COMMA.fullmatch(digits) && Number(digits.replaceAll(".", "").replace(",", ".")),
  };
  return values[decimal] ?? values[otherMark(decimal)];
}

function tenTo(power) {
  const exponent = Number(power.replaceAll(" ", ""));
  if (Math.abs(exponent) > AMOUNT.MAX_EXPONENT) throw new CannotRead("The power of ten is too large.");
  return Number(`1e${exponent}`);
}

/** Each rule returns a value and moves on, or returns null and stays where it was. */
class Scanner {
  constructor(text, decimal, usualGrouping) {
    Object.assign(this, { text, decimal, usualGrouping, position: 0 });
    this.isExactForm = AMOUNT.IRRATIONAL.search(text) !== null;
  }

  take(pattern) {
    const match = pattern.match(this.text, this.position);
    if (match) this.position = endOf(match);
    return match;
  }

  backTo(start) {
    this.position = start;
    return null;
  }

  sum() {
    let total = this.signedProduct();
    while (total !== null && this.isExactForm && AMOUNT.SIGN.match(this.text, this.position)) {
      const term = this.signedProduct();
      if (term === null) break;
      total += term;
    }
    return total;
  }

  signedProduct() {
    const start = this.position;
    const sign = this.take(AMOUNT.SIGN);
    const value = this.product();
    if (value === null) return this.backTo(start);
    return sign?.[1] === "-" ? -value : value;
  }

  product() {
    let value = this.mixedFraction() ?? this.factor();
    let isBelowLine = false;
    while (value !== null) {
      const start = this.position;
      let match, factor, divides;
      if ((match = this.take(AMOUNT.TIMES_TEN))) {
        [factor, divides] = [tenTo(match.groups.power), isBelowLine && !this.usualGrouping];
      } else if ((match = this.take(AMOUNT.SCALE))) {
        [factor, divides] = [AMOUNT.SCALES[match[1].toLowerCase()], false];
      } else if ((match = this.take(AMOUNT.OPERATOR))) {
        divides = isBelowLine = match[1] === "/";
        factor = divides || this.isExactForm ? this.factor() : null;
      } else {
        factor = this.isExactForm ? this.symbolicFactor() : null;
        divides = isBelowLine && this.usualGrouping;
      }
      if (factor === null) {
        this.backTo(start);
        break;
      }
      if (divides && factor === 0) throw new CannotRead("The answer divides by zero.");
      value = divides ? value / factor : value * factor;
    }
    return value;
  }

  mixedFraction() {
    const start = this.position;
    const [whole, above, below] = this.take(AMOUNT.MIXED_FRACTION)?.slice(1).map(Number) ?? [];
    return 0 < above && above < below ? whole + above / below : this.backTo(start);
  }

  factor() {
    const ten = this.take(AMOUNT.POWER_OF_TEN);
    if (ten) return tenTo(ten.groups.power);
    const number = this.take(AMOUNT.DECIMAL);
    if (!number) return this.symbolicFactor();
    const { digits, power } = number.groups;
    const value = numeralValue(digits, power && !digits.includes(",") ? "point" : this.decimal);
    if (value === null) throw new CannotRead(`The separators in '${digits}' do not make one number.`);
    return value * tenTo(power ?? "0");
  }

  symbolicFactor() {
    const start = this.position;
    const pi = this.take(AMOUNT.PI);
    if (pi) return Math.PI ** Number(pi[1] ?? 1);
    if (this.take(AMOUNT.ROOT)) {
      const square = this.factor();
      if (square !== null && square >= 0) return Math.sqrt(square);
    } else if (this.take(AMOUNT.OPEN)) {
      const inner = this.sum();
      if (inner !== null && this.take(AMOUNT.CLOSE)) return inner;
    }
    return this.backTo(start);
  }
}

/** The value that `text` starts with and the rest of it; null if it starts otherwise. */
function leadingAmount(text, { decimal, usualGrouping = true }) {
  const scanner = new Scanner(text, decimal, usualGrouping);
  const value = scanner.sum();
  if (value === null) return null;
  if (!(Math.abs(value) < 1e150)) throw new CannotRead("The number is too large to be an answer.");
  return { value, rest: text.slice(scanner.position).trim() };
}
