import type { Drawable, Position, Range } from "../protocol";
import { byId, onClick, setEnabled } from "./dom";
import { interactive } from "./svg";
import { Viewport } from "./viewport";

/** A diagram together with its layout. */
export interface Drawing {
  subject: string;
  revision: number;
  diagram: Drawable;
  svg: string;
}

const ZOOM_STEP = 1.25;
const PAN_STEP = 48;
const DIRECTIONS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function contains({ start, end }: Range, position: Position): boolean {
  const ordered = (a: Position, b: Position): boolean => (a.line - b.line || a.character - b.character) <= 0;
  return ordered(start, position) && ordered(position, end);
}

/** The drawing on screen: its highlights, clicks and keys. */
export class Picture {
  drawing: Drawing | undefined;
  private readonly lit = new Map<string, string[]>();
  private readonly frame = byId("picture", HTMLElement);
  private readonly viewport = new Viewport(this.frame);

  constructor(private readonly reveal: (range: Range, revision: number) => void) {
    this.frame.addEventListener("click", ({ target }) => {
      if (target instanceof Element) this.goToSource(target.closest(".state, .arrow")?.id);
    });
    this.frame.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey || !this.handleKey(event)) return;
      event.preventDefault();
    });
    onClick("zoom-in", () => this.handleKey({ key: "+", shiftKey: false }));
    onClick("zoom-out", () => this.handleKey({ key: "-", shiftKey: false }));
    onClick("fit", () => this.handleKey({ key: "0", shiftKey: false }));
  }

  /** Swaps the old picture for the new in one step, so that no frame is painted without one. */
  show(drawing: Drawing | undefined): void {
    const focused = this.focusedId();
    const svg = drawing && interactive(drawing.svg, drawing.diagram);
    // On an unchanged layout the lights stay on until the new ones are known, so that they do not blink.
    const kept = drawing?.svg === this.drawing?.svg ? [...this.lit] : [];
    this.lit.clear();
    this.drawing = drawing;
    this.frame.replaceChildren(...(svg ? [svg] : []));
    for (const [className, ids] of kept) this.light(className, ids);
    this.viewport.attach(svg, drawing?.subject ?? "");
    this.frame.setAttribute("aria-label", `State diagram: ${drawing?.diagram.description ?? "none"}`);
    setEnabled(byId("save", HTMLElement), drawing !== undefined);
    if (focused !== undefined) (this.element(focused) ?? this.frame).focus({ preventScroll: true });
  }

  setStale(stale: boolean): void {
    this.frame.classList.toggle("stale", stale);
  }

  /** Lights the state at the cursor and the rest of its ε-closure, or else the arrow there. */
  lightCursor(position: Position | undefined): void {
    const { states = [], arrows = [] } = this.drawing?.diagram ?? {};
    const isHere = (range: Range): boolean => position !== undefined && contains(range, position);
    const state = states.find(({ mentions }) => mentions.some(isHere));
    const closure = new Set(state?.closure);
    const epsilonArrows = arrows.filter(({ id, source }) => id.endsWith("_eps") && closure.has(source));
    const here = state ? [state] : arrows.filter(({ range }) => isHere(range));
    this.light(
      "cursor",
      here.map(({ id }) => id),
    );
    this.light(
      "closure",
      [...closure, ...epsilonArrows.map(({ id }) => id)].filter((id) => id !== state?.id),
    );
  }

  /** Lights the states that a run is in, and the arrows that led there. */
  lightRun(states: string[], arrows: string[], outcome: string, follow: boolean): void {
    this.light("active", states);
    this.light("taken", arrows);
    this.frame.dataset["outcome"] = outcome;
    const first = this.element(states[0]);
    if (first && follow) this.viewport.bringIntoView(first);
  }

  private light(className: string, ids: string[]): void {
    this.lit.set(className, ids);
    const lit = new Set(ids);
    this.frame.querySelectorAll(".state, .arrow").forEach((group) => {
      group.classList.toggle(className, lit.has(group.id));
    });
  }

  private element(id: string | undefined): SVGElement | null {
    return id === undefined ? null : this.frame.querySelector<SVGElement>(`#${CSS.escape(id)}`);
  }

  private focusedId(): string | undefined {
    const focused = document.activeElement;
    return document.hasFocus() && focused instanceof SVGElement ? focused.id : undefined;
  }

  private goToSource(id: string | undefined): void {
    if (!this.drawing) return;
    const { diagram, revision } = this.drawing;
    const part = [...diagram.states, ...diagram.arrows].find((candidate) => candidate.id === id);
    if (part) this.reveal(part.range, revision);
  }

  private handleKey({ key, shiftKey }: Pick<KeyboardEvent, "key" | "shiftKey">): boolean {
    const direction = DIRECTIONS[key];
    if (direction && shiftKey) this.viewport.pan(-direction[0] * PAN_STEP, -direction[1] * PAN_STEP);
    else if (direction) this.moveFocus(...direction);
    else if (key === "+" || key === "=") this.viewport.zoom(ZOOM_STEP);
    else if (key === "-") this.viewport.zoom(1 / ZOOM_STEP);
    else if (key === "0") this.viewport.fit();
    else if (key === "Enter" || key === " ") this.goToSource(this.focusedId());
    else return false;
    return true;
  }

  /** Across goes from state to state; down goes through the arrows that leave one. */
  private moveFocus(across: number, down: number): void {
    const { states = [], arrows = [] } = this.drawing?.diagram ?? {};
    const focused = this.focusedId();
    const state = arrows.find(({ id }) => id === focused)?.source ?? focused;
    const cycle = (ids: (string | undefined)[], from: string | undefined, by: number): string | undefined =>
      ids[(ids.indexOf(from) + by + ids.length) % ids.length];
    const stateIds = states.map(({ id }) => id);
    const leaving = arrows.filter(({ source }) => source === state).map(({ id }) => id);
    const next = down === 0 ? cycle(stateIds, state, across) : cycle([state, ...leaving], focused, down);
    const element = this.element(state === undefined ? stateIds[0] : next);
    if (!element) return;
    element.focus({ preventScroll: true });
    this.viewport.bringIntoView(element);
  }
}
