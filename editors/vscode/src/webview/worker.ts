// Runs Graphviz off the page's thread, where a layout that takes too long can be killed.
import { instance } from "@viz-js/viz";
import type { LayoutReply, LayoutRequest } from "../protocol";

function reply(message: LayoutReply): void {
  postMessage(message);
}

function fail(error: unknown): void {
  reply({ type: "failed", message: error instanceof Error ? error.message : String(error) });
}

instance().then((viz) => {
  addEventListener("message", ({ data: { dot, engine, graphAttributes } }: MessageEvent<LayoutRequest>) => {
    try {
      reply({ type: "svg", svg: viz.renderString(dot, { format: "svg", engine, graphAttributes }) });
    } catch (error) {
      fail(error);
    }
  });
  reply({ type: "ready" });
}, fail);
