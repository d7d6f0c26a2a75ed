// The live preview and check of a question. One request is under way at a time.
import { ask, element, warnBeforeLeaving } from "./ask.js";

const form = document.getElementById("editor");
const { text, id, "was:text": saved } = form.elements;
const preview = document.getElementById("preview");
const check = document.getElementById("check");
let seed = 1, checked = null, timer, isBusy = false, isDue = false, isSaving = false;

async function refreshOnce() {
  const fields = { id: id.value, text: text.value, seed };
  const drawn = await ask(form.dataset.preview, fields);
  preview.classList.toggle("stale", Boolean(drawn.error));
  if (!drawn.error) preview.innerHTML = drawn.html;
  if (drawn.error) {
    checked = null;
    check.replaceChildren(element("p", drawn.error, "banner error"));
  } else if (checked !== fields.text && !isDue) {
    check.replaceChildren(element("p", "Checking…", "banner"));
    const found = await ask(form.dataset.check, fields);
    checked = fields.text;
    if (found.error) check.replaceChildren(element("p", found.error, "banner error"));
    else check.innerHTML = found.html;
  }
}

async function refresh() {
  isDue = true;
  if (isBusy) return;
  isBusy = true;
  while (isDue) {
    isDue = false;
    await refreshOnce();
  }
  isBusy = false;
}

text.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(refresh, 500);
});
form.addEventListener("click", ({ target }) => {
  if (target.id !== "redraw" && !target.dataset.seed) return;
  seed = Number(target.dataset.seed ?? seed + 1);
  refresh();
});
form.addEventListener("submit", () => (isSaving = true));
warnBeforeLeaving(() => !isSaving && text.value !== saved.value);
refresh();
