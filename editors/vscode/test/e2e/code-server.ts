import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { eventually } from "./wait";

const QUIET_SETTINGS = {
  "chat.disableAIFeatures": true,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "telemetry.telemetryLevel": "off",
  "workbench.enableExperiments": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  // A panel that opens late must not take the palette away.
  "workbench.quickOpen.closeOnFocusLost": false,
  // The tests read a buffer from its file, since the page holds only the lines in view.
  "files.autoSave": "afterDelay",
  "files.autoSaveDelay": 100,
  "editor.minimap.enabled": false,
};

const folders = (process.env.PATH ?? "").split(delimiter);

export function findProgram(name: string): string {
  const found = folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
  if (found === undefined) throw new Error(`${name} is not on PATH. Run tests/editors/run BIN_DIR vscode.`);
  return found;
}

/** A VS Code with an empty profile in `home`, the extension installed, and no `fa` on its PATH. */
export class CodeServer {
  private readonly profile: string;
  private readonly process;
  private output = "";

  constructor(home: string, vsix: string) {
    this.profile = join(home, "profile");
    const program = findProgram("code-server");
    const options = ["--user-data-dir", this.profile, "--config", join(home, "code-server.yaml")];
    const env = {
      PATH: folders.filter((folder) => !existsSync(join(folder, "fa"))).join(delimiter),
      HOME: home,
      TMPDIR: home,
      EXTENSIONS_GALLERY: "{}",
    };
    execFileSync(program, [...options, "--install-extension", vsix], { env, stdio: "pipe" });

    const switchedOff = ["telemetry", "update-check", "workspace-trust", "proxy"].map((name) => `--disable-${name}`);
    // In a group of its own, so that one signal also ends the extension hosts and their language servers.
    this.process = spawn(program, [...options, ...switchedOff, "--auth", "none", "--bind-addr", "127.0.0.1:0"], {
      env,
      detached: true,
    });
    for (const stream of [this.process.stdout, this.process.stderr]) {
      stream.on("data", (chunk: Buffer) => (this.output += chunk.toString()));
    }
    process.once("exit", this.stop);
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => process.exit(1));
  }

  address(): Promise<string> {
    return eventually(() => {
      const address = /listening on (http:\S+)\s/.exec(this.output)?.[1];
      if (address === undefined) throw new Error(`code-server did not start:\n${this.output}`);
      return address;
    });
  }

  /** Sets what the next window starts with. */
  configure(settings: Record<string, unknown>): void {
    // A remote VS Code reads paths of programs from the machine's settings only.
    for (const scope of ["User", "Machine"]) {
      mkdirSync(join(this.profile, scope), { recursive: true });
      writeFileSync(join(this.profile, scope, "settings.json"), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
    }
  }

  readonly stop = (): void => {
    process.off("exit", this.stop);
    try {
      if (this.process.pid !== undefined) process.kill(-this.process.pid, "SIGKILL");
    } catch {
      // The whole group has ended already.
    }
  };
}
