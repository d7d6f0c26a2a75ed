// A typed number with its unit, sense words, labels and working.
// It follows grader/reading/senses.py, measure.py and number.py.
// A reading is {value, unit, alternative, undeclaredSense}, as the grader's NumberReading.

const TWO_VALUES = "The answer gives two different values.";

function withSensesJoined(text) {
  text = SENSES.COMPOUND.sub((_, first, second) => first ?? second, text);
  return SENSES.INITIALS.sub((initials) => initials.replaceAll(".", ""), text);
}

const signOfWord = (word, box) => box.senses[withSensesJoined(word).toLowerCase()];

function splitSense(text, box) {
  const [ending, opening] = box.senseEdges;
  let match = ending.search(text);
  // The C of °C, of deg C and of "per C" belongs to a unit.
  if (match && !(match[1].length === 1 && re`(?i)(?:[°/]|deg\w*|per) ?c\W*$`.search(text))) {
    return { rest: text.slice(0, match.index).replace(/[ ,;:-]+$/, ""), word: match[1] };
  }
  match = opening.match(text);
  return match && { rest: text.slice(endOf(match)), word: match[1] };
}

/** Fold in what follows a whole number: minutes of arc, inches, the other side of a ratio. */
function withSubdivisions(value, rest, style, unit) {
  const angle = MEASURE.SEXAGESIMAL.fullmatch(rest);
  if (angle) {
    const [minutes, seconds] = angle.slice(1).map((part = "0") => Number(part.replace(",", ".")));
    return [value + minutes / 60 + seconds / 3600, "deg"];
  }
  const alone = (match) => {
    const amount = match && leadingAmount(match[1], style);
    return amount && !amount.rest ? amount.value : null;
  };
  const inches = alone(MEASURE.FEET_AND_INCHES.fullmatch(rest));
  if (inches !== null && inches < 12) return [value + inches / 12, "ft"];
  if (rest === "'" && unit.isAngle) return [value / 60, "deg"];
  const second = unit.atoms.length ? null : alone(MEASURE.RATIO.fullmatch(rest));
  return second ? [value / second, ""] : [value, rest];
}

function amountAndUnit(text, style, unit) {
  const amount = leadingAmount(text, style);
  if (!amount) throw new CannotRead("It does not start with a number.");
  const sign = amount.value < 0 || (amount.value === 0 && text.startsWith("-")) ? -1 : 1;
  let [size, rest] = withSubdivisions(Math.abs(amount.value), amount.rest, style, unit);
  rest = rest.replace(/^\. /, "").replace(/[. ]+$/, "");
  const bracketed = MEASURE.BRACKETED.fullmatch(rest);
  if (bracketed) rest = (bracketed[1] ?? bracketed[2]).trim();
  return [sign * size, !unit.atoms.length && MEASURE.COUNTED.fullmatch(rest) ? "" : rest];
}

function typedUnit(text, wanted) {
  const typed = /^(?:[-*×·^]|1$)/.test(text) ? null : readUnit(text, wanted);
  if (typed) return typed;
  if (re`(?<![^\W\d])(?<![\d^])\d|^\^`.search(text)) throw new CannotRead(MEASURE.SEVERAL_NUMBERS);
  throw new CannotRead(`'${text.slice(0, 30)}' after the number is not a known unit.`);
}

function readPlain(text, { unit, decimal }) {
  const [amount, unitText] = amountAndUnit(text, { decimal }, unit);
  const typed = unitText ? typedUnit(unitText, unit) : { unit: null, conversion: { factor: 1 } };
  const value = converted(amount, typed.conversion);
  const styles = [{ decimal: otherMark(decimal) }];
  if (text.includes("/")) styles.push({ decimal, usualGrouping: false });
  const others = styles.map((style) => converted(amountAndUnit(text, style, unit)[0], typed.conversion));
  others.push(converted(amount, typed.alternative));
  const alternative = others.find((other) => other !== null && other !== value) ?? null;
  return { value, unit: typed.unit, alternative };
}

const fitsBox = (text, box) => (attempt(() => readPlain(text, box))?.value ?? null) !== null;

/** Whether a final T or C is tonnes, coulombs or Celsius, and not a sense. */
function endsInOwnUnit(text, word, box) {
  if (word.length > 1 || isPure(box.unit) || signOfWord(word, box)) return false;
  if (word === "T" && !hasAny(box.unit, ["T", "t", "tf", "tonne"])) return false;
  return !text.endsWith(")") && fitsBox(text, box);
}

