// StyLua's npm package is a library; this gives it a command line.
//   node format.mjs FOLDER_WITH_NODE_MODULES (--check | --write) FILE...
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import process from "node:process";

const [home, mode, ...files] = process.argv.slice(2);
const stylua = createRequire(join(home, "index.js"))("@johnnymorganz/stylua");

for (const file of files) {
  const config = stylua.Config.new();
  config.indent_type = stylua.IndentType.Spaces;
  config.indent_width = 2;
  config.column_width = 120;
  const text = readFileSync(file, "utf8");
  const formatted = stylua.formatCode(text, config, undefined, stylua.OutputVerification.Full);
  if (formatted === text) continue;
  if (mode === "--write") {
    writeFileSync(file, formatted);
  } else {
    process.stderr.write(`${file} is not formatted: run editors/nvim/check --write\n`);
    process.exitCode = 1;
  }
}
