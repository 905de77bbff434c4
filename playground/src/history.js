// Undo and redo.

/** @template T */
export class History {
  /** @type {T[]} */
  #past = [];
  /** @type {T[]} */
  #future = [];

  /** @param {T} first */
  constructor(first) {
    this.present = first;
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /** @param {T} next */
  push(next) {
    this.#past.push(this.present);
    this.present = next;
    this.#future = [];
  }

  undo() {
    const earlier = this.#past.pop();
    if (earlier === undefined) {
      return;
    }
    this.#future.push(this.present);
    this.present = earlier;
  }

  redo() {
    const later = this.#future.pop();
    if (later === undefined) {
      return;
    }
    this.#past.push(this.present);
    this.present = later;
  }

  /** Undoes a step for good. */
  discard() {
    this.undo();
    this.#future = [];
  }
}
