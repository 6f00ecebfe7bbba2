// The server's answers about a diagram, and the messages between the extension and its webview.

import type * as answers from "./answers";

export type { Counterexample, Page, Run } from "./answers";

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

/** The automaton that a request is about: the one at a position, or the one with a number. */
export type Target = { uri: string } & ({ position: Position } | { automaton: number });

export type State = answers.State<Range>;
export type Arrow = answers.Arrow<Range>;
export type Diagram = answers.Diagram<Range>;
export type Drawable = Extract<Diagram, { status: "ok" }>;

/** As typed, or already split into symbols. */
export type Word = string | string[];

export type ToWebview =
  /** Ids such as `s0` mean something only within one `revision`. */
  | { type: "diagram"; uri: string; revision: number; diagram: Diagram }
  | { type: "unavailable"; uri: string; message: string }
  | { type: "cursor"; position: Position }
  | { type: "openWord"; word: Word }
  | { type: "run"; ticket: number; run: answers.Run }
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
