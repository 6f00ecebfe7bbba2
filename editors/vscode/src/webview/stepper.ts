import type { Counterexample, FromWebview, Run, Word } from "../protocol";
import { byId, create, onClick, setEnabled, setText } from "./dom";

/** How many symbols the tape shows on each side of the head. */
const TAPE_REACH = 60;

export interface Lights {
  states: string[];
  arrows: string[];
  outcome: "" | "accepted" | "rejected";
}

/** Steps through a word. The server runs it; this only shows one step of the answer. */
export class Stepper {
  private readonly input = byId("word", HTMLInputElement);
  private word: Word | undefined;
  private run: Run | undefined;
  private refusal = "";
  /** How many symbols have been read. It may exceed the word's length until the run arrives. */
  private step = 0;
  private ticket = 0;
  private revision: number | undefined;
  private answered = false;
  private offered = "";

  constructor(
    private readonly post: (message: FromWebview) => void,
    private readonly onChange: (moved: boolean) => void,
  ) {
    this.input.addEventListener("input", this.clear.bind(this));
    byId("stepper", HTMLElement).addEventListener("keydown", this.handleKey.bind(this));
    onClick("back", this.advance.bind(this, -1));
    onClick("forward", this.advance.bind(this, 1));
    onClick("end", this.advance.bind(this, Infinity));
  }

  /** Runs the word again on a changed automaton, at the same step. No revision: nothing can be run now. */
  setRevision(revision: number | undefined): void {
    this.revision = revision;
    this.ask();
  }

  open(word: Word): void {
    this.clear();
    this.word = word;
    this.input.value =
      typeof word === "string" ? word : word.join(word.every((symbol) => symbol.length === 1) ? "" : " ");
    this.ask();
    byId("forward", HTMLElement).focus();
  }

  clear(): void {
    this.word = this.run = undefined;
    this.step = 0;
    this.ask();
  }

  /** Takes the server's run, or its reason for refusing the word. */
  receive(ticket: number, answer: Run | string): void {
    if (ticket !== this.ticket) return;
    this.run = typeof answer === "string" ? undefined : answer;
    this.refusal = typeof answer === "string" ? answer : "";
    this.answered = true;
    this.goTo(this.step, false);
  }

  /** Undefined while the run for the newest revision is awaited. */
  lights(): Lights | undefined {
    const { run, step } = this;
    if (!run) return { states: [], arrows: [], outcome: "" };
    if (!this.answered) return undefined;
    return { states: run.trace[step] ?? [], arrows: run.arrows[step] ?? [], outcome: this.outcome() };
  }

  offer(counterexamples: Counterexample[]): void {
    const offered = JSON.stringify(counterexamples);
    if (offered === this.offered) return;
    this.offered = offered;
    const reason = create("span", counterexamples[0]?.message ?? "", "reason");
    reason.title = reason.textContent;
    const buttons = counterexamples.map(({ word, text, message }) => {
      const label = word.length === 0 ? "ε" : text;
      const button = create("button", label);
      button.title = message;
      button.setAttribute("aria-label", `Step through ${label}: ${message}`);
      button.addEventListener("click", () => {
        reason.textContent = reason.title = message;
        this.open(word);
      });
      return button;
    });
    const list = byId("counterexamples", HTMLElement);
    list.replaceChildren(
      create("span", buttons.length === 1 ? "Counterexample" : "Counterexamples"),
      ...buttons,
      reason,
    );
    list.hidden = buttons.length === 0;
  }

  private ask(): void {
    const { word, revision } = this;
    const ticket = ++this.ticket;
    this.answered = false;
    this.refusal = "";
    if (revision === undefined) this.run = undefined;
    else if (word !== undefined) this.post({ type: "run", ticket, revision, word });
    this.render(false);
  }

  /** The first press shows where the word starts, before any symbol is read. */
  private advance(by: number): void {
    if (this.word !== undefined) {
      this.goTo(this.step + by, true);
    } else if (by > 0) {
      this.word = this.input.value;
      this.step = by - 1;
      this.ask();
    }
  }

  private goTo(step: number, moved: boolean): void {
    this.step = Math.max(0, Math.min(step, this.run?.word.length ?? Infinity));
    this.render(moved);
  }

  private handleKey(event: KeyboardEvent): void {
    const { key, shiftKey, target } = event;
    if (event.isComposing || event.ctrlKey || event.metaKey || event.altKey) return;
    const typing = target === this.input;
    if (key === "Escape") this.clear();
    else if (typing && key === "Enter") this.advance(shiftKey ? -1 : 1);
    else if (!typing && key === "ArrowRight") this.advance(1);
    else if (!typing && key === "ArrowLeft") this.advance(-1);
    else if (!typing && key === "End") this.advance(Infinity);
    else if (!typing && key === "Home") this.advance(-Infinity);
    else return;
    event.preventDefault();
  }

  private outcome(): Lights["outcome"] {
    if (this.run?.word.length !== this.step) return "";
    return this.run.accepted ? "accepted" : "rejected";
  }

  private render(moved: boolean): void {
    const { run, step } = this;
    const outcome = this.outcome();
    const blocked = this.word !== undefined && this.revision === undefined;
    const problem = blocked ? "The word will run once the automaton can be read." : this.refusal;
    const verdict = byId("verdict", HTMLElement);
    verdict.className = problem ? "refused" : outcome;
    setText(verdict, run && outcome ? `${run.accepted ? "Accepted" : "Rejected"}. ${run.story}` : problem);
    setText(byId("step", HTMLElement), run ? describeStep(run, step) : "");
    setEnabled(byId("back", HTMLElement), run !== undefined && step > 0);
    for (const id of ["forward", "end"]) setEnabled(byId(id, HTMLElement), !outcome && !problem);
    this.input.setAttribute("aria-invalid", String(this.refusal !== ""));
    drawTape(run?.word, step);
    this.onChange(moved);
  }
}

function visible(symbol: string): string {
  return symbol === " "
    ? "␣"
    : JSON.stringify(symbol)
        .slice(1, -1)
        .replace(/\\(["\\])/g, "$1");
}

function describeStep({ word, sets, trace }: Run, step: number): string {
  const where = trace[step]?.length === 0 ? "no state is left" : `in ${sets[step] ?? ""}`;
  const symbol = word[step - 1];
  if (symbol === undefined) return `At the start: ${where}`;
  return `After ${visible(symbol)} (${String(step)} of ${String(word.length)}): ${where}`;
}

function drawTape(word: string[] | undefined, step: number): void {
  const first = Math.max(0, step - TAPE_REACH);
  const cells = (word ?? []).slice(first, step + TAPE_REACH).map((symbol, offset) => {
    const read = first + offset + 1;
    return create("span", visible(symbol), read === step ? "last" : read < step ? "read" : "");
  });
  const tape = byId("tape", HTMLElement);
  tape.replaceChildren(...(word?.length === 0 ? [create("em", "ε, the empty word")] : cells));
  tape.scrollLeft = (cells[step - first - 1]?.offsetLeft ?? 0) - tape.clientWidth / 2;
}
