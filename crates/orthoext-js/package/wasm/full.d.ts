// What `cargo xtask js` generates here from the crate's exports.

interface Reply {
  readonly isJson: boolean;
  readonly isNodeLink: boolean;
  readonly isConverted: boolean;
  report(): string;
  intoDocument(): Uint8Array;
}

type Question = (document: Uint8Array, options: string, output: string) => Reply;

export interface Glue {
  (source: { module_or_path: WebAssembly.Module }): Promise<{ memory: WebAssembly.Memory }>;
  initSync(source: { module: WebAssembly.Module }): { memory: WebAssembly.Memory };
  solve: Question;
  edit: Question;
  convert: Question;
  explain: Question;
  check(document: Uint8Array, options: string, instance?: Uint8Array): string;
}

/** Each call makes the glue for one instance. */
export function bind(): Glue;
