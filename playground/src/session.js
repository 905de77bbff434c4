// What has been asked, and what is known of the answer.
/** @import { Answer, Edits, Move, Question, Reply, Rules, Scene, Work } from "./types.js" */
import { withMove } from "./edits.js";
import { History } from "./history.js";
import { Solver } from "./solver.js";

/** The last answer stays in sight this long, so that a quick new one does not flicker. */
const PATIENCE_MS = 250;

export class Session {
  /** @type {Rules} */
  rules = { goal: "solve", allowCrossings: false, makeRoom: false };
  wantsFaces = false;
  /**
   * "asked" turns into "slow" when patience ends, and into "improving" with an early answer.
   * @type {"asked" | "slow" | "improving" | "stopped" | "done"}
   */
  progress = "asked";
  /**
   * What is in sight. It may be of an earlier question.
   * @type {{question: Question, instance: Scene, answer: Answer | null} | null}
   */
  shown = null;
  error = "";

  /** @type {Solver | null} */
  #solver = null;
  /** @type {Move | null} */
  #preview = null;
  /** @type {Scene | null} */
  #instance = null;
  /** @type {Question | null} */
  #question = null;
  /** @type {WeakSet<Work>} */
  #answered = new WeakSet();
  #patienceTimer = 0;
  #onChange;

  /**
   * @param {Work} work
   * @param {() => void} onChange
   */
  constructor(work, onChange) {
    this.history = new History(work);
    this.#onChange = onChange;
  }

  async start() {
    try {
      this.#solver = await Solver.start((question, reply) => this.#hear(question, reply));
      this.ask();
    } catch (error) {
      this.complain(`this browser cannot run the solver: ${error}`);
    }
  }

  /** With the drag that is under way. */
  get work() {
    const work = this.history.present;
    return this.#preview ? { ...work, edits: withMove(work.edits, this.#preview) } : work;
  }

  /** The edited file, unless it lacks an edit. */
  get result() {
    const bytes = this.shown?.question === this.#question && this.shown?.answer?.document;
    return bytes ? { name: this.work.file.name, bytes } : null;
  }

  /** @param {Work} work */
  open(work) {
    this.history.push(work);
    this.retry();
  }

  /** @param {(edits: Edits) => Edits} change */
  edit(change) {
    const { file, edits } = this.history.present;
    this.#preview = null;
    this.open({ file, edits: change(edits) });
  }

  /** @param {Move | null} move */
  preview(move) {
    this.#preview = move;
    this.ask();
  }

  /** @param {string} message */
  complain(message) {
    this.error = message;
    this.#onChange();
  }

  /** Asks, and forgets the last error. */
  retry() {
    this.error = "";
    this.ask();
  }

  ask() {
    this.#question = { work: this.work, rules: { ...this.rules }, wantsFaces: this.wantsFaces };
    this.#instance = null;
    this.progress = "asked";
    clearTimeout(this.#patienceTimer);
    this.#patienceTimer = window.setTimeout(() => {
      if (this.progress !== "asked") {
        return;
      }
      this.progress = "slow";
      this.#show(null);
    }, PATIENCE_MS);
    this.#solver?.ask(this.#question);
    this.#onChange();
  }

  stop() {
    this.#solver?.stop();
    this.progress = "stopped";
    this.#onChange();
  }

  /** @param {Answer | null} answer */
  #show(answer) {
    if (this.#question && this.#instance) {
      this.shown = { question: this.#question, instance: this.#instance, answer };
    }
    this.#onChange();
  }

  /**
   * @param {Question} question
   * @param {Reply} reply
   */
  #hear(question, reply) {
    if (reply.kind === "instance") {
      this.#instance = reply.scene;
      if (this.progress === "slow") {
        this.#show(null);
      }
    } else if (reply.kind === "error") {
      this.#fail(question.work, reply.message);
    } else {
      this.#answered.add(question.work);
      this.progress = reply.kind === "early" ? "improving" : "done";
      this.#show(reply.answer);
    }
  }

  /**
   * A file that cannot be read, or an edit that cannot be made, is taken back.
   * @param {Work} work
   * @param {string} message
   */
  #fail(work, message) {
    this.progress = "done";
    if (!this.#preview) {
      this.error = message;
    }
    if (work === this.history.present && !this.#answered.has(work) && this.history.canUndo) {
      this.history.discard();
      this.ask();
    } else {
      this.#show(null);
    }
  }
}
