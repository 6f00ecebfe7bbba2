// Saves a new file under its automaton's name. VS Code would offer the whole first line, and has no hook to change that.
import { homedir } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";
import type { Diagram, Request } from "../protocol";

const PATIENCE_MS = 3000;

export async function saveNew(request: Request): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  const name = editor && (await firstName(editor.document, request));
  if (editor === undefined || name === undefined) {
    await vscode.commands.executeCommand("workbench.action.files.save");
    return;
  }
  const { document, selection, viewColumn = vscode.ViewColumn.Active } = editor;
  const target = await vscode.window.showSaveDialog({
    defaultUri: vscode.Uri.joinPath(folder ?? vscode.Uri.file(homedir()), `${name}.fa`),
  });
  if (target === undefined) return;
  await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(document.getText()));
  await vscode.window.showTextDocument(document, viewColumn);
  // The command discards whichever editor is active, so it must be the one whose text is now safe.
  if (vscode.window.activeTextEditor?.document === document) {
    await vscode.commands.executeCommand("workbench.action.revertAndCloseActiveEditor");
  }
  await vscode.window.showTextDocument(target, { viewColumn, selection, preview: false });
}

/** Nothing if the automaton has no name, or if the file already has a path. Saving must work without the server. */
async function firstName({ uri }: vscode.TextDocument, request: Request): Promise<string | undefined> {
  if (uri.path.includes("/")) return undefined;
  const asked = request<Diagram | null>("fa/diagram", { uri: uri.toString(), automaton: 0 }).catch(() => null);
  const title = (await Promise.race([asked, sleep(PATIENCE_MS, null)]))?.automata[0];
  return title === undefined || title === "#1" ? undefined : title.replace(/[^\p{L}\p{N}_-]+/gu, "-");
}
