// The panel that chooses a stage, a face and a port, and tells of them.
/** @import { Answer, Face, Goal, Lens, Stage } from "./types.js" */
import { element, html, input, select, setOptions, setText } from "./dom.js";
import { legendItems } from "./legend.js";
import { STAGES } from "./stages.js";
import { counted, portNames } from "./words.js";

const CONFLICT =
  "The orange edges are a conflict: wherever they run, they cannot all be drawn. " +
  "Remove one of them, or allow crossings.";
const AUTHOR =
  "The new parts follow the diagram's own habits: its flow, gaps, sizes and sides. " +
  "The paper is about the fewest bends, so its stages switch to that goal.";

/** @param {(change: Partial<Lens>) => void} choose */
export function setUpStagePanel(choose) {
  for (const stage of /** @type {Stage[]} */ (Object.keys(STAGES))) {
    const radio = Object.assign(html("input"), { type: "radio", name: "stage", id: `stage-${stage}` });
    radio.onchange = () => choose({ stage });
    element("stages").append(html("label", radio, html("span", STAGES[stage].title)));
  }
  select("face").onchange = () => choose({ face: select("face").selectedIndex, port: 0, step: 0 });
  select("port").onchange = () => choose({ port: select("port").selectedIndex });
  input("step").oninput = () => choose({ step: input("step").valueAsNumber });
}

/** @type {(stage: Stage) => boolean} */
export const isInFace = (stage) => STAGES[stage].finding !== undefined;

/**
 * The face that a lens shows, and the lens within what that has. An edit may have taken a face or a port away.
 * @type {(lens: Lens, answer: Answer | null) => {lens: Lens, face: Face | null}}
 */
export function focused(lens, answer) {
  const faces = answer?.faces ?? [];
  if (!isInFace(lens.stage) || faces.length === 0) {
    return { lens, face: null };
  }
  const index = Math.min(lens.face, faces.length - 1);
  const face = faces[index];
  const port = Math.min(lens.port, face.ports.length - 1);
  const step = Math.min(lens.step, face.decomposition.length - 1);
  // A piece that touches nothing drawn has no port to measure from.
  if (port < 0 && lens.stage === "distances") {
    return { lens, face: null };
  }
  return { lens: { stage: lens.stage, face: index, port, step }, face };
}

/** @param {{lens: Lens, face: Face | null, answer: Answer | null, goal: Goal}} view */
export function showStagePanel({ lens, face, answer, goal }) {
  const account = STAGES[lens.stage];
  const faces = answer?.faces ?? [];
  const ports = face && answer ? portNames(answer.scene, face.ports) : [];
  const showsConflict = lens.stage !== "task" && answer?.scene.edges.some(({ state }) => state === "conflict");
  input(`stage-${lens.stage}`).checked = true;

  let { idea, legend } = account;
  if (lens.stage === "answer" && goal === "edit") {
    idea = AUTHOR;
  }
  if (lens.stage === "answer" && showsConflict) {
    idea = CONFLICT;
  }
  if (showsConflict) {
    legend = [
      ["old", "drawn"],
      ["missing", "missing"],
      ["conflict", "conflict"],
    ];
  }
  setText("idea", idea);
  element("legend").replaceChildren(...legendItems(legend));

  let finding = "";
  if (account.finding && face) {
    finding = account.finding(face, lens, ports);
  } else if (account.finding && answer?.faces) {
    finding = whyNoFace(answer);
  }
  setText("finding", finding);

  showPicker(
    "face",
    faces.map((own, index) => `${index + 1} (${counted(own.ports.length, "port")})`),
    lens.face,
  );
  showPicker("port", ports, lens.port);
  input("step").max = String((face?.decomposition.length ?? 1) - 1);
  input("step").value = String(lens.step);
  reveal("face", isInFace(lens.stage) && faces.length > 1);
  reveal("port", face !== null && lens.stage === "distances");
  reveal("step", face !== null && lens.stage === "rows" && face.decomposition.length > 0);
}

/** @type {(answer: Answer) => string} */
function whyNoFace(answer) {
  if (answer.bends === null) {
    return "The stages follow an answer's ports, and there is no answer.";
  }
  return "No new edge leaves the drawing here. Add one to see this stage.";
}

/** @type {(id: string, texts: string[], chosen: number) => void} */
function showPicker(id, texts, chosen) {
  setOptions(
    select(id),
    texts.map((text, index) => ({ value: String(index), text })),
  );
  select(id).selectedIndex = chosen;
}

/** @type {(id: string, isShown: boolean) => void} */
function reveal(id, isShown) {
  element(id).closest("label")?.toggleAttribute("hidden", !isShown);
}
