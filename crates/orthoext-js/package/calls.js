// The functions that both entry points export.

import { pack, unpack } from "./documents.js";
import { Machine } from "./machine.js";

/** @import { Answer, Input, Source, Verdict } from "./index.js" */
/** @import { Glue } from "./wasm/full.js" */
/** @typedef {Record<string, unknown>} Options */

export class NoDrawingError extends Error {
  /** @param {Answer<unknown>} answer */
  constructor(answer) {
    super([answer.summary, ...answer.hints].join("; "));
    this.name = "NoDrawingError";
    this.answer = answer;
  }
}

/**
 * @param {() => Glue} bind
 * @param {() => URL} locate finds the module's own file
 */
export function calls(bind, locate) {
  const machine = new Machine(bind);

  /**
   * @param {"solve" | "edit" | "convert" | "explain"} question
   * @param {Input} input
   * @param {Options} [options]
   */
  function ask(question, input, options) {
    const { to, _scene, ...flags } = checked(options);
    const packed = pack(input);
    // `_scene` is the playground's, and no part of the interface.
    const output = JSON.stringify({ to, scene: _scene === true });
    // Memory is never given back, so only in a new instance does a limit count this run's alone.
    if (flags.memoryLimit !== undefined) {
      machine.reset();
    }
    const request = asRequest(flags);
    const { report, isNodeLink, ...written } = machine.use((glue) => {
      const reply = glue[question](packed.bytes, request, output);
      const { isJson, isNodeLink, isConverted } = reply;
      return { isJson, isNodeLink, isConverted, report: reply.report(), bytes: reply.intoDocument() };
    });
    /** @type {Answer<unknown>} */
    const answer = { document: unpack(packed, written), ...JSON.parse(report) };
    return { answer, isNodeLink };
  }

  /** @param {ReturnType<typeof ask>} result */
  function drawn({ answer, isNodeLink }) {
    if (!isNodeLink && (answer.status === "infeasible" || answer.status === "unknown")) {
      throw new NoDrawingError(answer);
    }
    return answer.document;
  }

  return {
    /** @type {(source?: Source) => Promise<void>} */
    init: (source) => machine.load(() => source ?? locate()),
    /** @type {(input: Input, options?: Options) => unknown} */
    solve: (input, options) => drawn(ask("solve", input, options)),
    /** @type {(input: Input, options?: Options) => unknown} */
    edit: (input, options) => drawn(ask("edit", input, options)),
    /** @type {(input: Input, options?: Options) => unknown} */
    convert(input, options) {
      const { answer } = ask("convert", input, options);
      return options?._scene ? answer : answer.document;
    },
    /** @type {(input: Input, options?: Options) => Answer<unknown>} */
    explain: (input, options) => ask("explain", input, options).answer,

    /** @type {(question: string, input: Input, options?: Options) => Answer<unknown>} */
    run(question, input, options) {
      if (question !== "solve" && question !== "edit") {
        throw new TypeError('the first argument of run is "solve" or "edit"');
      }
      return ask(question, input, options).answer;
    },

    /** @type {(input: Input, options?: Options) => Verdict} */
    check(input, options) {
      const { instance, ...flags } = checked(options);
      const answerBytes = pack(input).bytes;
      const instanceBytes = instance === undefined || instance === null ? undefined : pack(instance).bytes;
      const request = asRequest(flags);
      return JSON.parse(machine.use((glue) => glue.check(answerBytes, request, instanceBytes)));
    },
  };
}

/** @param {Options | undefined} options */
function checked(options = {}) {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError("the options are an object, such as { timeLimit: 2 }");
  }
  return options;
}

/**
 * The options as JSON, under the names that the module knows.
 * @param {Options} options
 */
function asRequest(options) {
  /** @type {Options} */
  const request = {};
  for (const [name, value] of Object.entries(options)) {
    const key = name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
    if (Array.isArray(value) || name === "page") {
      request[key] = asNames(value);
    } else if (name === "timeLimit" && value === Infinity) {
      request[key] = Number.MAX_VALUE;
    } else if (typeof value === "function" || (typeof value === "number" && !Number.isFinite(value))) {
      // JSON would pass it off as absent.
      throw new Error(`the option ${name} is wrong: it cannot be ${typeof value === "number" ? value : "a function"}`);
    } else {
      request[key] = value;
    }
  }
  return JSON.stringify(request);
}

/**
 * An id may be a number, but the edits take text.
 * @param {unknown} value
 * @returns {unknown}
 */
function asNames(value) {
  if (Array.isArray(value)) {
    return value.map(asNames);
  }
  return typeof value === "number" ? String(value) : value;
}
