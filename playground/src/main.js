// Puts the page together. Every change goes to the session or the lens, and `show` brings the page in line with them.
/** @import { Lens, Rules, Work } from "./types.js" */
import { actionsOn } from "./actions.js";
import { setUpAnswerPanel, showAnswerPanel } from "./answer-panel.js";
import { Canvas } from "./canvas.js";
import { button, element, select, setOptions, setText } from "./dom.js";
import { setUpEditPanel, showEditPanel } from "./edit-panel.js";
import { NO_EDITS } from "./edits.js";
import { EXAMPLES } from "./examples.js";
import { download, followFiles } from "./files.js";
import { ZOOM_STEP, followKeys } from "./keys.js";
import { followPointer } from "./pointer.js";
import { withMoves } from "./scene.js";
import { Session } from "./session.js";
import { focused, isInFace, setUpStagePanel, showStagePanel } from "./stage-panel.js";
import { followTips } from "./tip.js";
import { capitalised } from "./words.js";

/** @type {Lens} */
const lens = { stage: "answer", face: 0, port: 0, step: 0 };
const session = new Session(EXAMPLES[0].work, show);
const canvas = new Canvas(() => showEditPanel(canvas));
const actions = actionsOn(session, canvas);
/** @type {Work["file"] | null} */
let fittedFile = null;

setUpAnswerPanel(session, chooseRules);
setUpStagePanel(chooseLens);
setUpEditPanel(canvas, actions);
setUpButtons();
followPointer(canvas, actions);
followKeys(canvas, actions);
followTips(canvas.root);
followFiles(
  (file) => open({ file, edits: NO_EDITS }),
  (message) => session.complain(message),
);
show();
session.start();

function setUpButtons() {
  select("example").onchange = () => {
    const example = EXAMPLES[select("example").selectedIndex];
    if (!example) {
      return;
    }
    setRules({ goal: example.goal, allowCrossings: false, makeRoom: false });
    open(example.work);
  };
  button("download").onclick = () => {
    if (session.result) {
      download(session.result);
    }
  };
  button("keep").onclick = () => {
    if (session.result) {
      session.open({ file: session.result, edits: NO_EDITS });
    }
  };
  button("dismiss").onclick = () => session.complain("");
  button("zoom-in").onclick = () => canvas.magnify(ZOOM_STEP);
  button("zoom-out").onclick = () => canvas.magnify(1 / ZOOM_STEP);
  button("fit").onclick = () => canvas.fit();
  button("undo").onclick = () => {
    session.history.undo();
    session.retry();
  };
  button("redo").onclick = () => {
    session.history.redo();
    session.retry();
  };
  document.addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    const isTyping =
      event.target instanceof HTMLInputElement && event.target.type === "text" && event.target.value !== "";
    if (!(event.ctrlKey || event.metaKey) || isTyping || (key !== "z" && key !== "y")) {
      return;
    }
    event.preventDefault();
    button(key === "y" || event.shiftKey ? "redo" : "undo").click();
  });
}

/** @param {Work} work */
function open(work) {
  Object.assign(lens, { face: 0, port: 0, step: 0 });
  canvas.select(null);
  session.open(work);
}

/** @param {Partial<Rules>} change */
function setRules(change) {
  Object.assign(session.rules, change);
  if (session.rules.goal === "edit" && isInFace(lens.stage)) {
    lens.stage = "answer";
  }
  session.wantsFaces = isInFace(lens.stage);
}

/** @param {Partial<Rules>} change */
function chooseRules(change) {
  setRules(change);
  session.retry();
}

/** @param {Partial<Lens>} change */
function chooseLens(change) {
  Object.assign(lens, change);
  const hasFaces = session.wantsFaces || (session.progress === "done" && session.shown?.answer?.faces);
  session.wantsFaces = isInFace(lens.stage);
  if (session.wantsFaces && !hasFaces) {
    chooseRules({ goal: "solve" });
  } else {
    show();
  }
}

function show() {
  const { shown, work, history } = session;
  const answer = shown?.answer ?? null;
  const view = focused(lens, answer);
  if (shown) {
    const { file } = shown.question.work;
    const scene = answer && lens.stage !== "task" ? answer.scene : shown.instance;
    const moves = file === work.file ? work.edits.moves : [];
    canvas.show({ scene: withMoves(scene, moves), ...view }, file !== fittedFile);
    fittedFile = file;
  }
  showAnswerPanel(session);
  showStagePanel({ ...view, answer, goal: session.rules.goal });
  showEditPanel(canvas);
  showFileName(work);

  button("undo").disabled = !history.canUndo;
  button("redo").disabled = !history.canRedo;
  button("download").disabled = !session.result;
  button("keep").disabled = !session.result;
  element("error").hidden = !session.error;
  setText("error-text", session.error && `${capitalised(session.error)}.`);
}

/** @param {Work} work */
function showFileName({ file }) {
  const titles = EXAMPLES.map(({ title }) => title);
  const example = EXAMPLES.findIndex(({ work }) => work.file === file);
  if (example < 0) {
    titles.push(file.name);
  }
  setOptions(
    select("example"),
    titles.map((text, index) => ({ value: String(index), text })),
  );
  select("example").selectedIndex = example < 0 ? EXAMPLES.length : example;
}
