// The live preview and check of a question.
import { ask, element, warnBeforeLeaving } from "./ask.js";

const form = document.getElementById("editor");
const { text, id, "was:text": saved } = form.elements;
const preview = document.getElementById("preview");
const check = document.getElementById("check");
// `drawn` is the text of the preview, or null if that text has a fault.
let seed = 1, drawn = null, timer, isSaving = false;

// Calls made while `work` is under way come to one more run, so requests never pile up.
function oneAtATime(work) {
  let isBusy = false, isDue = false;
  return async () => {
    isDue = true;
    if (isBusy) return;
    isBusy = true;
    while (isDue) {
      isDue = false;
      await work();
    }
    isBusy = false;
  };
}

const say = (message, kind = "") => check.replaceChildren(element("p", message, `banner ${kind}`));

// The check is slower than the preview, which does not wait for it.
const recheck = oneAtATime(async () => {
  const checked = drawn;
  if (checked === null) return;
  const reply = await ask(form.dataset.check, { id: id.value, text: checked });
  if (checked !== drawn) return;
  if (reply.error) say(reply.error, "error");
  else check.innerHTML = reply.html;
});

const redraw = oneAtATime(async () => {
  const fields = { id: id.value, text: text.value, seed };
  const reply = await ask(form.dataset.preview, fields);
  preview.classList.toggle("stale", Boolean(reply.error));
  if (reply.error) {
    drawn = null;
    return say(reply.error, "error");
  }
  preview.innerHTML = reply.html;
  if (drawn === fields.text) return;
  drawn = fields.text;
  say("Checking…");
  recheck();
});

text.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(redraw, 500);
});
form.addEventListener("click", ({ target }) => {
  if (target.id !== "redraw" && !target.dataset.seed) return;
  seed = Number(target.dataset.seed ?? seed + 1);
  redraw();
});
form.addEventListener("submit", () => (isSaving = true));
warnBeforeLeaving(() => !isSaving && text.value !== saved.value);
redraw();
