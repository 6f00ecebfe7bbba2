import * as vscode from "vscode";
import type { Position, Request, Target, Word } from "../protocol";
import { DiagramPanel } from "./panel";

interface RunWordArgument {
  uri: string;
  position: Position;
  word?: Word;
}

/** Menus pass a `Uri` to a command, and code actions pass this. */
function isRunWordArgument(argument: unknown): argument is RunWordArgument {
  return typeof argument === "object" && argument !== null && "uri" in argument && "position" in argument;
}

function isFa(editor: vscode.TextEditor | undefined): editor is vscode.TextEditor {
  return editor?.document.languageId === "fa";
}

interface DiagramView {
  serverChanged(): void;
  /** The automaton that is drawn, if the diagram has the focus. */
  focused(): Target | undefined;
}

/** Registers `fa.showDiagram` and `fa.runWord`, and keeps the one diagram on the active `.fa` editor. */
export function registerDiagram(context: vscode.ExtensionContext, request: Request): DiagramView {
  let panel: DiagramPanel | undefined;

  function show(document: vscode.TextDocument, position: Position): DiagramPanel {
    panel ??= new DiagramPanel(context.extensionUri, request, document, () => {
      panel = undefined;
    });
    panel.follow(document, position);
    panel.reveal();
    return panel;
  }

  function showCurrent(uri: unknown): DiagramPanel | undefined {
    const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].filter(isFa);
    const named = editors.find(
      (editor) => uri instanceof vscode.Uri && editor.document.uri.toString() === uri.toString(),
    );
    if (panel && !named && !isFa(vscode.window.activeTextEditor)) {
      panel.reveal();
      return panel;
    }
    const editor = named ?? editors[0];
    if (editor) return show(editor.document, editor.selection.active);
    void vscode.window.showInformationMessage("Open a .fa file first: the diagram draws the automaton at the cursor.");
    return undefined;
  }

  async function runWord(argument: unknown): Promise<void> {
    const given = isRunWordArgument(argument) ? argument : undefined;
    const target = given
      ? show(await vscode.workspace.openTextDocument(vscode.Uri.parse(given.uri)), given.position)
      : showCurrent(argument);
    if (!target) return;
    const word =
      given?.word ??
      (await vscode.window.showInputBox({
        title: "Run a Word",
        prompt: "The word to step through. Leave it empty for the empty word, ε.",
        ignoreFocusOut: true,
      }));
    if (word !== undefined) panel?.openWord(word);
  }

  context.subscriptions.push(
    vscode.commands.registerCommand("fa.showDiagram", (uri: unknown) => void showCurrent(uri)),
    vscode.commands.registerCommand("fa.runWord", runWord),
    vscode.window.onDidChangeActiveTextEditor((editor) => {
      if (isFa(editor)) panel?.follow(editor.document, editor.selection.active);
    }),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
      if (isFa(textEditor) && textEditor === vscode.window.activeTextEditor) {
        panel?.follow(textEditor.document, textEditor.selection.active);
      }
    }),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) panel?.changed(document.uri);
    }),
    // Findings, and an automaton derived from another file, can change with no edit to this one.
    vscode.languages.onDidChangeDiagnostics(({ uris }) => {
      for (const uri of uris) panel?.changed(uri);
    }),
    { dispose: () => panel?.dispose() },
  );
  return { serverChanged: () => panel?.refreshSoon(), focused: () => panel?.focused() };
}
