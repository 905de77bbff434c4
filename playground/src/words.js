// Words that the panels and the drawing share.
/** @import { Port, Scene, SceneNode } from "./types.js" */

const HEADINGS = { left: "left", right: "right", top: "up", bottom: "down" };

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {SceneNode} node */
export const title = (node) => node.label?.trim().split("\n")[0] || node.id;

/**
 * @param {Scene} scene
 * @param {string} id
 */
export function titleOf(scene, id) {
  const node = scene.nodes.find((other) => other.id === id);
  return node ? title(node) : id;
}

/**
 * As in "p1 (a, down)".
 * @param {Scene} scene
 * @param {Port[]} ports
 */
export const portNames = (scene, ports) =>
  ports.map((port, index) => `p${index + 1} (${titleOf(scene, port.node)}, ${HEADINGS[port.side]})`);
