// The page: the list of topics, and one question at a time. The address says which: #3.

const HEADLINES = {
  correct: "Correct.",
  partial: "Partly right.",
  wrong: "Not right.",
  review: "I cannot read that.",
  blank: "",
};

const byId = (id) => document.getElementById(id);
const marksText = (marks) => String(Number(marks.toFixed(2)));

function element(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

/** A question is inflated only when it is opened. */
async function unpack(index) {
  const bytes = Uint8Array.from(atob(byId(`pack-${index}`).textContent), (c) => c.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return parseData(await new Response(stream).text());
}

function showOnly(view, title) {
  for (const each of document.querySelectorAll("main > section")) each.hidden = each.id !== view;
  document.title = title;
  scrollTo(0, 0);
}

function showTopics() {
  progress.load();
  for (const topic of document.querySelectorAll(".topic")) {
    const shares = [...topic.querySelectorAll("a")].map((link) => {
      const best = progress.records.get(QUIZ.questions[link.hash.slice(1) - 1].id)?.best;
      const state = link.querySelector(".state");
      state.textContent = best === undefined ? "" : best === 1 ? "✓ Done" : `Best ${Math.floor(best * 100)}%`;
      state.classList.toggle("done", best === 1);
      return best ?? 0;
    });
    topic.querySelector("progress").value = shares.reduce((sum, share) => sum + share);
    topic.querySelector(".count").textContent = `${shares.filter((s) => s === 1).length} of ${shares.length} done`;
  }
  byId("kept").textContent = progress.isKept
    ? "Your progress is kept in this browser only."
    : "This browser will not store your progress, so it lasts only until you close the page.";
  showOnly("topics", QUIZ.title);
}

/** One try at one variant of a question. */
class Try {
  constructor(index, pack, variant) {
    Object.assign(this, { index, pack, variant, settled: 0, earned: 0, unaided: 0, stepsShown: 0 });
    const { title, topic } = QUIZ.questions[index];
    this.markings = pack.markings[variant];
    this.total = this.markings.reduce((sum, { marks }) => sum + marks, 0);
    this.next = (variant + 1) % pack.markings.length;
    const [stem, ...pieces] = pack.pieces.map((column) => column[variant]).filter((each) => each !== null);
    this.steps = pieces.slice(this.markings.length);
    byId("title").textContent = title;
    byId("place").textContent = `${topic} · Question ${index + 1} of ${QUIZ.questions.length}`;
    byId("body").innerHTML = stem + pieces.slice(0, this.markings.length).join("");
    byId("body").querySelectorAll("form").forEach((form, at) => this.wire(form, at));
    byId("steps").replaceChildren();
    byId("score").textContent = "";
    byId("solution").hidden = !this.steps.length;
    byId("again").textContent = pack.hasNewNumbers ? "Try new numbers" : "Try again";
    byId("again").onclick = () => new Try(index, pack, this.next);
    byId("step").onclick = () => this.showStep();
    byId("next").href = `#${index + 2}`;
    byId("next").hidden = index + 1 === QUIZ.questions.length;
    this.labelStepButton();
    showOnly("question", `${title} · ${QUIZ.title}`);
    byId("title").focus({ preventScroll: true });
  }

  wire(form, at) {
    const marking = this.markings[at];
    const ownMark = form.querySelector(".own-mark");
    form.onsubmit = (event) => {
      event.preventDefault();
      if (form.classList.contains("settled")) return;
      const found = judge(new FormData(form).getAll("answer"), this.pack.boxes[at], marking);
      const costsNothing = found.verdict === "review" || found.verdict === "blank";
      const more = found.verdict === "review" ? " Type it again: this does not count as an attempt." : "";
      this.say(form, found.verdict, HEADLINES[found.verdict], found.reason + more, found.notes);
      form.querySelector("[type=text]")?.setAttribute("aria-invalid", found.verdict === "review");
      if (costsNothing) return;
      this.reveal(form);
      this.settle(form, found.share * marking.marks);
    };
    form.querySelector(".reveal").onclick = () => {
      form.querySelector(".verdict").replaceChildren();
      this.reveal(form);
      if (!ownMark) this.settle(form, 0);
    };
    for (const button of ownMark?.querySelectorAll("button") ?? []) {
      button.onclick = () => {
        const earned = button.value * marking.marks;
        this.say(form, button.name, "", `You gave yourself ${marksText(earned)} of ${marksText(marking.marks)}.`);
        form.querySelector(".answer").focus({ preventScroll: true });
        ownMark.hidden = true;
        this.settle(form, earned, { isOwnMark: true });
      };
    }
  }

  say(form, verdict, headline, reason, notes = []) {
    const box = element("div", { className: verdict });
    box.append(element("strong", { textContent: headline }), ` ${reason}`);
    box.append(...notes.map((note) => element("p", { innerHTML: note })));
    form.querySelector(".verdict").replaceChildren(box);
  }

  reveal(form) {
    const answer = form.querySelector(".answer");
    answer.hidden = false;
    // The focus leaves the controls before they go.
    answer.focus();
    form.querySelector(".actions").hidden = true;
    for (const control of form.querySelectorAll("input, select")) control.disabled = true;
  }

  /** A student may need the steps to mark a derivation, so they do not count against it. */
  settle(form, earned, { isOwnMark = false } = {}) {
    form.classList.add("settled");
    this.settled += 1;
    this.earned += earned;
    if (!this.stepsShown || isOwnMark) this.unaided += earned;
    progress.record(QUIZ.questions[this.index].id, Number((this.unaided / this.total).toFixed(6)), this.next);
    if (this.settled < this.markings.length) return;
    const aided = this.unaided < this.earned ? " Answers given after opening the solution do not count as progress." : "";
    byId("score").textContent = `You scored ${marksText(this.earned)} of ${marksText(this.total)}.${aided}`;
  }

  showStep() {
    const step = element("li", { innerHTML: this.steps[this.stepsShown], tabIndex: -1 });
    this.stepsShown += 1;
    byId("steps").append(step);
    this.labelStepButton();
    if (byId("step").hidden) step.focus();
    else byId("step").scrollIntoView({ block: "nearest" });
  }

  labelStepButton() {
    byId("step").textContent = `Show step ${this.stepsShown + 1} of ${this.steps.length}`;
    byId("step").hidden = this.stepsShown === this.steps.length;
  }
}

async function route(event) {
  const address = location.hash;
  const index = address.slice(1) - 1;
  if (!QUIZ.questions[index]) {
    showTopics();
    const last = event && [...document.querySelectorAll(".topic a")].find((link) => link.href === event.oldURL);
    if (last) last.closest("details").open = true;
    last?.focus();
    return;
  }
  const pack = await unpack(index);
  const next = progress.records.get(QUIZ.questions[index].id)?.next ?? 0;
  if (address === location.hash) new Try(index, pack, next % pack.markings.length);
}

byId("reset").onclick = () => {
  if (!confirm("Forget your progress in every topic of this quiz?")) return;
  progress.reset();
  showTopics();
};

if ("DecompressionStream" in window) {
  progress.load();
  addEventListener("hashchange", route);
  showOnly("", QUIZ.title);
  route();
}
