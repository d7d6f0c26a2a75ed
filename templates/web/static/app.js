// Small conveniences on ordinary pages.
import { ask } from "./ask.js";

document.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (button?.dataset.confirm && !confirm(button.dataset.confirm)) event.preventDefault();
  const drawer = document.getElementById(button?.getAttribute("aria-controls"));
  if (drawer) {
    drawer.hidden = !drawer.hidden;
    button.setAttribute("aria-expanded", !drawer.hidden);
    drawer.querySelector("input:not([type=hidden])").focus();
  }
});

// A list that applies at once loads the page again, and must then have the focus back.
document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-applies] select")) {
    sessionStorage.setItem("focus", target.id);
    target.form.requestSubmit();
  }
});
document.getElementById(sessionStorage.getItem("focus"))?.focus();
sessionStorage.removeItem("focus");

const course = document.getElementById("new-course");
function showUnits() {
  for (const units of document.querySelectorAll("[data-course]")) {
    units.hidden = units.dataset.course !== course.value;
  }
}
course?.addEventListener("change", showUnits);
if (course) addEventListener("pageshow", showUnits);

const rubric = document.querySelector("[data-rubric]");
rubric?.addEventListener("change", ({ target }) => {
  if (!target.dataset.marks) return;
  const boxes = [...rubric.querySelectorAll("[data-marks]")];
  const ticked = boxes.filter((box) => box.checked);
  const sum = ticked.reduce((total, box) => total + Number(box.dataset.marks), 0);
  // Scaled marks are rounded, so all of them together may just miss the maximum.
  const mark = ticked.length === boxes.length ? Number(rubric.dataset.rubric) : sum;
  rubric.elements.mark.value = Math.round(mark * 100) / 100;
});

async function followJob(bar) {
  const job = await ask(location.pathname);
  if (job.done) return location.replace(location.pathname);
  if (job.total) Object.assign(bar, { max: job.total, value: job.finished });
  const count = job.total ? `: ${job.finished} of ${job.total}` : "";
  document.getElementById("doing").textContent = job.error ?? job.doing + count;
  setTimeout(followJob, job.error ? 2000 : 250, bar);
}
const bar = document.getElementById("job");
if (bar) followJob(bar);
