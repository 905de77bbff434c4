// An application's objects hold more than JSON can, and React redraws whatever loses its identity.
// So a snapshot goes to the module, and only what comes back changed is carried over to the originals' copies.

/** @typedef {Record<string, unknown>} Members */

/** The rest of an element's `data` is the application's own, and may lead to all of its state. */
const DATA_KEYS = ["label", "points", "labelPosition", "orthoext_floating"];
/** JSON would write a NaN as null, and so pass it off as missing. */
const GEOMETRY_KEYS = ["x", "y", "width", "height"];
/** Marks a node or an edge that has no id to be known by. The module keeps the fields that it does not read. */
const PLACE_KEY = "$place";

/**
 * What is sent of a document.
 * @param {Members} document
 */
export function snapshotOfDocument(document) {
  const sent = snapshotOfMembers(document, Object.keys(document), new Set([document]));
  for (const list of [sent.nodes, sent.edges, sent.links]) {
    if (!Array.isArray(list)) {
      continue;
    }
    for (const [place, item] of list.entries()) {
      if (isRecord(item) && nameOf(item) === undefined) {
        item[PLACE_KEY] = place;
      }
    }
  }
  return sent;
}

/**
 * What JSON can hold of a value. Functions, React elements, built-in objects and cycles are left out.
 * @param {unknown} value
 * @param {Set<unknown>} ancestors
 * @returns {unknown}
 */
function snapshot(value, ancestors) {
  if (value === null || ["string", "number", "boolean"].includes(typeof value)) {
    return value;
  }
  if (ancestors.has(value)) {
    return undefined;
  }
  let copy;
  ancestors.add(value);
  if (Array.isArray(value)) {
    copy = value.map((item) => snapshot(item, ancestors) ?? null);
  } else if (isRecord(value) && !("$$typeof" in value)) {
    copy = snapshotOfMembers(value, Object.keys(value), ancestors);
  }
  ancestors.delete(value);
  return copy;
}

/**
 * @param {Members} object
 * @param {string[]} keys
 * @param {Set<unknown>} ancestors
 * @returns {Members}
 */
function snapshotOfMembers(object, keys, ancestors) {
  /** @type {Members} */
  const copy = {};
  for (const key of keys) {
    const member = object[key];
    if (typeof member === "number" && !Number.isFinite(member) && GEOMETRY_KEYS.includes(key)) {
      const owner = "id" in object ? ` of "${object.id}"` : "";
      throw new Error(`the "${key}"${owner} is ${member}; give a finite number, or leave it out`);
    }
    const value =
      key === "data" && isRecord(member) ? snapshotOfMembers(member, DATA_KEYS, ancestors) : snapshot(member, ancestors);
    if (value !== undefined) {
      copy[key] = value;
    }
  }
  return copy;
}

/**
 * The original, with the changes that lead from its snapshot to what was received. It is not modified.
 * @param {unknown} original
 * @param {unknown} sent
 * @param {unknown} received
 * @returns {unknown}
 */
export function merge(original, sent, received) {
  if (Array.isArray(original) && Array.isArray(sent) && Array.isArray(received)) {
    return mergeItems(original, sent, received);
  }
  if (isRecord(original) && isRecord(sent) && isRecord(received)) {
    return mergeMembers(original, sent, received);
  }
  const wasNotFinite = typeof sent === "number" && !Number.isFinite(sent);
  return received === (wasNotFinite ? null : sent) ? original : received;
}

/**
 * @param {Members} original
 * @param {Members} sent
 * @param {Members} received
 */
function mergeMembers(original, sent, received) {
  /** @type {Members} */
  const changes = {};
  for (const [key, value] of Object.entries(received)) {
    const merged = merge(original[key], sent[key], value);
    if (!Object.is(merged, original[key])) {
      changes[key] = merged;
    }
  }
  const removed = Object.keys(sent).filter((key) => !Object.hasOwn(received, key));
  if (removed.length === 0 && Object.keys(changes).length === 0) {
    return original;
  }
  const copy = Object.setPrototypeOf({ ...original, ...changes }, Object.getPrototypeOf(original));
  for (const key of removed) {
    delete copy[key];
  }
  return copy;
}

/**
 * Items may have been removed or added, so they are matched by name. Those of one name keep their order.
 * @param {unknown[]} original
 * @param {unknown[]} sent
 * @param {unknown[]} received
 */
function mergeItems(original, sent, received) {
  /** @type {Map<unknown, number[]>} */
  const places = new Map();
  for (let place = sent.length - 1; place >= 0; place -= 1) {
    const name = nameOf(sent[place]);
    const namesakes = places.get(name) ?? [];
    namesakes.push(place);
    places.set(name, namesakes);
  }
  const merged = received.map((item) => {
    const place = places.get(nameOf(item))?.pop();
    if (place === undefined) {
      return item;
    }
    // Most items come back as they went, and a comparison is far cheaper than a merge.
    return areEqual(sent[place], item) ? original[place] : merge(original[place], sent[place], item);
  });
  const isSame = merged.length === original.length && merged.every((item, place) => Object.is(item, original[place]));
  return isSame ? original : merged;
}

/**
 * Compares two values of JSON.
 * @param {unknown} one
 * @param {unknown} other
 * @returns {boolean}
 */
function areEqual(one, other) {
  if (typeof one !== "object" || typeof other !== "object" || one === null || other === null) {
    return one === other;
  }
  if (Array.isArray(one) || Array.isArray(other)) {
    const areAlike = Array.isArray(one) && Array.isArray(other) && one.length === other.length;
    return areAlike && one.every((item, place) => areEqual(item, other[place]));
  }
  const [ours, theirs] = /** @type {[Members, Members]} */ ([one, other]);
  const keys = Object.keys(ours);
  return keys.length === Object.keys(theirs).length && keys.every((key) => areEqual(ours[key], theirs[key]));
}

/** @param {unknown} item */
function nameOf(item) {
  if (!isRecord(item)) {
    return undefined;
  }
  if (typeof item.id === "string" || typeof item.id === "number") {
    return JSON.stringify(item.id);
  }
  return item[PLACE_KEY];
}

/**
 * @param {unknown} value
 * @returns {value is Members}
 */
export function isRecord(value) {
  return Object.prototype.toString.call(value) === "[object Object]";
}
