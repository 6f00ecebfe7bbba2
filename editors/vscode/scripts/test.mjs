// Runs every test/**/*.test.{mjs,cjs,js,ts}. Node 20 can neither expand a pattern nor read TypeScript.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";

const root = join(import.meta.dirname, "..");
const files = readdirSync(join(root, "test"), { recursive: true }).filter((file) => /\.test\.([mc]?js|ts)$/.test(file));

const runnable = files.sort().map((file) => {
  const source = join(root, "test", file);
  if (!file.endsWith(".ts")) {
    return source;
  }
  const outfile = join(root, "node_modules/.cache/fa-tests", file.replace(/ts$/, "cjs"));
  buildSync({ entryPoints: [source], outfile, bundle: true, platform: "node", packages: "external" });
  return outfile;
});

process.exitCode = spawnSync(process.execPath, ["--test", ...runnable], { cwd: root, stdio: "inherit" }).status ?? 1;
