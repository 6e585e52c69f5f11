// What the viewer's parts, and the pages round it, give each other.

/** Where the reader is in a walk. A view shows the fields that it has a use for, and changes none. */
interface Place {
  tab: "evaluation" | "program" | "types";
  /** The tab Evaluation shows the stack and the heap, not the derivation. */
  machine: boolean;
  /** Next stops at every transition of the machine. */
  transitions: boolean;
  /** As `alexg trace` numbers them. One step can have many lines, and one line many steps. */
  step: number;
  /** Of the derivation, from 1, and of a second strategy's too. 0 asks for that of the step. */
  line: number;
  /** Of the type derivation, from 1. */
  rule: number;
  exercise: boolean;
  /** S, E, C and D are open. */
  registers: boolean;
  presenting: boolean;
}

/** What the controls step through from a place: lines, the machine's steps, or typing rules. */
interface Track {
  /** What a position is called. */
  unit: string;
  position: number;
  /** The positions that Back and Next stop at, in order. */
  stops: number[];
  at(position: number): Place;
}

/** A part of a line, of its picture, or of both: see Extent. */
interface Part {
  start: number;
  end: number;
  node: number;
  standing: Standing;
}

/** The code of the step; what the pointer is on; where the run failed. */
type MarkName = "current" | "pointed" | "fault";

/** The saved page's listing, or the playground's editor. Rows count from 1. */
interface SourceView {
  listener: SourceListener | null;
  /** Brings it into sight too, unless it is only pointed at. Null removes the mark. */
  mark(name: MarkName, span: Span | null): void;
  hasBreakpoint(source: number, row: number): boolean;
}

interface SourceListener {
  /** If not, the reader has been told why. */
  mayBreakAt(source: number, row: number): boolean;
  breakpointsChanged(): void;
  /** NaN when the pointer leaves the program's text. */
  pointAt(offset: number): void;
}

/** The page round a viewer. */
interface Host {
  /** The reader has gone to another place. */
  onMove(): void;
  /** Makes a walk with a higher limit. Null at the highest, and missing in a saved page. */
  goFurther?: (() => void) | null;
}
