// Generated from ide/src/views/answers.rs. Do not edit; to refresh it, run
// UPDATE_TYPESCRIPT=1 cargo test --workspace --lib typescript

/**
 * The answer to `fa/diagram`.
 */
export type Diagram<R> = {
/**
 * The version of the document that the answer is about.
 */
version: number,
/**
 * The automaton's number in the file, from 0.
 */
automaton: number,
/**
 * The titles of all automata in the file.
 */
automata: Array<string>, } & ({ "status": "ok", description: string, dot: string, states: Array<State<R>>, arrows: Array<Arrow<R>>, counterexamples: Array<Counterexample>, } | { "status": "broken", message: string, } | { "status": "too-large", message: string, });

export type State<R> = { id: string, name: string, start: boolean, final: boolean, closure: Array<string>,
/**
 * Where a click on the state moves the cursor.
 */
range: R, mentions: Array<R>, findings: Array<Finding>, };

export type Finding = { severity: Severity, message: string, };

export type Severity = "error" | "warning" | "hint";

export type Arrow<R> = { id: string, source: string, target: string, label: string, range: R, };

/**
 * A word on which a claim fails.
 */
export type Counterexample = { word: Array<string>, text: string, message: string, };

/**
 * The answer to `fa/run`. `trace`, `sets` and `arrows` have one entry more than `word`.
 */
export type Run = { word: Array<string>, text: string, accepted: boolean, trace: Array<Array<string>>, sets: Array<string>, arrows: Array<Array<string>>, story: string, };

/**
 * The answer to `fa/steps` and to `fa/table`: one page, as Markdown and as aligned plain text.
 */
export type Page = { markdown: string, text: string, };
