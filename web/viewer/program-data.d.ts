// What program_data.c writes into the page: the program graph, and what each step does to it.

/** An index into `ProgramDrawing.nodes`, or -1 for none. */
type NodeIndex = number;

/** It is pale before the step `reached`. */
type ProgramStroke = [reached: number, binder: NodeIndex, ...stroke: Stroke];

type ProgramNode = [vertex: number, x: number, y: number, width: number, height: number];

/** What a node's slot says from this step on. `lost` is what it said, if a jump made the change. */
type SlotChange = [
  step: number,
  node: NodeIndex,
  earlier: TextNumber,
  newest: TextNumber,
  lost: TextNumber,
];

/** `related` is a name's binder or a signal's handler. The rest is the name's place in the node. */
type StepFocus = [node: NodeIndex, related: NodeIndex, nameX?: number, nameWidth?: number];

interface ProgramDrawing {
  size: [width: number, height: number];
  /** How a slot lies in its node's box. */
  slot: [padding: number, height: number, baseline: number];
  /** From the bottom up. `binder` is where a stroke of a binding edge leads. */
  strokes: ProgramStroke[];
  nodes: ProgramNode[];
  /** Ordered by their steps. */
  changes: SlotChange[];
  /** One for each step. */
  focuses: StepFocus[];
}

/** Or else why it is not drawn. */
type ProgramData = ProgramDrawing | { problem: string };
