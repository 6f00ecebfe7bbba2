import type { Drawable, LayoutReply, LayoutRequest } from "../protocol";
import { orientFromStart } from "./orient";

const TIME_LIMIT_MS = 4000;
const START_LIMIT_MS = 30_000;
/** How long an outdated layout may go on: waiting for a quick one is cheaper than starting a new worker. */
const GRACE_MS = 250;

/** The layouts to try, prettiest first. `dot` is slowed by arrows that cross, hardly by long chains. */
function plans(diagram: Drawable): LayoutRequest[] {
  const oriented = orientFromStart(diagram);
  const layered = (...variants: string[]): LayoutRequest => ({ engine: "dot", variants, graphAttributes: {} });
  const springs = (splines: string): LayoutRequest => ({
    engine: "neato",
    variants: [oriented],
    graphAttributes: { overlap: "false", sep: "+16", splines },
  });
  const links = diagram.arrows.filter(({ source, target }) => source !== target).length;
  const extraLinks = links - diagram.states.length;
  if (extraLinks <= 35) return [layered(...new Set([diagram.dot, oriented])), springs("true"), springs("false")];
  if (extraLinks <= 70) return [layered(oriented), springs("false")];
  return links <= 160 ? [springs("true"), springs("false")] : [springs("false")];
}

/** Turns DOT into SVG in a worker. Only the newest request counts. */
export class Layout {
  private blob: string | undefined;
  private worker: Worker | undefined;
  private newest: Drawable | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private hurry: (() => void) | undefined;

  constructor(private readonly workerUrl: string) {}

  /** Gives undefined if a later call made this one pointless; rejects if every layout failed. */
  draw(diagram: Drawable): Promise<string | undefined> {
    this.cancel();
    this.newest = diagram;
    const result = this.queue.then(() => this.tryPlans(diagram));
    this.queue = result.catch(() => undefined);
    return result;
  }

  cancel(): void {
    this.newest = undefined;
    this.hurry?.();
  }

  private async tryPlans(diagram: Drawable): Promise<string | undefined> {
    let failure = "";
    for (const plan of plans(diagram)) {
      const worker = this.worker ?? (await this.start());
      if (this.newest !== diagram) return undefined;
      worker.postMessage(plan);
      const reply = await this.nextReply(worker, TIME_LIMIT_MS, true);
      if (this.newest !== diagram) return undefined;
      if (reply.type === "svg") return reply.svg;
      if (reply.type === "failed") failure = reply.message;
    }
    throw new Error(failure);
  }

  private async start(): Promise<Worker> {
    if (this.blob === undefined) {
      const response = await fetch(this.workerUrl);
      if (!response.ok) throw new Error("the extension's layout program is missing");
      this.blob = URL.createObjectURL(new Blob([await response.text()], { type: "text/javascript" }));
    }
    const worker = new Worker(this.blob);
    const reply = await this.nextReply(worker, START_LIMIT_MS, false);
    if (reply.type === "failed") throw new Error(reply.message);
    return (this.worker = worker);
  }

  /** A worker that fails or overruns is killed: Graphviz cannot be interrupted, nor trusted after a crash. */
  private nextReply(worker: Worker, limit: number, mayHurry: boolean): Promise<LayoutReply> {
    return new Promise((resolve) => {
      const timers: ReturnType<typeof setTimeout>[] = [];
      const finish = (reply: LayoutReply): void => {
        timers.forEach(clearTimeout);
        this.hurry = undefined;
        if (reply.type === "failed") {
          worker.terminate();
          this.worker = undefined;
        }
        resolve(reply);
      };
      const giveUpAfter = (delay: number): void => {
        timers.push(setTimeout(finish, delay, { type: "failed", message: "the layout took too long" }));
      };
      giveUpAfter(limit);
      if (mayHurry) this.hurry = giveUpAfter.bind(undefined, GRACE_MS);
      worker.onmessage = ({ data }: MessageEvent<LayoutReply>): void => {
        finish(data);
      };
      worker.onerror = ({ message }): void => {
        finish({ type: "failed", message });
      };
    });
  }
}
