import * as vscode from "vscode";
import { Attacher } from "./attaching";
import { chooseParsers } from "./choose-parsers";
import { ChosenLanguages } from "./chosen-languages";
import { Claimer } from "./claiming";
import { coexistence } from "./coexistence";
import { registerCommands, subjectOf } from "./commands";
import { Comments } from "./comments";
import { isCopy } from "./copies";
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
  server = new Server(context, {
    ...coexistence,
    // The server would show the tables as a temporary Markdown file.
    executeCommand(command, commandArguments, next) {
      const { uri, format, show } = (commandArguments[0] ?? {}) as TablesArgument;
      if (command === "grammar-ls.tables" && show && uri && !format) return previews.open(vscode.Uri.parse(uri));
      return next(command, commandArguments) as unknown;
    },
    // A copy keeps its colours and hovers. Its problems would be listed beside those of the file, and cannot be mended.
    handleDiagnostics(uri, diagnostics, next) {
      if (!isCopy(uri)) next(uri, diagnostics);
    },
  });
  const claimer = new Claimer(new ChosenLanguages(context), server);
  const attacher = new Attacher(server);
  const previews: Previews = new Previews(context.extensionUri, server, claimer, attacher);
  context.subscriptions.push(
    claimer,
    attacher,
    previews,
    new Comments(),
    new ClassesStatus(server),
    registerCommands(server, previews),
    vscode.commands.registerCommand("grammarLs.restartServer", () => server?.restartByHand()),
    vscode.commands.registerCommand("grammarLs.previewTables", (clicked: unknown) => {
      const uri = subjectOf(clicked);
      if (uri) previews.open(uri);
    }),
    vscode.commands.registerCommand("grammarLs.chooseParsers", async (clicked: unknown) => {
      const uri = subjectOf(clicked);
      if (uri && server) await chooseParsers(server, uri);
    }),
  );
}

export async function deactivate(): Promise<void> {
  await server?.close();
}
