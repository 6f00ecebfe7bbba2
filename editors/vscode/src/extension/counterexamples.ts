// Offers each counterexample of a finding as a code action that opens it in the diagram.
import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient/node";
import { showWord } from "./text";

/** The client library keeps the server's `data` on the diagnostics that it creates. */
type Finding = vscode.Diagnostic & { data?: { words?: string[][] } };

/** Ours come after the server's fixes, so that the first entry of the menu is still a fix. */
export const withCounterexamples: Middleware["provideCodeActions"] = async (document, range, context, token, next) => {
  const actions = (await next(document, range, context, token)) ?? [];
  if (context.only !== undefined && !context.only.contains(vscode.CodeActionKind.QuickFix)) {
    return actions;
  }
  return [...actions, ...context.diagnostics.flatMap((finding) => stepActions(document.uri, finding))];
};

function stepActions(uri: vscode.Uri, finding: Finding): vscode.CodeAction[] {
  const { line, character } = finding.range.start;
  const words = finding.source === "fa" ? (finding.data?.words ?? []) : [];
  return words.map((word) => {
    const title = `Step through ${showWord(word)} in the diagram`;
    const action = new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix);
    action.diagnostics = [finding];
    action.command = {
      title,
      command: "fa.runWord",
      arguments: [{ uri: uri.toString(), position: { line, character }, word }],
    };
    return action;
  });
}
