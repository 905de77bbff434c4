// The bundled examples. index.html embeds their files.
/** @import { Edits, Goal, Work } from "./types.js" */
import { NO_EDITS } from "./edits.js";
import { embeddedBytes } from "./embedded.js";

/** @type {{name: string, title: string, goal: Goal, edits?: Partial<Edits>}[]} */
const LIST = [
  { name: "hall.json", title: "One vertex in a hall", goal: "solve" },
  { name: "example.json", title: "Two vertices, seven edges", goal: "solve" },
  { name: "island.json", title: "Three vertices, five ports", goal: "solve" },
  { name: "tangle.json", title: "Three chords in conflict", goal: "solve" },
  {
    name: "system.drawio",
    title: "A system, from draw.io",
    goal: "edit",
    edits: {
      addNode: ["Cache"],
      addEdge: [
        ["browser", "Cache"],
        ["Cache", "worker"],
      ],
    },
  },
  {
    name: "order.bpmn",
    title: "An order process, in BPMN",
    goal: "edit",
    edits: { addNode: ["Ship"], addEdge: [["charge", "Ship"]] },
  },
];

/** @type {{title: string, goal: Goal, work: Work}[]} */
export const EXAMPLES = LIST.map(({ name, title, goal, edits }) => ({
  title,
  goal,
  work: { file: { name, bytes: embeddedBytes(name) }, edits: { ...NO_EDITS, ...edits } },
}));
