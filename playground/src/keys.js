// The keyboard on the canvas.
/** @import { Canvas } from "./canvas.js" */
/** @import { Actions, Point } from "./types.js" */
import { gridStep, tidy } from "./scene.js";

export const ZOOM_STEP = 1.3;
const PAN_PIXELS = 40;
const STEPS_WITH_SHIFT = 5;
/** @type {Record<string, Point | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * @param {Canvas} canvas
 * @param {Actions} actions
 */
export function followKeys(canvas, actions) {
  canvas.root.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) {
      return;
    }
    const arrow = ARROWS[event.key];
    const command = arrow
      ? () => nudge(canvas, actions, arrow, event.shiftKey)
      : commands(canvas, actions).get(event.key.toLowerCase());
    if (!command) {
      return;
    }
    event.preventDefault();
    command();
  });
}

/**
 * @param {Canvas} canvas
 * @param {Actions} actions
 */
export function removeSelected({ selection }, actions) {
  if (selection?.kind === "node") {
    actions.removeNode(selection.id);
  }
  if (selection?.kind === "edge") {
    actions.removeEdge(selection.ends);
  }
}

/** @type {(canvas: Canvas, actions: Actions) => Map<string, () => void>} */
function commands(canvas, actions) {
  const id = canvas.selection?.kind === "node" ? canvas.selection.id : undefined;
  function link() {
    if (id === undefined) {
      return;
    }
    const source = canvas.linkSource;
    canvas.startLink(source === null ? id : null);
    if (source !== null && source !== id) {
      actions.addEdge([source, id]);
    }
  }
  function redraw() {
    if (id !== undefined) {
      actions.redraw(id);
    }
  }
  function escape() {
    canvas.startLink(null);
    canvas.select(null);
    canvas.root.focus();
  }
  return new Map(
    Object.entries({
      n: () => actions.addNode({ neighbour: id }),
      e: link,
      enter: link,
      p: redraw,
      delete: () => removeSelected(canvas, actions),
      backspace: () => removeSelected(canvas, actions),
      escape,
      "+": () => canvas.magnify(ZOOM_STEP),
      "=": () => canvas.magnify(ZOOM_STEP),
      "-": () => canvas.magnify(1 / ZOOM_STEP),
      0: () => canvas.fit(),
    }),
  );
}

/**
 * Moves the selected node, or else the view.
 * @type {(canvas: Canvas, actions: Actions, direction: Point, isLong: boolean) => void}
 */
function nudge(canvas, actions, [dx, dy], isLong) {
  const steps = isLong ? STEPS_WITH_SHIFT : 1;
  const node = canvas.selection?.kind === "node" ? canvas.node(canvas.selection.id) : undefined;
  if (node) {
    const length = steps * gridStep(canvas.scene);
    actions.move({ node: node.id, x: tidy(node.x + dx * length), y: tidy(node.y + dy * length) });
  } else {
    canvas.pan([-dx * steps * PAN_PIXELS, -dy * steps * PAN_PIXELS]);
  }
}
