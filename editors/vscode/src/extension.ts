import * as vscode from "vscode";
import { Claimer } from "./claiming";
import { Previews } from "./preview";
import { Server } from "./server";
import { ClassesStatus } from "./status";

interface TablesArgument {
  uri?: string;
  format?: string;
  show?: boolean;
}

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const claimer = new Claimer(context.workspaceState);
  server = new Server(context.extensionPath, {
    // The server would show the tables as a temporary Markdown file.
    executeCommand(command, commandArguments, next) {
      const { uri, format, show } = (commandArguments[0] ?? {}) as TablesArgument;
      if (command === "grammar-ls.tables" && show && uri && !format) return previews.open(vscode.Uri.parse(uri));
      return next(command, commandArguments) as unknown;
    },
  });
  const previews: Previews = new Previews(context.extensionUri, server, claimer);
  context.subscriptions.push(
    claimer,
    previews,
    new ClassesStatus(server),
    vscode.commands.registerCommand("grammarLs.restartServer", () => server?.restart()),
    vscode.commands.registerCommand("grammarLs.previewTables", (clicked: unknown) => {
      const uri = clicked instanceof vscode.Uri ? clicked : vscode.window.activeTextEditor?.document.uri;
      if (uri) previews.open(uri);
    }),
  );
}

export async function deactivate(): Promise<void> {
  await server?.close();
}
