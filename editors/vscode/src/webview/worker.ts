// Runs Graphviz off the page's thread, where a layout that takes too long can be killed.
import { instance, type Viz } from "@viz-js/viz";
import { messageOf } from "../errors";
import type { LayoutReply, LayoutRequest } from "../protocol";

/** In points: a picture no larger than this is readable in half a laptop's screen. */
const READABLE_SIZE = 850;
const WORTHWHILE_SHRINK = 0.8;

function longerSide(svg: string): number {
  const [, width, height] = /<svg width="(\d+)pt" height="(\d+)pt"/.exec(svg) ?? [];
  return Math.max(Number(width), Number(height));
}

function render(viz: Viz, { variants, engine, graphAttributes }: LayoutRequest): string {
  let best = "";
  for (const dot of variants) {
    const svg = viz.renderString(dot, { format: "svg", engine, graphAttributes });
    if (best === "" || longerSide(svg) < longerSide(best) * WORTHWHILE_SHRINK) best = svg;
    if (longerSide(best) <= READABLE_SIZE) break;
  }
  return best;
}

function reply(message: LayoutReply): void {
  postMessage(message);
}

function fail(error: unknown): void {
  reply({ type: "failed", message: messageOf(error) });
}

instance().then((viz) => {
  addEventListener("message", ({ data }: MessageEvent<LayoutRequest>) => {
    try {
      reply({ type: "svg", svg: render(viz, data) });
    } catch (error) {
      fail(error);
    }
  });
  reply({ type: "ready" });
}, fail);
