// What page_data.c writes into the page.

/** An index into `Walk.texts`. */
type TextNumber = number;

/** A range of one of `Walk.sources`. */
type Place = [source: number, start: number, end: number];

/** A box (0), a text (1) or a path (2). */
type Mark = [
  kind: number,
  style: TextNumber,
  text: TextNumber,
  x: number,
  y: number,
  width: number,
  height: number,
  radius: number,
];

/** A shape that stands still from step `first` to step `last`. `node` is 0 for a wire. */
type Sprite = [
  first: number,
  last: number,
  node: number,
  shape: number,
  style: TextNumber,
  x: number,
  y: number,
];

interface Step {
  rule: string;
  says: TextNumber;
  place: Place | null;
  /** That of the step, and its parent, within which a picture may write it. */
  vertices: number[];
  reads: [text: TextNumber, markStart: number, markEnd: number];
  printed: TextNumber;
  /** S, E, C and D. */
  registers: TextNumber[][];
  depth: number;
  reduction: boolean;
  /** A signal, throw or failure. */
  alarm: boolean;
  /** The picture differs from that of the step before. */
  changed: boolean;
  size: [width: number, height: number];
  focus: [x: number, y: number];
}

/** What a call found out while it chose. */
interface Test {
  says: TextNumber;
  lines: Equation[];
}

/** One line of a derivation. Its reason says how it follows from the line before. */
interface Equation {
  step: number;
  reason: TextNumber;
  rewind: boolean;
  alarm: boolean;
  /** The code that the reason used. */
  place: Place | null;
  /** The text of the prelude's function that it used, or nothing. */
  definition: TextNumber;
  /** The mark is the redex. */
  reads: [text: TextNumber, markStart: number, markEnd: number];
  state: TextNumber;
  /** The parts of the text that are nodes, by their order in the picture. Inner parts come first. */
  extents: [start: number, end: number, node: number][];
  /** Where each node comes from. */
  origins: (Place | null)[];
  tests: Test[];
}

interface Reduction {
  strategy: string;
  lines: Equation[];
  /** Their steps are indices into `lines`. Each line's nodes come first, in their order. */
  sprites: Sprite[];
  pictures: [width: number, height: number, focusX: number, focusY: number][];
  /** Why it ended without a result, or nothing. */
  problem: string;
  unfinished: Test | null;
}

interface Judgement {
  rule: string;
  place: Place | null;
  /** Premises come before their conclusion, and are one deeper. */
  depth: number;
  phrase: TextNumber;
  type: TextNumber;
  says: TextNumber;
  /** Indices of earlier judgements. */
  premises: number[];
  assignment: TextNumber[];
}

interface Walk {
  language: "ALEX" | "dPL" | "seqor";
  strategy: string;
  /** The one that the page opens at. */
  grain: "equations" | "reductions" | "transitions";
  /** Whether it opens as an exercise. */
  exercise: boolean;
  texts: string[];
  /** The first is the program; others are the prelude, or earlier inputs of the REPL. */
  sources: { name: string; text: string }[];
  marks: Mark[];
  /** Each as indices into `marks`. */
  shapes: number[][];
  /** Ordered by their first step. */
  sprites: Sprite[];
  /** By their numbers. Step 0 is the start. */
  steps: Step[];
  /** The derivation, and perhaps one by another strategy. */
  reductions: Reduction[];
  ending: { done: boolean; headline: string; text: string; place: Place | null };
  /** The definitions and the expression. Other lines are comments or other expressions. */
  code: Place[];
  program: { svg: string; problem: string };
  /** An outer phrase comes before those within it. */
  types: { place: Place; type: TextNumber }[];
  derivation: { judgements: Judgement[]; cut: boolean };
}

/** What the controls step through: the lines, the machine's steps, or the typing rules. */
interface Track {
  /** What a position is called. */
  unit: string;
  /** The number of the position, as the reader sees it and the URL holds it. */
  position: number;
  /** The positions that Back and Next stop at, in order. */
  stops(): number[];
  show(): void;
}

/** What the playground offers the viewer in its frame. Offsets are those of the program's text. */
interface Embedder {
  /** In place of the URL's fragment, which a frame cannot change. */
  fields: string;
  keepFields(fields: string): void;
  /** The editor is the source pane. An empty range removes the mark. */
  mark(className: string, start: number, end: number): void;
  hasBreakpoint(offset: number): boolean;
  /** `onPoint` gets NaN when the pointer leaves the text. */
  listen(onBreakpoint: () => void, onPoint: (offset: number) => void): void;
}
