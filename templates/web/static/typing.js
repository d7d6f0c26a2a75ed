// Typing in a pile of scripts. Saves go one after another, and none holds up the keyboard.
import { ask, element, warnBeforeLeaving } from "./ask.js";

const page = document.getElementById("typing");
const idBox = document.getElementById("student");
const sheet = document.getElementById("sheet");
const said = document.getElementById("said");
const unsaved = document.getElementById("unsaved");

// By box: `saved` is what the file holds, and `sent` what was last put in the queue.
const cells = new WeakMap();
let queue = Promise.resolve(), pending = 0;
// While a sheet is loading, keys wait here, so that a quick typist loses none.
let early = null;

const boxes = () => [...sheet.querySelectorAll("input")];

function say(text, isError = false) {
  said.textContent = text;
  said.className = isError ? "error" : "";
}

function show(box, text, hasFailed = false) {
  box.parentElement.classList.toggle("failed", hasFailed);
  box.parentElement.querySelector(".state").textContent = text;
}

function tick(cell) {
  const row = document.querySelector(`[data-student="${CSS.escape(cell.student)}"]`);
  row?.classList.toggle("done", cell.script.some((box) => cells.get(box).saved));
  document.getElementById("count").textContent = document.querySelectorAll("li.done").length;
}

// The warning outlives the sheet, so an entry is not lost by going on to the next script.
function warn(box, text, reply) {
  const cell = cells.get(box), isConflict = "saved" in reply;
  const message = `${cell.student}, ${box.dataset.item}: “${text}” is not saved. ${reply.error}`;
  const again = element("button", isConflict ? "Save mine" : "Try again");
  const drop = element("button", isConflict ? "Keep theirs" : "Discard");
  cell.warning = element("div", "", "banner error spread");
  cell.warning.append(element("p", message), again, drop);
  unsaved.append(cell.warning);
  show(box, "not saved", true);
  const settle = (value) => {
    cell.saved = reply.saved ?? cell.saved;
    box.value = value ?? cell.saved;
    cell.warning.remove();
    show(box, "");
    cell.sent = value === undefined ? cell.saved : null;
    save(box);
    (box.isConnected ? box : idBox).focus();
  };
  again.addEventListener("click", () => settle(text));
  drop.addEventListener("click", () => settle());
}

function save(box) {
  const cell = cells.get(box), text = box.value.trim();
  if (text === cell.sent) return;
  cell.sent = text;
  pending += 1;
  show(box, "…");
  queue = queue.then(async () => {
    const fields = { student: cell.student, item: box.dataset.item, text, was: cell.saved };
    const reply = await ask(page.dataset.entry, fields);
    cell.warning?.remove();
    if (reply.error) {
      warn(box, text, reply);
    } else {
      cell.saved = reply.saved;
      show(box, "saved");
      tick(cell);
    }
    pending -= 1;
  });
}

function focus(box) {
  box.focus();
  box.select();
}

// `isAfterCode`: the paper's code has just been typed, so the focus goes past its box.
async function load(student, isAfterCode = false) {
  early = [];
  await queue;
  const code = sheet.querySelector(".failed #box-paper");
  const reply = isAfterCode && code ? null
    : await ask(`${page.dataset.sheet}?${new URLSearchParams({ student })}`);
  const keys = early;
  early = null;
  if (!reply) return focus(code);
  if (reply.error) {
    sheet.replaceChildren();
    say(reply.error, true);
    return focus(idBox);
  }
  sheet.innerHTML = reply.html;
  idBox.value = reply.student;
  const script = boxes(), isBegun = !isAfterCode && script.some((box) => box.value);
  say(isBegun ? "This script has been typed before. What you type replaces that." : "", isBegun);
  for (const box of script) {
    cells.set(box, { student: reply.student, script, saved: box.value, sent: box.value });
  }
  const isPassed = (box) => box.id === "box-paper" && (isAfterCode || "optional" in box.dataset);
  focus(script.find((box) => !isPassed(box)) ?? script[0]);
  keys.forEach(replay);
}

function replay(key) {
  const box = document.activeElement;
  if (early) return early.push(key);
  if (act(box, key)) return;
  const { selectionStart: start, selectionEnd: end } = box;
  if (key === "Backspace") box.setRangeText("", start < end ? start : Math.max(0, start - 1), end);
  else if (key.length === 1) box.setRangeText(key, start, end, "end");
}

function finish(student) {
  idBox.value = "";
  say(`That was ${student}. Type the next id.`);
  idBox.focus();
}

// Whether the key was one of those that move about.
function act(box, key) {
  if (box === idBox) {
    if (key === "Enter" && idBox.value.trim()) load(idBox.value);
    return key === "Enter";
  }
  const all = boxes(), at = all.indexOf(box), { student } = cells.get(box);
  const isLater = (other, place) => place > at && !box.closest("fieldset").contains(other);
  const next = all[at + 1];
  const targets = {
    Enter: next, Tab: next, ArrowDown: next ?? box, ArrowUp: all[at - 1] ?? idBox,
    PageDown: all.find(isLater), Escape: undefined,
  };
  if (!(key in targets)) return false;
  const hasNewCode = box.id === "box-paper" && (box.value.trim() !== cells.get(box).saved || !next);
  save(box);
  if (hasNewCode && key !== "Escape" && key !== "ArrowUp") load(student, true);
  else if (targets[key]) focus(targets[key]);
  else finish(student);
  return true;
}

page.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (!target.matches("input") || event.ctrlKey || event.metaKey || event.isComposing) return;
  if (early) early.push(key);
  else if ((key === "Tab" && event.shiftKey) || !act(target, key)) return;
  event.preventDefault();
});
sheet.addEventListener("focusout", ({ target }) => {
  if (!cells.has(target) || !target.isConnected) return;
  const cell = cells.get(target), hasNewCode = target.id === "box-paper" && target.value.trim() !== cell.sent;
  save(target);
  if (hasNewCode) load(cell.student, true);
});

const isEdited = (box) => box.value.trim() !== cells.get(box).sent;
warnBeforeLeaving(() => pending > 0 || unsaved.hasChildNodes() || boxes().some(isEdited));
// A link waits for the saves, which would otherwise raise that warning.
document.addEventListener("click", (event) => {
  const link = event.target.closest("a");
  if (!link || !pending) return;
  event.preventDefault();
  queue.then(() => location.assign(link.href));
});
if (idBox.value) load(idBox.value);
