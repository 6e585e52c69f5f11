/** What one call into the module sees of the world. */
interface System {
  arguments: string[];
  environment: Record<string, string>;
  /** Each may throw an error with a `code`, as those of Node.js have. 0 bytes read is the end. */
  read(descriptor: number, into: Uint8Array): number;
  write(descriptor: number, bytes: Uint8Array): number;
  isTerminal(descriptor: number): boolean;
  isCancelled(): boolean;
  /** Null if there is no such program. */
  runProgram(command: string[], input: Uint8Array, folder: string | undefined): Outcome | null;
  /** The imports of WASI and of host.h that only a system with files has. */
  moreImports?(memory: import("./host.js").Memory): Imports;
}

type Imports = Record<string, (...parameters: never[]) => unknown>;

interface Outcome {
  status: number;
  output: Uint8Array;
  errors: Uint8Array;
}

/** A line and a column, then those of the end. They count characters, from 1. */
type Lines = [number, number, number, number];

interface Remark {
  text: string;
  place?: Lines;
}

interface Message extends Remark {
  /** 0 for a warning. */
  status: number;
  remarks: Remark[];
}

interface Inspection {
  /** As decoded. Missing if the bytes are no text. */
  text?: string;
  messages: Message[];
  /** These two are empty after an error of syntax or of a name. */
  words: string[];
  expressions: string[];
  /** With their types as text, an outer one first. Empty after any error. */
  phrases: Remark[];
}

/** How a call ended, and what it wrote on its two streams. */
interface Answer {
  status: number;
  output: string;
  errors: string;
}
