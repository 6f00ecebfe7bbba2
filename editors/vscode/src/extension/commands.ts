// The palette commands that act on the automaton at the cursor.
import * as vscode from "vscode";
import { messageOf } from "../errors";
import type { Page, Request } from "../protocol";
import { Pages } from "./pages";
import { plain } from "./text";

interface Cursor {
  uri: string;
  position: { line: number; character: number };
}

const REWRITES = [
  "nfa",
  "nfa.before",
  "dfa",
  "dfa.partial",
  "min",
  "min.partial",
  "complete",
  "trim",
  "expand",
  "expand.epsilon",
];

const WORKINGS = [
  { to: "dfa", label: "Convert to DFA", description: "The subset construction, row by row" },
  { to: "nfa", label: "Remove ε-Transitions", description: "Each closure, and the transitions that it gives" },
  { to: "min", label: "Minimise", description: "Which states merge, and why the others cannot" },
];

export function registerCommands(request: Request): vscode.Disposable[] {
  const pages = new Pages();

  async function showPage(title: string, method: string, params: Cursor & { to?: string }): Promise<void> {
    const page = await request<Page | null>(method, params);
    if (page === null) {
      throw new Error("The server has not read this file: it is too large, or it is an old version of a file.");
    }
    await pages.show(vscode.Uri.parse(params.uri), title, page.markdown);
  }

  return [
    vscode.workspace.registerTextDocumentContentProvider(Pages.scheme, pages),
    ...REWRITES.map((kind) =>
      atCursor(`fa.convertTo.${kind}`, (cursor) =>
        request("workspace/executeCommand", { command: "fa.rewrite", arguments: [{ ...cursor, kind }] }),
      ),
    ),
    atCursor("fa.showTable", (cursor) => showPage("Transition Table", "fa/table", cursor)),
    atCursor("fa.showSteps", async (cursor) => {
      const working = await vscode.window.showQuickPick(WORKINGS, { placeHolder: "Which steps do you want to see?" });
      if (working !== undefined) {
        await showPage(working.label, "fa/steps", { ...cursor, to: working.to });
      }
    }),
  ];
}

function atCursor(id: string, run: (cursor: Cursor) => Promise<void>): vscode.Disposable {
  return vscode.commands.registerCommand(id, async () => {
    // While the diagram or a preview has the focus, the text beside it is the one meant.
    const editor = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(
      (candidate) => candidate?.document.languageId === "fa",
    );
    if (editor === undefined) {
      void vscode.window.showInformationMessage("Open a .fa file and put the cursor in an automaton first.");
      return;
    }
    const { line, character } = editor.selection.active;
    try {
      await run({ uri: editor.document.uri.toString(), position: { line, character } });
    } catch (error) {
      void vscode.window.showWarningMessage(plain(messageOf(error)));
    }
  });
}
