// Finding and making elements. Text only ever enters the page as text nodes and attribute values.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) {
    throw new Error(`the page has no ${type.name} "${id}"`);
  }
  return element;
}

/** @param {string} id */
export const element = (id) => byId(id, HTMLElement);
/** @param {string} id */
export const button = (id) => byId(id, HTMLButtonElement);
/** @param {string} id */
export const input = (id) => byId(id, HTMLInputElement);
/** @param {string} id */
export const select = (id) => byId(id, HTMLSelectElement);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {(Node | string)[]} children
 */
export function html(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 * @returns {SVGElement}
 */
export function svg(tag, attributes = {}, children = []) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, String(value));
  }
  for (const child of children) {
    made.append(child);
  }
  return made;
}

/**
 * Leaves the same text alone, so that a screen reader does not repeat it.
 * @param {string} id
 * @param {string} text
 */
export function setText(id, text) {
  if (element(id).textContent !== text) {
    element(id).textContent = text;
  }
}

/**
 * Leaves the same options alone, so that an open list stays open.
 * @param {HTMLSelectElement} list
 * @param {{value: string, text: string}[]} options
 */
export function setOptions(list, options) {
  const isSame =
    options.length === list.length &&
    options.every(
      ({ value, text }, index) => list.options[index].value === value && list.options[index].textContent === text,
    );
  if (isSame) {
    return;
  }
  const chosen = list.value;
  list.replaceChildren();
  for (const { value, text } of options) {
    list.add(new Option(text, value, false, value === chosen));
  }
}
