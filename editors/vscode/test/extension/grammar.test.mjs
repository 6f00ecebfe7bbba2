import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";

const require = createRequire(import.meta.url);
const runner = require.resolve("vscode-tmgrammar-test/dist/unit.js");
const cwd = join(import.meta.dirname, "../../../../grammar/textmate");
const options = ["--config", "tests/grammars.json"];

for (const file of ["statements.fa", "transitions.fa", "expressions.fa", "fences.md"]) {
  test(`the TextMate scopes of ${file}`, () => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [runner, ...options, `tests/${file}`], {
      cwd,
      encoding: "utf8",
    });
    assert.equal(status, 0, stdout + stderr);
    assert.match(stdout, /run successful/);
  });
}
