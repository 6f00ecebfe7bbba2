import * as vscode from "vscode";
import { registerDiagram } from "../diagram";
import { registerCommands } from "./commands";
import { newAutomaton, watchDocuments } from "./documents";
import { Pages } from "./pages";
import { saveNew } from "./save";
import { Server } from "./server";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = new Server(context.extensionPath);
  running = server;
  const diagram = registerDiagram(context, server.request);
  const pages = new Pages(server.request);
  context.subscriptions.push(
    ...pages.register(),
    ...registerCommands(server.request, pages, () => diagram.focused()),
    vscode.commands.registerCommand("fa.saveNew", () => saveNew(server.request)),
    vscode.commands.registerCommand("fa.newAutomaton", () => newAutomaton(context.extensionUri)),
    vscode.commands.registerCommand("fa.restartServer", () => server.restart()),
    vscode.commands.registerCommand("fa.showLog", () => {
      server.log.show();
    }),
    server.onDidChange(() => {
      diagram.serverChanged();
    }),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("fa.server.path")) {
        await server.relocate();
      }
    }),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.relocate()),
    watchDocuments(() => void server.start()),
  );
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
