import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { CodeServer, findProgram } from "./code-server";
import { PATIENCE_MS } from "./wait";
import { Workbench } from "./workbench";

/** One VS Code server and one browser. All that they write goes below the current folder. */
export class Session {
  private constructor(
    private readonly server: CodeServer,
    private readonly browser: Browser,
  ) {}

  static async start(): Promise<Session> {
    const vsix = process.env.FA_VSIX;
    if (vsix === undefined) throw new Error("FA_VSIX is not set. Run tests/editors/run BIN_DIR vscode.");
    const server = new CodeServer(process.cwd(), vsix);
    try {
      const browser = await chromium.launch({
        executablePath: findProgram("chromium"),
        timeout: PATIENCE_MS,
        // No name resolves, so whatever works here works without a network.
        args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
      });
      return new Session(server, browser);
    } catch (error) {
      server.stop();
      throw error;
    }
  }

  /** Opens a window on a new folder that holds `files`. */
  async window(files: Record<string, string>, settings: Record<string, unknown> = {}): Promise<Workbench> {
    const folder = join(mkdtempSync(join(process.cwd(), "window-")), "automata");
    mkdirSync(folder);
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    this.server.configure(settings);
    const page = await this.browser.newPage({ viewport: { width: 1400, height: 800 } });
    page.setDefaultTimeout(PATIENCE_MS);
    await page.goto(`${await this.server.address()}?folder=${encodeURIComponent(folder)}`);
    return new Workbench(page, folder);
  }

  async stop(): Promise<void> {
    this.server.stop();
    await this.browser.close();
  }
}
