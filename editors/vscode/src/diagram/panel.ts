import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { messageOf } from "../errors";
import type { Diagram, FromWebview, Position, Range, Request, Run, Target, ToWebview, Word } from "../protocol";
import { fileName, saveSvg, select } from "./files";
import { page } from "./page";
import { relocate } from "./relocate";

/** Long enough to join an edit with the cursor move that it causes, too short to notice. */
const SETTLE_MS = 40;
const NOT_OPEN = "This file is closed, or too large for fa to read. Open a .fa file to see its diagram.";

/** The webview panel: asks the server about the automaton at the cursor and relays the answers. */
export class DiagramPanel {
  private readonly panel: vscode.WebviewPanel;
  private position: Position = { line: 0, character: 0 };
  /** An automaton picked from the list; it holds until the cursor moves. */
  private chosen: number | undefined;
  private latest: { uri: string; diagram: Diagram; json: string } | undefined;
  private revision = 0;
  /** The text behind the two newest drawable revisions: one is on screen while the other is laid out. */
  private texts: { revision: number; text: string }[] = [];
  private waitingWord: Word | undefined;
  private timer: NodeJS.Timeout | undefined;
  private listening = false;
  private asking = false;
  private outdated = false;

  constructor(
    extension: vscode.Uri,
    private readonly request: Request,
    private document: vscode.TextDocument,
    onClosed: () => void,
  ) {
    const dist = vscode.Uri.joinPath(extension, "dist");
    this.panel = vscode.window.createWebviewPanel(
      "fa.diagram",
      "Diagram",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: false, retainContextWhenHidden: true, localResourceRoots: [dist] },
    );
    const { webview } = this.panel;
    const resource = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
    webview.onDidReceiveMessage((message: FromWebview) => void this.receive(message));
    webview.html = page({
      source: webview.cspSource,
      nonce: randomUUID(),
      script: resource("webview.js"),
      worker: resource("worker.js"),
      style: resource("webview.css"),
    });
    this.panel.onDidChangeViewState(() => {
      this.refreshSoon();
    });
    this.panel.onDidDispose(() => {
      this.listening = false;
      clearTimeout(this.timer);
      onClosed();
    });
  }

  dispose(): void {
    this.panel.dispose();
  }

  /** The automaton that is drawn, if the diagram has the focus. */
  focused(): Target | undefined {
    return this.panel.active ? this.target() : undefined;
  }

  private target(): Target {
    const uri = this.document.uri.toString();
    return this.chosen === undefined ? { uri, position: this.position } : { uri, automaton: this.chosen };
  }

  reveal(): void {
    if (!this.panel.visible) this.panel.reveal(undefined, true);
  }

  follow(document: vscode.TextDocument, { line, character }: Position): void {
    this.document = document;
    this.position = { line, character };
    this.chosen = undefined;
    this.panel.title = `Diagram: ${fileName(document.uri)}`;
    this.refreshSoon();
  }

  changed(uri: vscode.Uri): void {
    if (uri.toString() === this.document.uri.toString()) this.refreshSoon();
  }

  /** The word waits for the next diagram, so that it cannot run on the automaton shown before. */
  openWord(word: Word): void {
    this.waitingWord = word;
    this.panel.reveal(undefined, false);
    this.refreshSoon();
  }

  refreshSoon(): void {
    this.outdated = true;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), SETTLE_MS);
  }

  /** One request at a time, so that fast typing builds no queue in the server. */
  private async refresh(): Promise<void> {
    if (this.asking) return;
    this.asking = true;
    while (this.outdated && this.listening && this.panel.visible) {
      this.outdated = false;
      await this.ask();
    }
    this.asking = false;
  }

  private async ask(): Promise<void> {
    const { document, position } = this;
    const uri = document.uri.toString();
    const text = document.getText();
    const answer = await this.request<Diagram | null>("fa/diagram", this.target()).catch(messageOf);
    if (document !== this.document) return;
    if (answer === null || typeof answer === "string") {
      this.latest = undefined;
      this.post({ type: "unavailable", uri, message: answer ?? NOT_OPEN });
      return;
    }
    const json = JSON.stringify(answer);
    if (this.latest?.uri !== uri || this.latest.json !== json) {
      const revision = ++this.revision;
      this.latest = { uri, diagram: answer, json };
      if (answer.status === "ok") this.texts = [...this.texts.slice(-1), { revision, text }];
      this.post({ type: "diagram", uri, revision, diagram: answer });
    }
    this.post({ type: "cursor", position });
    if (this.waitingWord !== undefined && !this.outdated) {
      this.post({ type: "openWord", word: this.waitingWord });
      this.waitingWord = undefined;
    }
  }

  private async receive(message: FromWebview): Promise<void> {
    switch (message.type) {
      case "ready":
        // Also sent when the panel moves to another window, which reloads the page.
        this.listening = true;
        this.latest = undefined;
        this.refreshSoon();
        return;
      case "choose":
        this.chosen = message.automaton;
        this.refreshSoon();
        return;
      case "reveal":
        return this.goTo(message.range, message.revision);
      case "run":
        return this.run(message.ticket, message.revision, message.word);
      case "save": {
        const diagram = this.latest?.diagram;
        const name = diagram && diagram.automata.length > 1 ? diagram.automata[diagram.automaton] : undefined;
        return saveSvg(message.svg, this.document.uri, name);
      }
    }
  }

  private async goTo(range: Range, revision: number): Promise<void> {
    const drawn = this.texts.find((entry) => entry.revision === revision);
    const found = drawn && relocate(range, drawn.text, this.document.getText());
    // A line that was edited since is most likely still where it was.
    const lineStart = { line: range.start.line, character: 0 };
    const { start, end } = found ?? { start: lineStart, end: lineStart };
    const selection = new vscode.Range(start.line, start.character, end.line, end.character);
    await select(this.document.uri, selection, this.panel.viewColumn);
  }

  /** A run on newer text would name other states. It is dropped: the webview asks again with the next diagram. */
  private async run(ticket: number, revision: number, word: Word): Promise<void> {
    const { latest, document } = this;
    if (!latest || revision !== this.revision) return;
    const params = { uri: latest.uri, automaton: latest.diagram.automaton, word };
    const version = document.version;
    const run = await this.request<Run | null>("fa/run", params).catch(messageOf);
    if (document.version !== version || latest.diagram.version !== version) return;
    if (run === null || typeof run === "string") this.post({ type: "runRefused", ticket, message: run ?? NOT_OPEN });
    else this.post({ type: "run", ticket, run });
  }

  private post(message: ToWebview): void {
    if (this.listening) void this.panel.webview.postMessage(message);
  }
}
