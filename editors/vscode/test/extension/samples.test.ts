// The automata that the extension shows or inserts must pass the real checker. Needs `cargo build`.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "node:test";
import snippets from "../../snippets.json";

const checker = resolve(process.env.CARGO_TARGET_DIR ?? "../../target", "debug/fa-check");

function assertClean(input: string) {
  const { error, status, stdout, stderr } = spawnSync(checker, ["-"], { input, encoding: "utf8" });
  assert.equal(error, undefined, "run `cargo build` first");
  assert.equal(status, 0, input + stdout + stderr);
  assert.doesNotMatch(stdout + stderr, /warning/i);
}

function withDefaults(body: string | string[]) {
  const defaults = new Map<string, string>();
  return [body]
    .flat()
    .join("\n")
    .replace(/\$\{(\d):([^}]*)\}|\$(\d)/g, (_, place, text, mirror) => {
      if (place !== undefined) defaults.set(place, text);
      return defaults.get(place ?? mirror) ?? "";
    });
}

const fenced = (file: string) => /```fa\r?\n([^`]+)```/.exec(readFileSync(file, "utf8"))?.[1] ?? assert.fail(file);

for (const [name, { body }] of Object.entries(snippets)) {
  test(`the snippet "${name}" is valid`, () => {
    const text = withDefaults(body);
    const isWhole = /^(dfa|e?nfa|automaton) /.test(text);
    assertClean(isWhole ? text : `start s\nfinal p, q\ns -a-> p -b-> q\n${text}\n`);
  });
}

test("the walkthrough and the README are valid", () => {
  assertClean(readFileSync("walkthrough/starter.fa", "utf8"));
  assertClean(fenced("walkthrough/write.md") + fenced("walkthrough/check.md"));
  assertClean(fenced("README.md"));
});
