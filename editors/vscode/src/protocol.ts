// The server's answers about a diagram, and the messages between the extension and its webview.

/** Asks the server. */
export type Request = <T>(method: string, params: unknown) => Promise<T>;

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Finding {
  severity: "error" | "warning" | "hint";
  message: string;
}

export interface State {
  id: string;
  name: string;
  start: boolean;
  final: boolean;
  closure: string[];
  /** Where a click goes. */
  range: Range;
  mentions: Range[];
  findings: Finding[];
}

export interface Arrow {
  id: string;
  source: string;
  target: string;
  label: string;
  range: Range;
}

export interface Counterexample {
  word: string[];
  text: string;
  message: string;
}

interface Answer {
  /** The version of the document that the answer is about. */
  version: number;
  automaton: number;
  /** The titles of all automata in the file. */
  automata: string[];
}

export interface Drawable extends Answer {
  status: "ok";
  description: string;
  dot: string;
  states: State[];
  arrows: Arrow[];
  counterexamples: Counterexample[];
}

interface Undrawable extends Answer {
  status: "broken" | "too-large";
  message: string;
}

/** The answer to `fa/diagram`. */
export type Diagram = Drawable | Undrawable;

/** As typed, or already split into symbols. */
export type Word = string | string[];

/** The answer to `fa/run`. `trace`, `sets` and `arrows` have one entry more than `word`. */
export interface Run {
  word: string[];
  text: string;
  accepted: boolean;
  trace: string[][];
  sets: string[];
  arrows: string[][];
  story: string;
}

export type ToWebview =
  /** Ids such as `s0` mean something only within one `revision`. */
  | { type: "diagram"; uri: string; revision: number; diagram: Diagram }
  | { type: "unavailable"; uri: string; message: string }
  | { type: "cursor"; position: Position }
  | { type: "openWord"; word: Word }
  | { type: "run"; ticket: number; run: Run }
  | { type: "runRefused"; ticket: number; message: string };

export type FromWebview =
  | { type: "ready" }
  | { type: "choose"; automaton: number }
  | { type: "reveal"; range: Range; revision: number }
  | { type: "run"; ticket: number; revision: number; word: Word }
  | { type: "save"; svg: string };

export interface LayoutRequest {
  /** DOT texts of one picture. A later one is used only if it comes out much more compact. */
  variants: string[];
  engine: "dot" | "neato";
  graphAttributes: Record<string, string>;
}

export type LayoutReply = { type: "ready" } | { type: "svg"; svg: string } | { type: "failed"; message: string };
