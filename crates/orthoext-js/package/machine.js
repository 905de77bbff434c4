// Loading the WebAssembly, and keeping it usable.

/** @import { Source } from "./index.js" */
/** @import { Glue } from "./wasm/full.js" */

/** An instance never gives memory back, so one that has grown beyond this is dropped. */
const MOST_IDLE_BYTES = 256 * 2 ** 20;

export class Machine {
  #bind;
  /** @type {Promise<void> | undefined} */
  #loading;
  /** @type {WebAssembly.Module | undefined} */
  #module;
  /** @type {{ glue: Glue, memory: WebAssembly.Memory } | undefined} */
  #instance;

  /** @param {() => Glue} bind */
  constructor(bind) {
    this.#bind = bind;
  }

  /**
   * Only the first call that succeeds loads anything.
   * @param {() => Source} locate
   */
  load(locate) {
    this.#loading ??= this.#start(locate).catch((cause) => {
      this.#loading = undefined;
      const cure = "give init the address or the bytes of the package's .wasm file";
      throw new Error(`orthoext did not load (${cause}); ${cure}`, { cause });
    });
    return this.#loading;
  }

  /** @param {() => Source} locate */
  async #start(locate) {
    const module = await compile(locate());
    const glue = this.#bind();
    const { memory } = await glue({ module_or_path: module });
    this.#module = module;
    this.#instance = { glue, memory };
  }

  /** The next use starts afresh. */
  reset() {
    this.#instance = undefined;
  }

  /**
   * @template T
   * @param {(glue: Glue) => T} work
   */
  use(work) {
    const { glue, memory } = (this.#instance ??= this.#instantiate());
    try {
      return work(glue);
    } catch (cause) {
      if (typeof cause === "string") {
        throw new Error(cause, { cause });
      }
      // A trap leaves the stack and the heap in any state.
      this.reset();
      const advice = "if the input is huge, memory may have run out; otherwise please report it";
      throw new Error(`orthoext failed (${cause}); ${advice}`, { cause });
    } finally {
      if (memory.buffer.byteLength > MOST_IDLE_BYTES) {
        this.reset();
      }
    }
  }

  #instantiate() {
    if (this.#module === undefined) {
      throw new Error("orthoext is not loaded; call `await init()` first");
    }
    const glue = this.#bind();
    const { memory } = glue.initSync({ module: this.#module });
    return { glue, memory };
  }
}

/**
 * @param {Source} source
 * @returns {Promise<WebAssembly.Module>}
 */
async function compile(source) {
  if (source instanceof WebAssembly.Module) {
    return source;
  }
  if (typeof source === "string" || source instanceof URL) {
    // Node cannot fetch a file. An import of its module would trouble bundlers.
    const files = globalThis.process?.getBuiltinModule?.("node:fs/promises");
    if (files && !/^(https?|data|blob):/.test(String(source))) {
      const path = String(source).startsWith("file:") ? new URL(source) : source;
      return WebAssembly.compile(await files.readFile(path));
    }
    return compile(await fetch(source));
  }
  if (!("headers" in source)) {
    return WebAssembly.compile(source);
  }
  if (!source.ok) {
    throw new Error(`${source.url} gave the status ${source.status}`);
  }
  if (source.headers.get("Content-Type") === "application/wasm") {
    return WebAssembly.compileStreaming(source);
  }
  return WebAssembly.compile(await source.arrayBuffer());
}
