// What the build has put into the page.
import { element } from "./dom.js";

/** @param {string} id */
export const embeddedText = (id) => element(id).textContent ?? "";

/** @param {string} id */
export function embeddedBytes(id) {
  const text = atob(embeddedText(id));
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) {
    bytes[index] = text.charCodeAt(index);
  }
  return bytes;
}
