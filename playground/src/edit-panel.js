// The forms that add nodes and edges, and the bar for what is selected.
/** @import { Canvas } from "./canvas.js" */
/** @import { Actions, Ends } from "./types.js" */
import { button, element, input, select, setOptions, setText } from "./dom.js";
import { removeSelected } from "./keys.js";
import { isVertex } from "./scene.js";
import { title, titleOf } from "./words.js";

/**
 * @param {Canvas} canvas
 * @param {Actions} actions
 */
export function setUpEditPanel(canvas, actions) {
  /** @type {() => Ends} */
  const ends = () => [select("source").value, select("target").value];
  element("add-node").onsubmit = (event) => {
    event.preventDefault();
    actions.addNode({ name: input("name").value.trim() });
    input("name").value = "";
  };
  element("add-edge").onsubmit = (event) => {
    event.preventDefault();
    actions.addEdge(ends());
  };
  button("remove-edge").onclick = () => actions.removeEdge(ends());
  button("remove").onclick = () => removeSelected(canvas, actions);
  button("redraw").onclick = () => {
    if (canvas.selection?.kind === "node") {
      actions.redraw(canvas.selection.id);
    }
  };
}

/** @param {Canvas} canvas */
export function showEditPanel({ scene, selection, linkSource }) {
  const options = scene.nodes.filter(isVertex).map((node) => ({ value: node.id, text: title(node) }));
  const known = new Set([...select("target").options].map(({ value }) => value));
  const chosen = select("target").value;
  setOptions(select("source"), options);
  setOptions(select("target"), options);
  // The newest node is the likeliest to want an edge.
  const isChosenGone = !options.some(({ value }) => value === chosen);
  const newest = options.findLast(({ value }) => isChosenGone || !known.has(value));
  if (newest) {
    select("target").value = newest.value;
  }
  if (newest && select("source").value === newest.value) {
    select("source").selectedIndex = 0;
  }

  element("selection").hidden = selection === null && linkSource === null;
  button("redraw").hidden = selection?.kind !== "node" || linkSource !== null;
  button("remove").hidden = linkSource !== null;
  if (linkSource !== null) {
    setText("selected", `An edge from ${titleOf(scene, linkSource)} to…`);
  } else if (selection) {
    const ids = selection.kind === "node" ? [selection.id] : selection.ends;
    setText("selected", ids.map((id) => titleOf(scene, id)).join(" – "));
  }
}
