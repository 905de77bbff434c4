// The panel with the goal, the rules and the answer's status.
/** @import { Session } from "./session.js" */
/** @import { Answer, Goal, Rules } from "./types.js" */
import { button, element, html, input, setText } from "./dom.js";
import { capitalised, counted } from "./words.js";

const ACTIVITIES = { asked: "", slow: "Solving…", improving: "Looking for a proof…", stopped: "Stopped.", done: "" };

/**
 * @param {Session} session
 * @param {(change: Partial<Rules>) => void} choose
 */
export function setUpAnswerPanel(session, choose) {
  input("goal-solve").onchange = () => choose({ goal: "solve" });
  input("goal-edit").onchange = () => choose({ goal: "edit" });
  input("crossings").onchange = () => choose({ allowCrossings: input("crossings").checked });
  input("room").onchange = () => choose({ makeRoom: input("room").checked });
  button("stop").onclick = () => {
    session.stop();
    button("resume").focus();
  };
  button("resume").onclick = () => session.retry();
}

/** @param {Session} session */
export function showAnswerPanel({ rules, shown, progress }) {
  input(`goal-${rules.goal}`).checked = true;
  input("crossings").checked = rules.allowCrossings || rules.goal === "edit";
  input("crossings").disabled = rules.goal === "edit";
  input("room").checked = rules.makeRoom;

  element("answer").dataset.progress = progress;
  element("progress").hidden = !ACTIVITIES[progress];
  setText("activity", ACTIVITIES[progress]);
  button("stop").hidden = progress === "stopped";
  button("resume").hidden = progress !== "stopped";
  if (!shown) {
    return;
  }

  const { answer, question } = shown;
  element("status").dataset.status = answer?.status ?? "";
  setText("status", answer?.status ?? "");
  setText("figure", answer ? figure(answer) : "No answer yet");
  setText("summary", answer ? summary(answer, question.rules.goal) : "What is missing is dashed.");
  element("notices").replaceChildren(...(answer?.notices ?? []).map((notice) => html("li", `${capitalised(notice)}.`)));
}

/** @type {(answer: Answer) => string} */
function figure({ status, bends }) {
  if (status === "infeasible") {
    return "Impossible";
  }
  return bends === null ? "Nothing found" : counted(bends, "bend");
}

/** @type {(answer: Answer, goal: Goal) => string} */
function summary(answer, goal) {
  const said = `${capitalised(answer.summary.replace(`${answer.status}: `, ""))}.`;
  if (answer.status === "optimal") {
    return `${said} It is proved that no drawing does better.`;
  }
  if (answer.status === "feasible" && goal === "edit") {
    return `${said} No minimum is claimed.`;
  }
  return said;
}
