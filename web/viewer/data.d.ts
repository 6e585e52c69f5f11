// What page_data.c writes into the page.

/** An index into `Walk.texts`. */
type TextNumber = number;

/** A range of one of `Walk.sources`. */
type Span = [source: number, start: number, end: number];

/** A box (0), a text (1) or a path (2). */
type Stroke = [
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
  span: Span | null;
  reads: [text: TextNumber, markStart: number, markEnd: number];
  printed: TextNumber;
  /** S, E, C and D. */
  registers: TextNumber[][];
  depth: number;
  /** The newest frame is new. */
  enters: boolean;
  /** A key step. */
  key: boolean;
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

/** How a part stands to the redex: see parts.h. */
type Standing = "redex" | "waiting" | "inRedex" | "unasked" | "inFunction" | "function" | "value"
  | "sharedValue" | "dataOverRedex" | "data" | "bracket" | "handler" | "gap";

/** An index into `Walk.standings`. */
type StandingNumber = number;

/** A part of a line's text. `node` is its number in the picture, or -1 if it has none of its own. */
type Extent = [start: number, end: number, node: number, standing: StandingNumber];

/** One line of a derivation. Its reason says how it follows from the line before. */
interface Equation {
  step: number;
  reason: TextNumber;
  rewind: boolean;
  /** Lines before it that would read the same, since they differ only where they are cut. */
  leftOut: number;
  alarm: boolean;
  /** Where the step sent the run. */
  jump: "resume" | "retry" | "terminate" | "catch" | null;
  /** The code that the reason used. */
  span: Span | null;
  /** The text of the prelude's function that it used, or nothing. */
  definition: TextNumber;
  /** The mark is the redex. */
  reads: [text: TextNumber, markStart: number, markEnd: number];
  state: TextNumber;
  /** Inner parts come first. */
  extents: Extent[];
  /** Those of its picture. */
  nodes: [origin: Span | null, standing: StandingNumber][];
  tests: Test[];
}

/** A note on a second place, or a hint, which has no span. Code stands between backticks. */
interface Remark {
  text: string;
  span: Span | null;
}

interface Message extends Remark {
  /** As the command line would end; 0 for a warning. */
  status: number;
  remarks: Remark[];
}

interface Ending {
  /** The error or the limit, if there is no result. */
  message: Message | null;
  result: string;
  /** It met a limit that --max-steps raises. */
  lacksSteps: boolean;
}

interface Source {
  name: string;
  text: string;
}

interface Derivation {
  strategy: string;
  lines: Equation[];
  /** Of its reductions, those within tests too. */
  count: number;
  /** Their steps are indices into `lines`. Each line's nodes come first, in their order. */
  sprites: Sprite[];
  pictures: [width: number, height: number, focusX: number, focusY: number][];
  ending: Ending;
  /** It has met its own limit, and the run goes on. */
  cut: boolean;
  unfinished: Test | null;
}

interface Judgement {
  rule: string;
  span: Span | null;
  /** Premises come before their conclusion, and are one deeper. */
  depth: number;
  phrase: TextNumber;
  type: TextNumber;
  says: TextNumber;
  /** Indices of earlier judgements. */
  premises: number[];
  assignment: TextNumber[];
}

/** How a page opens, unless its URL says otherwise. */
interface Opening {
  grain: "equations" | "reductions" | "transitions";
  exercise: boolean;
}

interface Walk extends Opening {
  /** `alarm` names its kind of jump, and `hasType` stands between a phrase and its type. */
  language: { title: string; alarm: string; hasType: string; hasStrategies: boolean;
    hasState: boolean; hasStatements: boolean };
  strategy: string;
  texts: string[];
  /** The first is the program; others are the prelude, or earlier inputs of the REPL. */
  sources: Source[];
  strokes: Stroke[];
  /** Each as indices into `strokes`. */
  shapes: number[][];
  /** Ordered by their first step. */
  sprites: Sprite[];
  /** By their numbers. Step 0 is the start. */
  steps: Step[];
  /** The derivation, and perhaps one by another strategy. */
  derivations: Derivation[];
  standings: Standing[];
  ending: Ending;
  /** The definitions and the expression. Other lines are comments or other expressions. */
  code: Span[];
  program: ProgramData;
  /** An outer phrase comes before those within it. */
  types: { span: Span; type: TextNumber }[];
  typing: { judgements: Judgement[]; cut: boolean };
}
