/** A text, and how to run it. */
interface Program {
  name: string;
  text: string;
  language: string;
  strategy: string;
  /** A second strategy, to show side by side. */
  beside?: string;
  /** The one to step through, from 1; 0 for the last. */
  expression: number;
}

interface Draft {
  key: string;
  /** In milliseconds since 1970. */
  saved: number;
  program: Program;
}

interface Link {
  program: Program;
  step: number;
  /** It opens on the stack and the heap. */
  machine: boolean;
  exercise: boolean;
  compact: boolean;
}

/** For the Worker: a command line, or else an inspection. */
interface Job {
  input: Uint8Array;
  words?: string[];
  inspectAs?: number;
  /** After so long, a run is cancelled. */
  milliseconds?: number;
  /** If set, output is sent as it comes, and the run is stopped after so many characters. */
  mostStreamed?: number;
}

/** Of a TextMate grammar. */
interface Rule {
  name?: string;
  match?: string;
  begin?: string;
  end?: string;
  include?: string;
  patterns?: Rule[];
}

interface Grammar extends Rule {
  fileTypes: string[];
  repository?: Record<string, Rule>;
}

interface Language {
  grammar: Grammar;
  strategies: string[];
  comments: object;
}
