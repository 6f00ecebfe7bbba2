import type { Drawable, LayoutReply, LayoutRequest } from "../protocol";

type Plan = Omit<LayoutRequest, "dot">;

const LAYERED: Plan = { engine: "dot", graphAttributes: {} };
const SPRINGS: Plan = { engine: "neato", graphAttributes: { overlap: "false", sep: "+24", splines: "true" } };
const STRAIGHT: Plan = { engine: "neato", graphAttributes: { overlap: "false", sep: "+24", splines: "false" } };

const TIME_LIMIT_MS = 4000;
const START_LIMIT_MS = 30_000;
/** How long an outdated layout may go on: waiting for a quick one is cheaper than starting a new worker. */
const GRACE_MS = 250;

/** The layouts to try, prettiest first. `dot` is slowed by arrows that cross, hardly by long chains. */
function plans({ states, arrows }: Drawable): Plan[] {
  const links = arrows.filter((arrow) => arrow.source !== arrow.target).length;
  if (links <= 100 || links - states.length <= 30) return [LAYERED, SPRINGS, STRAIGHT];
  return links <= 250 ? [SPRINGS, STRAIGHT] : [STRAIGHT];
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
      worker.postMessage({ ...plan, dot: diagram.dot } satisfies LayoutRequest);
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
