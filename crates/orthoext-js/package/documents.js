// From the caller's document to bytes, and back to the same kind.

import { isRecord, merge, snapshotOfDocument } from "./objects.js";

/**
 * @typedef {object} Packed
 * @property {unknown} input
 * @property {Uint8Array} bytes
 * @property {unknown} [sent] what JSON can hold of an object
 */

/**
 * @param {unknown} input
 * @returns {Packed}
 */
export function pack(input) {
  if (isBytes(input)) {
    return { input, bytes: input };
  }
  if (typeof input === "string") {
    return { input, bytes: new TextEncoder().encode(input) };
  }
  if (!isRecord(input)) {
    const kinds = "an object such as { nodes, edges }, a string or a Uint8Array";
    throw new TypeError(`a document is ${kinds}, but this is of the type ${kindOf(input)}`);
  }
  const sent = snapshotOfDocument(input);
  return { input, sent, bytes: new TextEncoder().encode(JSON.stringify(sent)) };
}

/**
 * @param {Packed} packed
 * @param {{ bytes: Uint8Array, isJson: boolean, isConverted: boolean }} written
 */
export function unpack({ input, sent }, { bytes, isJson, isConverted }) {
  if (isBytes(input)) {
    return bytes;
  }
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  if (typeof input === "string" || !isJson) {
    return text;
  }
  const received = JSON.parse(text);
  return isConverted ? received : merge(input, sent, received);
}

/**
 * @param {unknown} value
 * @returns {value is Uint8Array}
 */
function isBytes(value) {
  return kindOf(value) === "Uint8Array";
}

/**
 * Unlike `instanceof`, this knows values from another frame or a test's sandbox.
 * @param {unknown} value
 */
function kindOf(value) {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}
