import assert from "node:assert/strict";
import { test } from "node:test";
import { findAgain, markedOld, withoutDiagrams } from "../../src/extension/page-text";

test("a page keeps to its automaton, or to none", () => {
  const among = (...titles: string[]) => findAgain({ automaton: 1, automata: ["A", "B"] }, titles);
  assert.deepEqual([among("A", "B"), among("N", "A", "B"), among("B"), among("A", "renamed")], [1, 2, 0, 1]);
  assert.deepEqual([among(), among("A"), among("N", "A")], [undefined, undefined, undefined]);
});

test("only Mermaid blocks are left out", () => {
  const diagram = "<!-- fa ignore -->\n```mermaid\nflowchart LR\n  a --> b\n```\n";
  const code = "```\nkept\n```\n\n";
  assert.equal(withoutDiagrams(`# T\n\n${diagram}\n${code}${diagram}`), `# T\n\n${code}`);
});

test("a reason stays text", () => {
  assert.ok(markedOld("page", "<b>\n[x](y)").includes("Why: \\<b\\> \\[x\\]\\(y\\)\n"));
});
