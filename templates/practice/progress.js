// By question: the best share of its marks so far, and the variant to show next.
// It is kept in memory too, since a browser may refuse to store anything.

const progress = {
  key: `examsmith-practice:${QUIZ.title}`,
  records: new Map(),
  isKept: true,

  stored(use) {
    try {
      return use(localStorage);
    } catch {
      this.isKept = false;
      return null;
    }
  },

  load() {
    const saved = this.stored((storage) => storage.getItem(this.key));
    if (!saved || !this.isKept) return;
    try {
      const isSound = ([, { best, next }]) => best >= 0 && best <= 1 && Number.isInteger(next) && next >= 0;
      this.records = new Map(JSON.parse(saved).filter(isSound));
    } catch {
      // What is stored is damaged, and the next answer will replace it.
    }
  },

  record(id, share, next) {
    // Another tab may have saved since.
    this.load();
    this.records.set(id, { best: Math.max(share, this.records.get(id)?.best ?? 0), next });
    this.save();
  },

  /** Another quiz may have the same title, and keeps its own questions. */
  reset() {
    this.load();
    for (const { id } of QUIZ.questions) this.records.delete(id);
    this.save();
  },

  save() {
    this.stored((storage) => storage.setItem(this.key, JSON.stringify([...this.records])));
  },
};
