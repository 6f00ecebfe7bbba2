import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { after, describe, test } from "node:test";
import { locateServer, type Places } from "../../src/extension/locate";

describe("finding the server", { skip: process.platform === "win32" && "the stand-ins are shell scripts" }, () => {
  const root = mkdtempSync(join(tmpdir(), "fa-locate-"));
  after(() => rmSync(root, { recursive: true }));

  function program(name: string, script = "echo fa 0.1.0", mode = 0o755) {
    const path = join(root, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `#!/bin/sh\n${script}\n`, { mode });
    return path;
  }
  const bundled = program("extension/server/fa", undefined, 0o644);
  const onPath = program("bin/fa");
  const own = program("own/fa");
  const locate = (places: Partial<Places>) =>
    locateServer({
      setting: "",
      folder: root,
      home: root,
      extension: join(root, "extension"),
      searchPath: dirname(onPath),
      ...places,
    });

  test("the setting comes first", async () => {
    for (const setting of [own, "own/fa", "~/own/fa"]) assert.equal(await locate({ setting }), own);
    assert.equal(await locate({ setting: "fa" }), onPath);
  });

  test("then the bundled server, made executable", async () => {
    assert.equal(await locate({}), bundled);
  });

  test("then PATH, if the bundled one is missing or does not run", async () => {
    program("foreign/server/fa", "exit 126");
    for (const name of ["none", "foreign"]) assert.equal(await locate({ extension: join(root, name) }), onPath);
  });

  test("nothing is run from an untrusted folder or a relative part of PATH", async () => {
    await assert.rejects(locate({ setting: "own/fa", folder: undefined }), /folder that you trust/);
    await assert.rejects(
      locate({ extension: root, searchPath: relative(".", dirname(onPath)) }),
      /none on PATH. Install/,
    );
  });

  test("a wrong setting says what is wrong", async () => {
    await assert.rejects(locate({ setting: join(root, "nowhere") }), /does not exist. Correct it/);
    await assert.rejects(locate({ setting: root }), /not an executable file/);
    await assert.rejects(locate({ setting: program("other", "echo hello") }), /some other program/);
    await assert.rejects(locate({ setting: "fa-next" }), /no fa program on PATH/);
  });
});
