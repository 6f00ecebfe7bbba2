// Finds the program to run as the server. It does not import `vscode`, so plain Node can test it.
import { execFile } from "node:child_process";
import { access, chmod, constants } from "node:fs/promises";
import * as path from "node:path";
import { promisify } from "node:util";

export interface Places {
  /** The value of `fa.server.path`. */
  setting: string;
  /** Where a relative setting starts. Absent if the workspace is not trusted. */
  folder: string | undefined;
  home: string;
  extension: string;
  /** The value of `PATH`. */
  searchPath: string;
}

const SUFFIX = process.platform === "win32" ? ".exe" : "";
const PROBE_TIMEOUT_MS = 20_000;

/** The server's absolute path. An error's message is for the user. */
export async function locateServer(places: Places): Promise<string> {
  const setting = places.setting.trim();
  if (setting !== "") {
    return configured(setting, places);
  }
  const bundled = path.join(places.extension, "server", `fa${SUFFIX}`);
  // A package made on Windows carries no execute permission.
  await access(bundled, constants.X_OK)
    .catch(() => chmod(bundled, 0o755))
    .catch(() => undefined);
  const bundledFault = await faultOf(bundled);
  if (bundledFault === undefined) {
    return bundled;
  }
  const found = await onPath("fa", places.searchPath);
  if (found === undefined) {
    throw new Error(
      `The fa server inside the extension ${bundledFault}, and there is none on PATH. Install the .vsix for ` +
        `${process.platform}-${process.arch}, or set fa.server.path to an fa program.`,
    );
  }
  return found;
}

/** A wrong setting is an error: falling back would hide that another version is running. */
async function configured(setting: string, places: Places): Promise<string> {
  const refusal = (why: string): Error =>
    new Error(`The setting fa.server.path ${why}. Correct it, or clear it to use the server inside the extension.`);
  const expanded = setting.replace(/^~(?=[/\\])/, () => places.home);
  if (!/[/\\]/.test(expanded)) {
    const found = await onPath(expanded, places.searchPath);
    if (found === undefined) {
      throw refusal(`names "${setting}", but no fa program on PATH has that name`);
    }
    return found;
  }
  if (!path.isAbsolute(expanded) && places.folder === undefined) {
    throw refusal(`is the relative path "${setting}", which needs an open folder that you trust`);
  }
  const program = path.resolve(places.folder ?? "", expanded);
  const fault = await faultOf(program);
  if (fault !== undefined) {
    throw refusal(`names "${program}", which ${fault}`);
  }
  return program;
}

/** Left to itself, Windows would look in the current folder first, where a workspace could plant a program. */
async function onPath(name: string, searchPath: string): Promise<string | undefined> {
  const file = name.endsWith(SUFFIX) ? name : name + SUFFIX;
  for (const folder of searchPath.split(path.delimiter).filter((entry) => path.isAbsolute(entry))) {
    const program = path.join(folder, file);
    if ((await faultOf(program)) === undefined) {
      return program;
    }
  }
  return undefined;
}

/** Why `program` cannot be the server, as the end of a sentence. */
async function faultOf(program: string): Promise<string | undefined> {
  try {
    const { stdout } = await promisify(execFile)(program, ["--version"], { timeout: PROBE_TIMEOUT_MS });
    return /^fa \d/.test(stdout) ? undefined : "is some other program than fa";
  } catch (error) {
    switch ((error as NodeJS.ErrnoException).code) {
      case "ENOENT":
        return "does not exist";
      case "EACCES":
        return "is not an executable file";
      default:
        return "does not run on this computer";
    }
  }
}
