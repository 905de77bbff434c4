// Answers the page's questions, away from its thread.
/** @import { Answer, Question, Reply, Scene } from "./types.js" */
import { convert, explain, init, run } from "orthoext/full";

/** `solve` gets a short try first, so that there is a drawing to look at, and to keep, while it seeks a proof. */
const SECONDS = { first: 1, full: 30 };

/** @param {{module: WebAssembly.Module, question: Question}} message */
export async function serve({ module, question }) {
  await init(module);
  try {
    reply({ kind: "instance", scene: instance(question) });
    const isSolve = question.rules.goal === "solve";
    const first = answer(question, isSolve ? SECONDS.first : SECONDS.full);
    if (!isSolve || first.status === "optimal" || first.status === "infeasible") {
      reply({ kind: "answer", answer: first });
      return;
    }
    reply({ kind: "early", answer: first });
    const second = answer(question, SECONDS.full);
    reply({ kind: "answer", answer: isWorse(second, first) ? first : second });
  } catch (error) {
    reply({ kind: "error", message: error instanceof Error ? error.message : String(error) });
  }
}

/** @param {Reply} message */
function reply(message) {
  postMessage(message);
}

/**
 * `_moves` and `_scene` are the playground's own, so the package's types know neither them nor what they return.
 * @type {(question: Question) => {}}
 */
function edits({ work }) {
  const { moves, ...named } = work.edits;
  return { ...named, _moves: moves, _scene: true };
}

/** @type {(question: Question) => Scene} */
function instance(question) {
  // Only node-link JSON can hold whatever is missing.
  const converted = /** @type {unknown} */ (convert(question.work.file.bytes, { ...edits(question), to: "json" }));
  return /** @type {{scene: Scene}} */ (converted).scene;
}

/** @type {(question: Question, timeLimit: number) => Answer} */
function answer(question, timeLimit) {
  const { goal, allowCrossings, makeRoom } = question.rules;
  const { bytes } = question.work.file;
  const options = { ...edits(question), makeRoom, timeLimit };
  /** @type {unknown} */
  let result;
  if (goal === "edit") {
    result = run("edit", bytes, options);
  } else if (question.wantsFaces) {
    result = explain(bytes, { ...options, allowCrossings });
  } else {
    result = run("solve", bytes, { ...options, allowCrossings });
  }
  const found = /** @type {Answer} */ (result);
  return { ...found, faces: found.faces ?? null, document: found.bends === null ? null : found.document };
}

/** @type {(answer: Answer, other: Answer) => boolean} */
function isWorse(answer, other) {
  if (other.bends === null || answer.status === "optimal") {
    return false;
  }
  if (answer.bends === null) {
    return true;
  }
  const moreCrossings = (answer.crossings ?? 0) - (other.crossings ?? 0);
  return moreCrossings === 0 ? answer.bends > other.bends : moreCrossings > 0;
}
