// The page's end of the worker. Only the newest question is answered.
/** @import { Question, Reply } from "./types.js" */
import { embeddedBytes, embeddedText } from "./embedded.js";

/** An outdated run may take this long to end by itself, since a new worker starts cold. */
const GRACE_MS = 200;

export class Solver {
  #module;
  #onReply;
  // A page from `file://` may start only a classic worker, but that may import a module.
  #script = URL.createObjectURL(
    new Blob(
      [
        `onmessage = (event) => import(${JSON.stringify(embeddedText("worker"))})
       .then((worker) => worker.serve(event.data))
       .catch((error) => postMessage({ kind: "error", message: String(error), isFatal: true }));`,
      ],
      { type: "text/javascript" },
    ),
  );
  /** @type {Worker | null} */
  #worker = null;
  /** @type {Question | null} */
  #running = null;
  /** @type {Question | null} */
  #waiting = null;
  #graceTimer = 0;

  /** @param {(question: Question, reply: Reply) => void} onReply */
  static async start(onReply) {
    return new Solver(await WebAssembly.compile(embeddedBytes("wasm")), onReply);
  }

  /**
   * @param {WebAssembly.Module} module
   * @param {(question: Question, reply: Reply) => void} onReply
   */
  constructor(module, onReply) {
    this.#module = module;
    this.#onReply = onReply;
  }

  /** @param {Question} question */
  ask(question) {
    this.#waiting = question;
    if (!this.#running) {
      this.#next();
    } else if (!this.#graceTimer) {
      this.#graceTimer = window.setTimeout(() => {
        this.#endWorker();
        this.#next();
      }, GRACE_MS);
    }
  }

  stop() {
    this.#waiting = null;
    this.#endWorker();
    this.#next();
  }

  #next() {
    clearTimeout(this.#graceTimer);
    this.#graceTimer = 0;
    this.#running = this.#waiting;
    this.#waiting = null;
    if (!this.#running) {
      return;
    }
    this.#worker ??= this.#newWorker();
    this.#worker.postMessage({ module: this.#module, question: this.#running });
  }

  #newWorker() {
    const worker = new Worker(this.#script);
    worker.onmessage = ({ data }) => {
      if (worker !== this.#worker) {
        return;
      }
      if (data.isFatal) {
        this.#endWorker();
      }
      this.#hear(data);
    };
    worker.onerror = (event) => {
      if (worker !== this.#worker) {
        return;
      }
      this.#endWorker();
      this.#hear({ kind: "error", message: event.message || "the solver could not start" });
    };
    return worker;
  }

  #endWorker() {
    this.#worker?.terminate();
    this.#worker = null;
  }

  /** @param {Reply} reply */
  #hear(reply) {
    const question = this.#running;
    const isOutdated = this.#waiting !== null;
    if (reply.kind === "answer" || reply.kind === "error") {
      this.#next();
    }
    if (question && !isOutdated) {
      this.#onReply(question, reply);
    }
  }
}
