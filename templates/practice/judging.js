// Verdicts, by the rules of grader/judging and in the same order.
// A judgement is {verdict, share, reason, mistake, notes}: `reason` is text, and `notes` are the
// question's own feedback as HTML. A target is {value, tolerance}, in the unit of the box.

const judgement = (verdict, reason, more) => ({ verdict, reason, share: 0, mistake: "", notes: [], ...more });
const CORRECT = judgement("correct", "", { share: 1 });
const wrong = (reason, mistake = "") => judgement("wrong", reason, { mistake });
const credited = (share, reason, more) => judgement(share ? "partial" : "wrong", reason, { share, ...more });
const ANGLE_MISTAKE = "Degrees for radians";

function isWithin(answer, { value, tolerance }, period) {
  if (answer === null) return false;
  let gap = Math.abs(answer - value);
  if (period) gap = Math.min(gap % period, period - (gap % period));
  return gap <= tolerance * (1 + 1e-9) + Math.abs(value) * 1e-11;
}

function quantityText(value, box) {
  return `${Number(value.toPrecision(8))}`.replace("-", "−") + box.suffix;
}

function readValue(text, box, key) {
  const reading = readNumber(text, box);
  if (box.sign === "magnitude") return withSign(reading, 1);
  if (reading.undeclaredSense && (box.sign === "signed" || key.value < 0)) {
    throw new CannotRead(`The question gives no sign to '${reading.undeclaredSense}'. Use + or −.`);
  }
  return reading;
}

/** The two readings are not named as right and wrong, since the student may still answer. */
function ambiguous({ value, alternative, unit }, box) {
  const likelier = value === null ? `a value in ${unit.text}` : quantityText(value, box);
  return judgement("review", `It could mean ${likelier} or ${quantityText(alternative, box)}.`);
}

function fromSlip(reading, box, slips) {
  let mayEarnMarks = false;
  for (const slip of slips) {
    if (isWithin(reading.value, slip, box.period)) {
      if (mayEarnMarks) break;
      return credited(slip.credit, "", { mistake: "Named slip", notes: [slip.say] });
    }
    mayEarnMarks ||= slip.credit > 0 && isWithin(reading.alternative, slip, box.period);
  }
  return mayEarnMarks ? ambiguous(reading, box) : null;
}

function powerOfTen({ value, unit }, box, power) {
  const factor = (10 ** Math.abs(power)).toLocaleString("en").replaceAll(",", "\u202f");
  let reason = `The digits are right, but the value is ${factor} times too ${power > 0 ? "large" : "small"}.`;
  if (unit && String(unit.atoms) !== String(box.unit.atoms)) {
    reason += ` In the unit asked for, you gave ${quantityText(value, box)}.`;
  } else if (!unit && box.unit.text) {
    reason += ` A number with no unit is read in ${box.unit.text}.`;
  }
  return wrong(reason, "Power of ten");
}

function recognisedMistake(reading, box, key) {
  const { value } = reading;
  if (value === null) {
    const wanted = box.unit.text ? `a value in ${box.unit.text}` : "a pure number";
    const reason = `The unit ${reading.unit.text} measures something else: the answer is ${wanted}.`;
    return wrong(reason, "Wrong kind of unit");
  }
  if (!value || Math.abs(key.value) <= key.tolerance) return null;
  if (isWithin(-value, key, box.period)) {
    const rule = box.convention && ` (${box.convention})`;
    return wrong(`The size is right, but the sign is wrong${rule}.`, "Sign error");
  }
  const power = Math.round(Math.log10(Math.abs(value)) - Math.log10(Math.abs(key.value)));
  if (power && Math.abs(power) <= QUIZ.tables.numbers.LARGEST_POWER && isWithin(value / 10 ** power, key)) {
    return powerOfTen(reading, box, power);
  }
  const degree = Math.PI / 180;
  if (box.hasAngles && (isWithin(value / degree, key) || isWithin(value * degree, key))) {
    return wrong("Degrees and radians were mixed up: the value is out by a factor of 180/π.", ANGLE_MISTAKE);
  }
  return null;
}

function judgeReading(reading, box, { key, also, slips, wrongMode, near }) {
  const fits = (value, targets) => targets.some((target) => isWithin(value, target, box.period));
  for (const keys of [[key], also]) {
    if (fits(reading.value, keys)) return CORRECT;
    if (fits(reading.alternative, keys)) return ambiguous(reading, box);
  }
  const known = fromSlip(reading, box, slips) ?? recognisedMistake(reading, box, key);
  if (known) return known;
  if (near && fits(reading.value, [near])) {
    return credited(near.credit, "The answer is outside the tolerance, but close enough for part credit.");
  }
  if (fits(reading.value, wrongMode)) {
    return wrong("The calculator was in the wrong angle mode: degrees and radians were mixed.", ANGLE_MISTAKE);
  }
  return wrong(`Your answer was read as ${quantityText(reading.value, box)}.`);
}

function judgeNumber(text, box, marking) {
  if (isBlank(text)) return judgement("blank", "Type an answer first.");
  try {
    return judgeReading(readValue(text, box, marking.key), box, marking);
  } catch (error) {
    if (error instanceof CannotRead) return judgement("review", error.message);
    throw error;
  }
}

/** `chosen` and `right` are letters. */
function judgeChoice(chosen, { kind, right, says }) {
  if (!chosen.length) return judgement("blank", "Choose an answer first.");
  const extra = chosen.filter((letter) => !right.includes(letter));
  const missed = kind === "multiple" ? right.filter((letter) => !chosen.includes(letter)) : [];
  if (!extra.length && !missed.length) return CORRECT;
  const faults = [
    extra.length && `${extra.join(", ")} should not have been chosen.`,
    missed.length && `${missed.join(", ")} should have been chosen.`,
  ];
  const reason = kind === "multiple" ? faults.filter(Boolean).join(" ") : "";
  return judgement("wrong", reason, { notes: extra.map((letter) => says[letter]).filter(Boolean) });
}

/** `chosen` has a letter for each entry, or "" where there is none. */
function judgeMatching(chosen, { right }) {
  if (!chosen.some(Boolean)) return judgement("blank", "Match the entries first.");
  const missed = right.flatMap((letter, at) => (chosen[at] === letter ? [] : [at + 1]));
  if (!missed.length) return CORRECT;
  return credited(1 - missed.length / right.length, `Wrong or missing: ${missed.join(", ")}.`);
}

/** `given` lists the values of the part's controls. */
function judge(given, box, marking) {
  if (marking.kind === "number") return judgeNumber(given[0], box, marking);
  return (marking.kind === "matching" ? judgeMatching : judgeChoice)(given, marking);
}
