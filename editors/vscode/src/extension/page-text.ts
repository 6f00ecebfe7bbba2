// What a page says, and which automaton it is about.
import type { Diagram } from "../protocol";

export type Subject = Pick<Diagram, "automaton" | "automata">;

/** Finds the automaton by its title, since edits above it change its number. If it was renamed, it keeps its number. */
export function findAgain({ automaton, automata }: Subject, titles: string[]): number | undefined {
  const [title = "", inItsPlace = ""] = [automata[automaton], titles[automaton]];
  if (inItsPlace === title) return automaton;
  if (titles.includes(title)) return titles.indexOf(title);
  return titles.length === automata.length && !automata.includes(inItsPlace) ? automaton : undefined;
}

/** The preview would show a Mermaid diagram as its source. The comment above one goes with it. */
export function withoutDiagrams(markdown: string): string {
  return markdown.replace(/(?<=^|\n)(?:<!-- fa ignore -->\n)?(`{3,})mermaid\n.*?\n\1(?:\n+|$)/gs, "");
}

/** The reason quotes the user's text, so all that Markdown could read as a mark is escaped. */
export function markedOld(markdown: string, reason: string): string {
  const escaped = reason.replace(/\s+/g, " ").replace(/[!-/:-@[-`{-~]/g, "\\$&");
  const staysInView = "position: sticky; top: 0; z-index: 1; background: var(--vscode-editor-background)";
  const note = `> **Old:** this page is for an earlier text.\n>\n> Why: ${escaped}`;
  return `<div style="${staysInView}">\n\n${note}\n\n</div>\n\n${markdown}`;
}
