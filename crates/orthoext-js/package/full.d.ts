import type { Answer, Edits, Format, Input, Output, SolveOptions } from "./index.js";

export * from "./index.js";

/** Makes the edits, and changes the format or makes a picture. It draws nothing. */
export function convert<T extends Input, To extends Format | undefined = undefined>(
  input: T,
  options?: Edits & { to?: To },
): To extends Format ? Output<T, To> : T extends string | Uint8Array ? Output<T> : T;

/** Solves, and takes each face that the answer draws in through the paper's stages. */
export function explain<T extends Input, To extends Format | undefined = undefined>(
  input: T,
  options?: SolveOptions & { to?: To },
): Answer<Output<T, To>> & { faces: unknown[] };
