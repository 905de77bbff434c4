// The mouse, the pen and fingers on the canvas.
/** @import { Canvas } from "./canvas.js" */
/** @import { Actions, Move, Point } from "./types.js" */
import { snapped } from "./scene.js";

/** A press that strays less than this many pixels is a click. */
const CLICK_SLACK = 4;
/** A dragged node falls in line with another within this many pixels. */
const SNAP_REACH = 6;
/** The zoom doubles for this many pixels of scrolling. A touchpad's pinch comes as a much shorter scroll with Ctrl. */
const DOUBLING = { wheel: 400, pinch: 100 };
const PIXELS_PER_LINE = 30;

/**
 * What happens between a press and its release. `end` hears whether the pointer strayed.
 * @typedef {{move(at: Point): void, end(event: PointerEvent, isDrag: boolean): void, cancel(): void}} Gesture
 */

/**
 * @param {Canvas} canvas
 * @param {Actions} actions
 */
export function followPointer(canvas, actions) {
  const { root } = canvas;
  /** @type {Map<number, Point>} */
  const pointers = new Map();
  /** @type {{gesture: Gesture, start: Point, isDrag: boolean} | null} */
  let press = null;

  function cancel() {
    press?.gesture.cancel();
    press = null;
  }

  /** @param {PointerEvent} event */
  function lift(event) {
    pointers.delete(event.pointerId);
    canvas.isHeld = pointers.size > 0;
  }

  root.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) {
      return;
    }
    const start = inView(canvas, event);
    pointers.set(event.pointerId, start);
    canvas.isHeld = true;
    // What was pressed may be painted anew at any moment, so the canvas takes the events.
    root.setPointerCapture(event.pointerId);
    if (pointers.size === 1) {
      press = { gesture: gestureAt(canvas, actions, event), start, isDrag: false };
    } else {
      cancel();
    }
  });
  root.addEventListener("pointermove", (event) => {
    const at = inView(canvas, event);
    const before = pointers.get(event.pointerId);
    canvas.stretchLink(at);
    if (!before) {
      return;
    }
    pointers.set(event.pointerId, at);
    if (press) {
      press.isDrag ||= distance(at, press.start) > CLICK_SLACK;
      if (press.isDrag) {
        press.gesture.move(at);
      }
      return;
    }
    const other = [...pointers.values()].find((point) => point !== at);
    if (other && distance(before, other) > 0) {
      pinch(canvas, { before, at, other });
    }
  });
  root.addEventListener("pointerup", (event) => {
    press?.gesture.end(event, press.isDrag);
    press = null;
    lift(event);
  });
  root.addEventListener("pointercancel", (event) => {
    cancel();
    lift(event);
  });
  document.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") {
      cancel();
    }
  });
  root.addEventListener("dblclick", (event) => {
    if (under(event, ".vertex")) {
      return;
    }
    const wanted = canvas.camera.fromView(inView(canvas, event));
    actions.addNode({ at: snapped(canvas.scene, { start: [0, 0], wanted, reach: SNAP_REACH / canvas.camera.zoom }) });
  });
  root.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * PIXELS_PER_LINE;
      canvas.magnify(2 ** (-pixels / (event.ctrlKey ? DOUBLING.pinch : DOUBLING.wheel)), inView(canvas, event));
    },
    { passive: false },
  );
}

/** @type {(canvas: Canvas, actions: Actions, event: PointerEvent) => Gesture} */
function gestureAt(canvas, actions, event) {
  if (canvas.linkSource !== null) {
    return linking(canvas, actions, canvas.linkSource, false);
  }
  const id = under(event, ".vertex")?.dataset.node;
  if (id === undefined) {
    return panning(canvas, inView(canvas, event));
  }
  if (!under(event, ".handle")) {
    return dragging(canvas, actions, id, inView(canvas, event));
  }
  canvas.startLink(id);
  return linking(canvas, actions, id, true);
}

/** @type {(canvas: Canvas, start: Point) => Gesture} */
function panning(canvas, start) {
  let last = start;
  return {
    move(at) {
      canvas.pan([at[0] - last[0], at[1] - last[1]]);
      last = at;
    },
    end(event, isDrag) {
      if (isDrag) {
        return;
      }
      const index = Number(under(event, ".edge")?.dataset.edge);
      const { edges, nodes } = canvas.scene;
      const edge = edges[index];
      canvas.select(edge ? { kind: "edge", index, ends: [nodes[edge.source].id, nodes[edge.target].id] } : null);
    },
    cancel() {},
  };
}

/** @type {(canvas: Canvas, actions: Actions, id: string, press: Point) => Gesture} */
function dragging(canvas, actions, id, press) {
  const { x, y, state } = canvas.node(id) ?? { x: 0, y: 0, state: "missing" };
  const grip = canvas.camera.fromView(press);
  /** @type {Move | null} */
  let move = null;
  canvas.select({ kind: "node", id });
  return {
    move(at) {
      const now = canvas.camera.fromView(at);
      const [newX, newY] = snapped(canvas.scene, {
        id,
        // A missing node stands on no round number.
        start: state === "missing" ? [0, 0] : [x, y],
        wanted: [x + now[0] - grip[0], y + now[1] - grip[1]],
        reach: SNAP_REACH / canvas.camera.zoom,
      });
      if (newX === (move?.x ?? x) && newY === (move?.y ?? y)) {
        return;
      }
      move = { node: id, x: newX, y: newY };
      actions.preview(move);
    },
    end() {
      if (move && (move.x !== x || move.y !== y)) {
        actions.move(move);
      } else {
        this.cancel();
      }
    },
    cancel() {
      if (move) {
        actions.preview(null);
      }
    },
  };
}

/**
 * A click on the handle leaves the edge open, for a second click to end it.
 * @type {(canvas: Canvas, actions: Actions, source: string, isAtHandle: boolean) => Gesture}
 */
function linking(canvas, actions, source, isAtHandle) {
  return {
    move() {},
    end(event, isDrag) {
      if (isAtHandle && !isDrag) {
        return;
      }
      const target = under(event, ".vertex")?.dataset.node;
      canvas.startLink(null);
      if (target === undefined) {
        if (under(event, "#canvas")) {
          actions.addNode({ neighbour: source });
        }
      } else if (target !== source) {
        actions.addEdge([source, target]);
      }
    },
    cancel: () => canvas.startLink(null),
  };
}

/**
 * One finger has gone from `before` to `at`, and the `other` rests.
 * @type {(canvas: Canvas, fingers: {before: Point, at: Point, other: Point}) => void}
 */
function pinch(canvas, { before, at, other }) {
  canvas.pan([(at[0] - before[0]) / 2, (at[1] - before[1]) / 2]);
  canvas.magnify(distance(at, other) / distance(before, other), [(at[0] + other[0]) / 2, (at[1] + other[1]) / 2]);
}

/** @type {(event: MouseEvent, selector: string) => SVGElement | null} */
function under({ clientX, clientY }, selector) {
  const found = document.elementFromPoint(clientX, clientY)?.closest(selector);
  return found instanceof SVGElement ? found : null;
}

/** @type {(canvas: Canvas, event: MouseEvent) => Point} */
function inView(canvas, { clientX, clientY }) {
  const { left, top } = canvas.root.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** @type {(a: Point, b: Point) => number} */
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
