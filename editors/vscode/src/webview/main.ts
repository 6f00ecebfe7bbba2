// The webview's entry: routes the extension's messages to the layout, the picture and the stepper.
import { messageOf } from "../errors";
import type { Diagram, Drawable, FromWebview, Position, ToWebview } from "../protocol";
import { byId, onClick, setText } from "./dom";
import { Layout } from "./layout";
import { Picture } from "./picture";
import { Stepper } from "./stepper";
import { standalone } from "./svg";

/** A layout quicker than this is not announced, or the notice would blink with every key. */
const QUIET_MS = 400;

const host = acquireVsCodeApi();
const post = (message: FromWebview): void => {
  host.postMessage(message);
};
const status = byId("status", HTMLElement);
const automata = byId("automata", HTMLSelectElement);
const layout = new Layout(document.currentScript?.dataset["worker"] ?? "");
const picture = new Picture((range, revision) => {
  post({ type: "reveal", range, revision });
});
const stepper = new Stepper(post, highlight);

let current: { uri: string; subject: string; revision: number | undefined } | undefined;
let cursor: Position | undefined;
let slowNotice: ReturnType<typeof setTimeout> | undefined;

/** Ids and ranges hold for one revision, so an older picture keeps its lights until it is replaced. */
function highlight(moved = false): void {
  if (picture.drawing?.revision !== current?.revision) return;
  picture.lightCursor(cursor);
  const lights = stepper.lights();
  if (lights) picture.lightRun(lights.states, lights.arrows, lights.outcome, moved);
}

function announce(message: string): void {
  clearTimeout(slowNotice);
  setText(status, message);
  picture.setStale(message !== "");
}

/** Says why there is no new picture. */
function explain(message: string, keepPicture: boolean): void {
  layout.cancel();
  if (!keepPicture) picture.show(undefined);
  picture.lightCursor(undefined);
  picture.lightRun([], [], "", false);
  if (!picture.drawing) setText(byId("description", HTMLElement), "");
  announce(picture.drawing ? `Showing the last good picture. ${message}` : message);
}

async function draw(diagram: Drawable, subject: string, revision: number): Promise<void> {
  const old = picture.drawing;
  clearTimeout(slowNotice);
  slowNotice = setTimeout(announce, QUIET_MS, "Drawing…");
  try {
    layout.cancel();
    const svg = old?.diagram.dot === diagram.dot ? old.svg : await layout.draw(diagram);
    if (svg === undefined || current?.revision !== revision) return;
    picture.show({ subject, revision, diagram, svg });
    setText(byId("description", HTMLElement), diagram.description);
    announce("");
    highlight();
  } catch (error) {
    if (current?.revision !== revision) return;
    const reason = messageOf(error);
    explain(`This automaton could not be drawn: ${reason}. “fa: Show Transition Table” shows it as a table.`, false);
  }
}

function listAutomata({ automata: titles, automaton }: Pick<Diagram, "automata" | "automaton">): void {
  const title = byId("title", HTMLElement);
  setText(title, titles[automaton] ?? "");
  title.hidden = titles.length !== 1;
  automata.hidden = titles.length < 2;
  automata.replaceChildren(...titles.map((text) => new Option(text)));
  automata.selectedIndex = automaton;
}

function showDiagram(uri: string, revision: number, diagram: Diagram): void {
  const subject = `${String(diagram.automaton)} ${uri}`;
  if (current?.uri !== uri) stepper.clear();
  current = { uri, subject, revision };
  listAutomata(diagram);
  stepper.offer(diagram.status === "ok" ? diagram.counterexamples : []);
  // An automaton that is too large to draw can still run a word.
  stepper.setRevision(diagram.status === "broken" ? undefined : revision);
  if (diagram.status === "ok") void draw(diagram, subject, revision);
  else explain(diagram.message, diagram.status === "broken" && picture.drawing?.subject === subject);
}

function showUnavailable(uri: string, message: string): void {
  const sameFile = current?.uri === uri && picture.drawing?.subject === current.subject;
  current = { uri, subject: sameFile ? (current?.subject ?? "") : "", revision: undefined };
  if (!sameFile) listAutomata({ automata: [], automaton: 0 });
  stepper.offer([]);
  stepper.setRevision(undefined);
  explain(message, sameFile);
}

addEventListener("message", ({ data: message }: MessageEvent<ToWebview>) => {
  switch (message.type) {
    case "diagram":
      showDiagram(message.uri, message.revision, message.diagram);
      break;
    case "unavailable":
      showUnavailable(message.uri, message.message);
      break;
    case "cursor":
      cursor = message.position;
      highlight();
      break;
    case "openWord":
      stepper.open(message.word);
      break;
    case "run":
      stepper.receive(message.ticket, message.run);
      break;
    case "runRefused":
      stepper.receive(message.ticket, message.message);
      break;
  }
});

automata.addEventListener("change", () => {
  post({ type: "choose", automaton: automata.selectedIndex });
});
onClick("save", () => {
  if (picture.drawing) post({ type: "save", svg: standalone(picture.drawing.svg, picture.drawing.diagram) });
});
stepper.clear();
post({ type: "ready" });
