import type { Arrow, Drawable, State } from "../protocol";
import { createSvg } from "./dom";

const SHAPES = new Set(["g", "path", "polygon", "polyline", "ellipse", "text", "tspan"]);
const SEVERITIES = ["error", "warning", "hint"] as const;

/** Graphviz's output as plain shapes and text, without its tooltips, which show internal ids. */
function parse(source: string): SVGSVGElement {
  const parsed = new DOMParser().parseFromString(source, "image/svg+xml");
  const root = parsed.firstElementChild;
  if (!(root instanceof SVGSVGElement) || parsed.querySelector("parsererror")) {
    throw new Error("the layout is not valid SVG");
  }
  for (const element of Array.from(root.querySelectorAll("*"))) {
    if (!SHAPES.has(element.localName)) element.remove();
  }
  // Graphviz measured the text as Helvetica; these have the same widths.
  for (const text of root.querySelectorAll("text")) {
    text.setAttribute("font-family", "Helvetica, Arial, Liberation Sans, sans-serif");
  }
  return document.importNode(root, true);
}

/** A file that needs nothing else: black on white, with no highlights, zoom or theme. */
export function standalone(source: string, diagram: Drawable): string {
  const svg = parse(source);
  svg.setAttribute("role", "img");
  svg.prepend(
    createSvg("title", {}, diagram.description),
    createSvg("rect", { width: "100%", height: "100%", fill: "white" }),
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(svg)}\n`;
}

function describeState({ name, start, final, findings }: State): string {
  const roles = `${start ? ", start" : ""}${final ? ", final" : ""}`;
  return [`State ${name}${roles}`, ...findings.map(({ severity, message }) => `${severity}: ${message}`)].join("\n");
}

function describeArrow({ source, target, label }: Arrow, names: Map<string, string>): string {
  return `From ${names.get(source) ?? source} on ${label} to ${names.get(target) ?? target}`;
}

function makeButton(group: Element, description: string): void {
  group.setAttribute("role", "button");
  group.setAttribute("tabindex", "-1");
  group.setAttribute("aria-label", description);
  group.prepend(createSvg("title", {}, description));
}

/** A badge on the state's rim, so that a finding does not show by colour alone. */
function markFindings(group: Element, { findings }: State): void {
  const worst = SEVERITIES.find((severity) => findings.some((finding) => finding.severity === severity));
  const rim = Array.from(group.querySelectorAll("ellipse")).pop();
  if (!worst || !rim) return;
  const x = rim.cx.baseVal.value + rim.rx.baseVal.value * 0.8;
  const y = rim.cy.baseVal.value + rim.ry.baseVal.value * 0.8;
  const badge = createSvg("g", { class: "badge" });
  const sign = { error: "×", warning: "!", hint: "i" }[worst];
  badge.append(createSvg("circle", { cx: x, cy: y, r: 6 }), createSvg("text", { x, y }, sign));
  group.classList.add(worst);
  group.append(badge);
}

/** The picture for the screen: every state and arrow is a labelled button. */
export function interactive(source: string, diagram: Drawable): SVGSVGElement {
  const svg = parse(source);
  const groups = new Map(Array.from(svg.querySelectorAll("g[id]"), (group) => [group.id, group]));
  const names = new Map(diagram.states.map(({ id, name }) => [id, name]));
  for (const state of diagram.states) {
    const group = groups.get(state.id);
    if (!group) continue;
    group.classList.add("state");
    makeButton(group, describeState(state));
    markFindings(group, state);
  }
  for (const arrow of diagram.arrows) {
    const group = groups.get(arrow.id);
    if (!group) continue;
    group.classList.add("arrow");
    makeButton(group, describeArrow(arrow, names));
    // A thin line is hard to hit, so a wide invisible one lies on it.
    const line = group.querySelector("path")?.getAttribute("d");
    if (line) group.append(createSvg("path", { d: line, class: "target" }));
  }
  return svg;
}
