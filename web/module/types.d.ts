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

/** What entries.c is to do with a program. "latex" is the derivation. */
interface LibraryRequest {
  view: "inspect" | "run" | "walk" | "latex" | "compare";
  name: string;
  language: string;
  strategy: string;
  beside?: string;
  /** From 1; 0 for the last. */
  expression?: number;
  mostSteps?: number;
  /** In bytes. */
  mostHeap?: number;
  /** Of each list that is printed. */
  mostItems?: number;
}

interface LibraryRemark {
  text: string;
  lines?: Lines;
}

interface LibraryMessage extends LibraryRemark {
  /** 0 for a warning. */
  status: number;
  remarks: LibraryRemark[];
}

/** The output of "inspect". */
interface Inspection {
  /** As decoded. Missing if the bytes are no text. */
  text?: string;
  /** These two are empty after an error of syntax or of a name. */
  words: string[];
  expressions: string[];
  /** With their types as text, an outer one first. Empty after any error. */
  phrases: LibraryRemark[];
  /** What stands between a phrase and its type. */
  hasType: string;
}

interface Answer {
  status: number;
  output: string;
  messages: LibraryMessage[];
}

/** Told during a call. Until its end, the messages say where the run is. */
interface Listeners {
  onOutput?(text: string): void;
  onMessages?(messages: LibraryMessage[]): void;
}