function readMeasure(text, box) {
  const words = [];
  while (words.length < MEASURE.MAX_SENSE_WORDS) {
    const split = splitSense(text, box);
    if (!split || endsInOwnUnit(text, split.word, box)) break;
    text = split.rest;
    words.push(split.word);
  }
  if (!words.length) return readPlain(text, box);
  // The "in" of "45 in tension" is inches only where inches fit.
  const reading = readPlain(/ in$/i.test(text) && !fitsBox(text, box) ? text.slice(0, -3) : text, box);
  const [sign, rival] = new Set(words.map((word) => signOfWord(word, box)).filter(Boolean));
  if (rival) throw new CannotRead(`The words ${words.join(" and ")} contradict each other.`);
  const typedSign = { "-": -1, "+": 1 }[text.replace(/^[( ]+/, "")[0]];
  if (sign && typedSign && sign !== typedSign && reading.value !== 0) {
    throw new CannotRead(`The sign of the number contradicts the word '${words[0]}'.`);
  }
  const undeclaredSense = words.find((word) => !signOfWord(word, box));
  return { ...(sign ? withSign(reading, sign) : reading), undeclaredSense };
}

function withSign(reading, sign) {
  const signed = (value) => value && sign * Math.abs(value);
  return { ...reading, value: signed(reading.value), alternative: signed(reading.alternative) };
}

const tryMeasure = (text, box) => attempt(() => readMeasure(text.trim(), box));
const isClose = (a, b, share) =>
  a !== null && b !== null && Math.abs(a - b) <= share * Math.max(Math.abs(a), Math.abs(b));

/** One value, perhaps given twice: 12.5 kN (12500 N). */
function readStated(text, box) {
  const match = NUMBER.IN_BRACKETS.fullmatch(text);
  const bracketed = match ? [match[1] + match[3], match[2] + match[3]] : [];
  for (const texts of [bracketed, NUMBER.RESTATEMENT.split(text)].filter((each) => each.length === 2)) {
    const [first, second] = texts.map((each) => tryMeasure(each, box));
    if (!first || !second) continue;
    // A conversion may be rounded, but "12.5 or 12.6" is a hedge.
    const [one, other] = [first, second].map(({ unit }) => String((unit ?? box.unit).atoms));
    const isConverted = one !== other || texts.some((each) => NUMBER.IS_WORKING.search(each));
    const agrees = (value) => isClose(first.value, value, isConverted ? NUMBER.ROUNDING : 1e-9);
    if (agrees(second.value) || agrees(second.alternative)) {
      return { ...first, alternative: first.value === second.value ? null : second.value };
    }
    if (!re`π|√|pi\b|sqrt`.search(text)) throw new CannotRead(TWO_VALUES);
  }
  return readMeasure(text, box);
}

/** Refuse "A = 5, B = 7" and "5 kN = 7 kN", whose last value is not the only answer. */
function checkWorking(step, answer, box) {
  const earlier = tryMeasure(step, box);
  if (earlier) {
    const isComparable = !earlier.unit === !answer.unit && earlier.value && answer.value;
    const agrees = isClose(Math.abs(earlier.value), Math.abs(answer.value), 10 * NUMBER.ROUNDING);
    if (isComparable && !NUMBER.IS_WORKING.search(step) && !agrees) throw new CannotRead(TWO_VALUES);
    return;
  }
  for (const gap of NUMBER.NEXT_STATEMENT.all(step).slice(0, NUMBER.MAX_PIECES)) {
    const startsWithName = re`[^\W\d]\w*(?: [^\W\d]\w*)*`.fullmatch(step.slice(endOf(gap)));
    if (startsWithName && tryMeasure(step.slice(0, gap.index), box)) {
      throw new CannotRead(MEASURE.SEVERAL_NUMBERS);
    }
  }
}

function withDoubtfulSign(reading, sign) {
  if (!reading.value) return reading;
  return { ...reading, value: sign * reading.value, alternative: -sign * reading.value };
}

function readLabelled(text, box) {
  const working = NUMBER.EQUALS.split(text).map((piece) => piece.trim());
  const answer = working.pop();
  if (working.length > NUMBER.MAX_PIECES) throw new CannotRead(MEASURE.SEVERAL_NUMBERS);
  const label = NUMBER.LABEL.match(answer);
  const stated = label ? answer.slice(endOf(label)) : answer;
  const reading = readStated(stated, box);
  for (const step of working) checkWorking(step, reading, box);
  if (/^[-+]/.test(stated)) return reading;
  if (label?.groups.dash) return withDoubtfulSign(reading, label[0].endsWith(" ") ? 1 : -1);
  if (/^\([\d.,]+\)$/.test(stated)) return withDoubtfulSign(reading, 1);
  const heading = `${working[0] ?? ""} ${label?.groups.label ?? ""}`.toLowerCase();
  const signs = re`\w{3,}`.all(heading).map(([word]) => box.senses[word]);
  const isNegative = signs.includes(-1) && !signs.includes(1);
  return isNegative && reading.value > 0 ? withDoubtfulSign(reading, -1) : reading;
}

function readNumber(text, box) {
  if (text.length > CELL.MAX_CELL_LENGTH) throw new CannotRead("The answer is too long.");
  // The grader takes a plain unit first, where it might also be a sense word.
  const plain = NUMBER.PLAIN_WITH_UNIT.fullmatch(text);
  const typed = plain && !NUMBER.MAY_BE_THOUSANDS.fullmatch(plain[1]) && readUnit(tidied(plain[2]), box.unit);
  if (typed?.conversion && !typed.alternative) {
    return { value: converted(Number(plain[1]), typed.conversion), unit: typed.unit, alternative: null };
  }
  text = withSensesJoined(tidied(text));
  if (NUMBER.DATE.fullmatch(text)) throw new CannotRead("It looks like a date or a time.");
  if (/[<≤≥≠±]|(?<!=)>|!=|\+\/?-/.test(text)) throw new CannotRead("Give one value, not a limit or a range.");
  checkNesting(text);
  for (const [pattern, replacement] of NUMBER.REWRITES) text = pattern.sub(replacement, text);
  text = text.trim().replace(/[ .,;]+$/, "");
  if (/^[([][^()[\]]*[^\d()[\]][)\]]$/.test(text)) text = text.slice(1, -1);
  return readLabelled(text.replace(/([([]) ?[=≈] ?/g, "$1"), box);
}
