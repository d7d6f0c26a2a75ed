// What a typed unit means beside an answer box. A unit's `atoms` are [symbol, power] pairs.
// It follows question_bank/unit_spelling.py and grader/reading/typed_unit.py.

const symbolsOf = (unit) => unit.atoms.map(([symbol]) => symbol);
const hasAny = (unit, symbols) => symbolsOf(unit).some((symbol) => symbols.includes(symbol));
const hasOnly = (unit, symbols) => symbolsOf(unit).every((symbol) => symbols.includes(symbol));
const isPure = (unit) => unit.dimension.every((power) => Math.abs(power) < 1e-9);
const isLike = (one, other) => one.dimension.every((p, at) => Math.abs(p - other.dimension[at]) < 1e-9);
const powerOf = (unit, symbols) =>
  unit.atoms.reduce((sum, [symbol, power]) => sum + (symbols.includes(symbol) ? power : 0), 0);

/** The first few ways to take one member from each list. */
function firstChoices(lists, most) {
  const extended = (ways, list) => ways.flatMap((way) => list.map((each) => [...way, each])).slice(0, most);
  return lists.reduce(extended, [[]]);
}

function tidiedUnit(text) {
  text = re`(?i)\br\.\s?p\.\s?m\b`.sub("rpm", text.replaceAll("μ", "µ"));
  text = re`(?i)(?:°|\bdeg(?:rees?)?)\s*([CF])(?:elsius|entigrade|ahrenheit)?\b`.sub("deg$1", text);
  text = re`(?i)(?:°|\bdeg(?:rees?)?)\s*K(?:elvin)?\b`.sub("K", text);
  text = re`(?i)\b(kilo|mega|giga|milli|micro|µ)[ -](?=[a-z]{4})`.sub("$1", text);
  text = re`(?i)\bper cent\b`.sub("%", text.replace(/\^\{(-?\d)\}/g, "^$1"));
  for (const [before, after, power] of [["square|sq", "squared|sq", 2], ["cubic|cu", "cubed", 3]]) {
    text = re`(?i)\b(?:${before})[. ]*(${SPELLING.LENGTH_WORDS})\b`.sub(`$1^${power}`, text);
    text = re`(?i)(?<=[a-z]) (?:${after})\b`.sub(`^${power}`, text);
  }
  return re`(?i)\bper\b`.sub("/", text).replaceAll("delta_deg", "deg").trim();
}

/** Each word with its own power and the power of its position (−1 below the line). */
function wordsAndPowers(text) {
  const groups = [{ outer: 1, words: [] }];
  let sign = 1;
  for (let position = 0; position < text.length; ) {
    const token = SPELLING.TOKEN.match(text, position);
    if (!token) return null;
    position = endOf(token);
    const { word, mark, raised, attached } = token.groups;
    const [above, below = 1] = (raised ?? attached ?? "1").replace(/[()]/g, "").split("/");
    const power = above / below;
    if (mark === "/") {
      sign = -1;
    } else if (mark === "(") {
      groups.push({ outer: sign, words: [] });
      sign = 1;
    } else if (word === ")") {
      if (groups.length === 1 || !Number.isInteger(power)) return null;
      const { outer, words } = groups.pop();
      groups.at(-1).words.push(...words.map(([inner, own, at]) => [inner, own, at * outer * power]));
    } else if (word) {
      groups.at(-1).words.push([word, power, sign]);
      sign = 1;
    }
  }
  return groups.length === 1 && sign === 1 ? groups[0].words : null;
}

function wordReadings([word, power, outer]) {
  const known = [...(SPELLING.BY_LOWER_CASE[word.toLowerCase()] ?? [])];
  const symbols = word === "lb" ? ["lbf", "lb"] : known.sort((a, b) => (a !== word) - (b !== word));
  const readings = symbols.map((symbol) => [[symbol, power * outer]]);
  const pair = SPELLING.JOINED[word.toLowerCase()];
  if (pair) {
    const place = SPELLING.COMMON_SYMBOLS.includes(word) ? readings.length : 0;
    readings.splice(place, 0, [[pair[0], outer], [pair[1], power * outer]]);
  }
  return readings.length ? readings : [[[word, power * outer]]];
}

function spellings(text) {
  if (text.length > SPELLING.MAX_UNIT_LENGTH) return [];
  const tidy = tidiedUnit(text);
  const readings = [];
  for (const form of new Set([tidy, tidy.replace(/^([^/()]*)\/([^/()]+)$/, "$1/($2)")])) {
    const words = wordsAndPowers(form);
    if (!words || (tidy && !words.length)) break;
    const ways = firstChoices(words.map(wordReadings), SPELLING.MAX_READINGS);
    readings.push(...ways.map((way) => way.flat()));
  }
  return readings;
}

