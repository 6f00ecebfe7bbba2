import * as vscode from "vscode";
import { messageOf } from "../errors";

export function fileName(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf("/") + 1);
}

/** Asks where to save, suggesting a place beside the source. `automaton` tells several of one file apart. */
export async function saveSvg(svg: string, source: vscode.Uri, automaton: string | undefined): Promise<void> {
  const suffix = automaton === undefined ? "" : `-${automaton.replace(/[^\p{L}\p{N}_]+/gu, "-")}`;
  const name = `${fileName(source).replace(/\.fa$/i, "")}${suffix}.svg`;
  const folder =
    source.scheme === "untitled" ? vscode.workspace.workspaceFolders?.[0]?.uri : vscode.Uri.joinPath(source, "..");
  const target = await vscode.window.showSaveDialog({
    title: "Save the Diagram",
    filters: { "SVG image": ["svg"] },
    ...(folder && { defaultUri: vscode.Uri.joinPath(folder, name) }),
  });
  if (!target) return;
  try {
    await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(svg));
    vscode.window.setStatusBarMessage("The diagram was saved.", 4000);
  } catch (error) {
    // A modal's detail is plain text; a notification would turn parts of a file name into links.
    void vscode.window.showErrorMessage("The diagram was not saved. Try another folder.", {
      modal: true,
      detail: messageOf(error),
    });
  }
}

/** Selects a range where the document is already shown, or else in a column that does not cover the diagram. */
export async function select(
  uri: vscode.Uri,
  selection: vscode.Range,
  avoid: vscode.ViewColumn | undefined,
): Promise<void> {
  const shown = vscode.window.visibleTextEditors.find((editor) => editor.document.uri.toString() === uri.toString());
  const free = avoid === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One;
  await vscode.window.showTextDocument(uri, { viewColumn: shown?.viewColumn ?? free, selection });
}
