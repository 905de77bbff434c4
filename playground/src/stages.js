// What the page says about each stage: the idea, what it comes to in this face, and the legend.
/** @import { Face, Lens, Stage } from "./types.js" */
/** @import { Sample } from "./legend.js" */
import { counted } from "./words.js";

/**
 * @typedef {object} Account
 * @property {string} title
 * @property {string} idea
 * @property {(face: Face, lens: Lens, ports: string[]) => string} [finding] Only a stage in a face has one.
 * @property {[Sample, string][]} legend
 */

/** @type {Record<Stage, Account>} */
export const STAGES = {
  task: {
    title: "Task",
    idea:
      "A part of the graph is drawn, and must stay as it is. The rest is to be added with horizontal and vertical lines, " +
      "no crossing, and as few bends as possible. That is NP-hard, but tractable when little is missing.",
    legend: [
      ["old", "drawn"],
      ["missing", "missing"],
    ],
  },
  ports: {
    title: "Ports",
    idea:
      "A new edge cannot cross an old one, so each new piece lies in one face. It leaves a drawn vertex by a port: up, down, " +
      "left or right. The method branches over these choices; shown are those of the answer.",
    finding: (face) => `This face has ${counted(face.ports.length, "port")}.`,
    legend: [
      ["face", "face"],
      ["port", "port"],
      ["faint", "answer"],
    ],
  },
  pruning: {
    title: "Pruning",
    idea:
      "A pocket that a straight chord cuts off, with no port in it, is useless: whatever is drawn there can be squeezed " +
      "against the chord and pushed through it, with no more bends.",
    finding: (face) => `That leaves ${counted(face.sectors.length, "sector")} of ${face.sectorsBeforePruning}.`,
    legend: [
      ["face", "kept"],
      ["pruned", "pruned"],
      ["port", "port"],
      ["faint", "answer"],
    ],
  },
  distances: {
    title: "Distances",
    idea:
      "The bend distance of a point is the fewest bends with which an edge reaches it from a port. It is 0 along the port's " +
      "ray, 1 wherever one turn off that ray leads, and so on.",
    finding(face, { port }, ports) {
      const greatest = face.sectors.reduce((most, { bendVector }) => Math.max(most, bendVector[port]), 0);
      return `No point is more than ${counted(greatest, "bend")} from ${ports[port]}.`;
    },
    legend: [
      ["ray", "no bend"],
      ["near", "few"],
      ["far", "many"],
      ["pruned", "pruned"],
    ],
  },
  sectors: {
    title: "Sectors",
    idea:
      "A point's distances from all ports are its bend vector. Connected points with one vector form a sector: as far as " +
      "the ports can tell, one place in it is as good as another.",
    finding: (face) =>
      `Here there ${face.sectors.length === 1 ? "is" : "are"} ${counted(face.sectors.length, "sector")}. ` +
      "Point at one, or reach it with Tab, to read its vector.",
    legend: [
      ["sector", "area"],
      ["segment", "segment"],
      ["point", "point"],
      ["pruned", "pruned"],
    ],
  },
  graph: {
    title: "Sector graph",
    idea:
      "Sectors that touch are joined. However winding the face, the treewidth of this graph is bounded by a function of " +
      "the number of ports. That is the heart of the paper: it lets a dynamic program through.",
    finding: ({ sectors, sectorGraph }) =>
      `${counted(sectors.length, "sector")} and ${counted(sectorGraph.edges.length, "edge")}, ` +
      `with a tree decomposition of width ${sectorGraph.width}.`,
    legend: [
      ["dot", "sector"],
      ["arc", "they touch"],
      ["port", "port"],
    ],
  },
  subsectors: {
    title: "Subsectors",
    idea:
      "Several edges may have to share a sector, so its shape still matters. Cuts along the ports' rays and from the few " +
      "critical corners leave pieces that are as good as rectangles.",
    finding: (face) =>
      `${counted(face.criticalCorners.length, "critical corner")}, and ${counted(face.subsectors.length, "subsector")}.`,
    legend: [
      ["cut", "subsector"],
      ["corner", "critical corner"],
    ],
  },
  rows: {
    title: "Program",
    idea:
      "The dynamic program walks a tree decomposition; orthoext takes that of the subsectors' rows. A record says which " +
      "vertices are placed, and in what order edges cross into the rows still open.",
    finding(face, { step }) {
      const node = face.decomposition[step];
      if (!node) {
        return "";
      }
      const row = (node.row ?? 0) + 1;
      const deed = {
        leaf: "starts a branch",
        introduce: `opens row ${row}`,
        forget: `draws row ${row}`,
        join: "joins two branches",
      };
      const records = face.records === null || node.records === 0 ? "" : `, with ${counted(node.records, "record")}`;
      return `Step ${step + 1} of ${face.decomposition.length} ${deed[node.kind]}${records}. The width is ${face.rowGraph.width}.`;
    },
    legend: [
      ["bag", "open"],
      ["done", "drawn"],
      ["waiting", "to come"],
      ["pruned", "not needed"],
    ],
  },
  answer: {
    title: "Answer",
    idea:
      "What was drawn has stayed, and what was missing is blue. Change the drawing and watch the answer follow, or go " +
      "through the stages to see how the fewest bends are found and proved.",
    legend: [
      ["old", "kept"],
      ["new", "new"],
      ["bend", "bend"],
    ],
  },
};
