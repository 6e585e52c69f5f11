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
  /** Of the views, if it has been raised. */
  mostSteps?: number;
}

/** One of the user's programs. Times are in milliseconds since 1970. */
interface Stored {
  id: string;
  program: Program;
  saved: number;
  /** When the last version was saved that this one's tab had from another tab or from the store. */
  seen: number;
  /** Names the link that it is a copy of, or is empty. */
  origin: string;
  isDeleted: boolean;
}

/** A program, with at most one of the three places that it can come from. */
interface Opened {
  program: Program;
  stored?: Stored | null;
  example?: string;
  origin?: string;
}

/**
 * What happened to the open program: it was typed in, and if need be copied for that; its name,
 * language or strategy was adjusted; another tab's text was followed; only the store's list changed.
 */
type Change = "typed" | "copied" | "adjusted" | "followed" | "listed";

interface Parts {
  desk: import("./desk.js").Desk;
  editor: import("./editor.js").Editor;
  viewer: import("../viewer/viewer.js").Viewer;
  session: import("./session.js").Session;
  entries: import("./entries.js").Entries;
}

interface Link {
  program: Program;
  place: Place;
  compact: boolean;
  /** The id of the stored program that the address bar showed. */
  own?: string;
}

/** For the Worker. */
interface Job {
  request: LibraryRequest;
  bytes: Uint8Array;
  /** After so long, a run is cancelled. */
  milliseconds?: number;
  /** The same, but the Worker stays, with the code that it has optimised meanwhile. */
  warmUp?: number;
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
