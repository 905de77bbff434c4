// From what the user does to edits of the session's file.
/** @import { Canvas } from "./canvas.js" */
/** @import { Session } from "./session.js" */
/** @import { Actions } from "./types.js" */
import { freshName, withEdge, withMove, withNode, withRedraw, withoutEdge, withoutNode } from "./edits.js";

/** @type {(session: Session, canvas: Canvas) => Actions} */
export const actionsOn = (session, canvas) => ({
  addNode({ name, neighbour, at }) {
    session.edit((before) => {
      const node = name || freshName(before, canvas.scene);
      let edits = withNode(before, node);
      if (neighbour !== undefined) {
        edits = withEdge(edits, [neighbour, node]);
      }
      if (at) {
        edits = withMove(edits, { node, x: at[0], y: at[1] });
      }
      return edits;
    });
  },
  addEdge: (ends) => session.edit((edits) => withEdge(edits, ends)),
  removeEdge(ends) {
    canvas.select(null);
    session.edit((edits) => withoutEdge(edits, ends));
  },
  removeNode(id) {
    canvas.select(null);
    session.edit((edits) => withoutNode(edits, id));
  },
  redraw: (id) => session.edit((edits) => withRedraw(edits, id)),
  move: (move) => session.edit((edits) => withMove(edits, move)),
  preview: (move) => session.preview(move),
});
