// Runs the diagram's two halves without VS Code: the panel on a mock of its API, the webview in Chromium.
import { execFileSync } from "node:child_process";
import { EventEmitter } from "node:events";
import { createRequire } from "node:module";
import { basename, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { compileFunction } from "node:vm";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { startServer } from "./server.mjs";
import { applyTheme } from "./themes.mjs";

/** Playwright answers every request itself; nothing listens here. */
const ORIGIN = "https://webview.test";

function bundle(path, options) {
  const entryPoints = [fileURLToPath(new URL(`../../src/${path}`, import.meta.url))];
  return buildSync({ entryPoints, bundle: true, write: false, ...options }).outputFiles[0].text;
}

const panelCode = bundle("diagram/panel.ts", { platform: "node", external: ["vscode"] });
export const workerCode = bundle("webview/worker.ts");
const pageFiles = { "webview.js": bundle("webview/main.ts"), "webview.css": bundle("webview/style.css") };

function uriOf(path) {
  return { scheme: "file", path, toString: () => `file://${path}` };
}

function mockApi(panel, events) {
  return {
    ViewColumn: { Beside: -2, One: 1, Two: 2 },
    Uri: { joinPath: (base, name) => uriOf(posix.join(base.path, name)) },
    Range: Array,
    window: {
      visibleTextEditors: [],
      createWebviewPanel: () => panel,
      showTextDocument: (_, { selection }) => events.emit("selected", selection),
      showSaveDialog: ({ defaultUri }) => defaultUri,
      setStatusBarMessage() {},
    },
    workspace: { fs: { writeFile: (uri, bytes) => events.emit("saved", uri.path, Buffer.from(bytes).toString()) } },
  };
}

function loadPanel(vscode) {
  const module = {};
  const require = (name) => (name === "vscode" ? vscode : createRequire(import.meta.url)(name));
  compileFunction(panelCode, ["module", "require"])(module, require);
  return module.exports.DiagramPanel;
}

export async function startHost() {
  const { connection, stop } = await startServer();
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"]).toString().trim();
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu"] });
  let opened = 0;

  async function open(text, { worker = workerCode } = {}) {
    const page = await browser.newPage({ viewport: { width: 760, height: 640 } });
    const events = new EventEmitter();
    const problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    const webview = {
      cspSource: ORIGIN,
      asWebviewUri: ({ path }) => ORIGIN + path,
      onDidReceiveMessage: (listener) => events.on("message", listener),
      postMessage: (message) => page.evaluate((data) => globalThis.postMessage(data), message).catch(() => {}),
    };
    const onDidDispose = (listener) => page.on("close", listener);
    const DiagramPanel = loadPanel(
      mockApi({ webview, visible: true, reveal() {}, onDidChangeViewState() {}, onDidDispose }, events),
    );

    const document = { uri: uriOf(`/course/file${++opened}.fa`), version: 1, getText: () => text };
    const uri = document.uri.toString();
    await connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "fa", version: 1, text },
    });
    const panel = new DiagramPanel(
      uriOf("/"),
      (method, params) => connection.sendRequest(method, params),
      document,
      () => {},
    );

    const files = { ...pageFiles, "worker.js": worker, "index.html": webview.html };
    await page.route("**/*", (route) => {
      const name = basename(route.request().url());
      const contentType = { js: "text/javascript", css: "text/css", html: "text/html" }[name.split(".").pop()];
      if (!(name in files)) problems.push(`requested ${name}`);
      return route.fulfill({ body: files[name] ?? "", contentType });
    });
    await page.exposeFunction("toHost", (message) => events.emit("message", message));
    await page.addInitScript("globalThis.acquireVsCodeApi = () => ({ postMessage: toHost })");
    await page.goto(`${ORIGIN}/index.html`);
    await applyTheme(page, "light");

    async function edit(newText) {
      text = newText;
      const textDocument = { uri, version: ++document.version };
      await connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
      panel.changed(document.uri);
    }
    return {
      page,
      events,
      problems,
      edit,
      moveCursor: (line, character) => panel.follow(document, { line, character }),
    };
  }

  return { open, close: () => browser.close().finally(stop) };
}