function unitFromAtoms(atoms, text) {
  const unit = { text, atoms, factor: 1, dimension: MEASURES.m.dimension.map(() => 0) };
  for (const [symbol, power] of atoms) {
    const measure = MEASURES[symbol];
    if (!measure || Math.abs(power) > UNITS.MAX_POWER) return null;
    unit.factor *= measure.factor ** power;
    unit.dimension = unit.dimension.map((own, at) => own + power * measure.dimension[at]);
  }
  return unit.factor > 0 && unit.factor < Infinity ? unit : null;
}

/** The atoms as typed, then with loose usage put right: kg for kgf, ° for °C, k for kip. */
function looseVariants(atoms, wanted) {
  const standIns = (symbol) => {
    if (symbol === "deg") return symbolsOf(wanted).filter((own) => own in TYPED.DEGREES_BELOW_ZERO);
    return symbol === "K" && hasAny(wanted, TYPED.US_FORCES) ? ["kip"] : (TYPED.STAND_INS[symbol] ?? []);
  };
  const choices = atoms.map(([typed, power]) => [typed, ...standIns(typed)].map((each) => [each, power]));
  return firstChoices(choices, TYPED.MAX_VARIANTS);
}

function candidateUnits(text, wanted) {
  const isOpen = !isPure(wanted) && !hasOnly(wanted, TYPED.FAMILIAR);
  const familiar = [...TYPED.FAMILIAR, ...symbolsOf(wanted)];
  return spellings(TYPED.SPLIT_PREFIX.sub("", TYPED.SHORTHAND[text.toLowerCase()] ?? text))
    .flatMap((atoms) => looseVariants(atoms, wanted))
    .map((atoms) => unitFromAtoms(atoms, text))
    .filter((unit) => unit && (hasOnly(unit, familiar) || (isOpen && isLike(unit, wanted))));
}

function factorTo(unit, wanted) {
  if (!isLike(unit, wanted)) return null;
  const excess = (symbols) => powerOf(unit, symbols) - powerOf(wanted, symbols);
  const turns = excess(UNITS.COUNTS_TURNS);
  const turnsToRadians = turns === -excess(UNITS.COUNTS_RADIANS) ? (2 * Math.PI) ** turns : 1;
  return (unit.factor / wanted.factor) * turnsToRadians;
}

/** Unlike `factorTo`, this keeps angles apart from other pure numbers. */
function fittingFactor(unit, wanted) {
  if (!hasAny(wanted, [...TYPED.ANGLES, ...UNITS.COUNTS_TURNS])) {
    if (hasAny(unit, ["deg"]) || (hasAny(unit, TYPED.ANGLES) && isPure(unit))) return null;
  } else if (isPure(wanted) && !hasAny(unit, [...TYPED.ANGLES, "rev"])) {
    return null;
  }
  return factorTo(unit, wanted);
}

function asThermometerReading(unit, wanted, factor) {
  const [typedZero, wantedZero] = [unit, wanted].map(({ atoms }) =>
    atoms.length === 1 && atoms[0][1] === 1 ? TYPED.DEGREES_BELOW_ZERO[atoms[0][0]] : undefined,
  );
  if (typedZero === undefined || wantedZero === undefined || typedZero === wantedZero) return null;
  return { factor, offset: typedZero * factor - wantedZero };
}

/** Settle mega against milli: by the case typed if it is a true symbol, else by the part. */
function byLikelihood(units, text, wanted) {
  const words = re`[^\W\d]+`.all(text).map(([word]) => word);
  const own = symbolsOf(wanted);
  const unlikely = TYPED.MILLI.filter((symbol) => !own.includes(symbol) && !words.includes(symbol));
  const rank = (unit) => 2 * !hasOnly(unit, words) + !(hasOnly(unit, own) && hasOnly(wanted, symbolsOf(unit)));
  const plausible = units.filter((unit) => /^\p{Ll}/u.test(text) || !hasAny(unit, unlikely));
  return plausible.sort((a, b) => rank(a) - rank(b));
}

/** Null if `text` is no unit. `conversion` is null if it measures something else. */
function readUnit(text, wanted) {
  const units = candidateUnits(text, wanted);
  const fitting = byLikelihood(units, text, wanted)
    .map((unit) => ({ unit, factor: fittingFactor(unit, wanted) }))
    .filter(({ factor }) => factor !== null);
  if (fitting.length) {
    const { unit, factor } = fitting[0];
    const other = fitting.find((each) => each.factor !== factor) ?? null;
    return { unit, conversion: { factor }, alternative: asThermometerReading(unit, wanted, factor) ?? other };
  }
  if (!units.length || TYPED.MAY_BE_STRAY.fullmatch(text)) return null;
  // A shear strain may fairly be given in radians, though its box shows no unit.
  const [unit] = units;
  const factor = hasAny(unit, TYPED.ANGLES) && !hasAny(unit, ["deg"]) ? factorTo(unit, wanted) : null;
  return { unit, conversion: null, alternative: factor ? { factor } : null };
}

/** Rounded, so that 0.10001 m is exactly the 100.01 mm at the edge of a tolerance. */
function converted(amount, conversion) {
  if (!conversion) return null;
  return Number((amount * conversion.factor + (conversion.offset ?? 0)).toPrecision(14));
}
