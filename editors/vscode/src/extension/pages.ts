// Shows the server's Markdown in the preview, without a file to save or clean up.
import { posix } from "node:path";
import * as vscode from "vscode";

export class Pages implements vscode.TextDocumentContentProvider {
  static readonly scheme = "fa-page";
  private readonly texts = new Map<string, string>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;

  provideTextDocumentContent(uri: vscode.Uri): string {
    return this.texts.get(uri.path) ?? "This page was not kept. Run the command again in the `.fa` file.";
  }

  async show(source: vscode.Uri, title: string, markdown: string): Promise<void> {
    const name = `${title} (${posix.basename(source.path)}).md`;
    const uri = vscode.Uri.from({ scheme: Pages.scheme, path: posix.join("/", source.path, name) });
    this.texts.set(uri.path, markdown);
    this.changed.fire(uri);
    await vscode.commands.executeCommand("markdown.showPreviewToSide", uri);
  }
}
