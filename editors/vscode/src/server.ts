import { posix } from "node:path";
import { setImmediate } from "node:timers/promises";
import * as vscode from "vscode";
import {
  ExecuteCommandRequest,
  LanguageClient,
  LSPErrorCodes,
  type Middleware,
  ResponseError,
  type ServerOptions,
  State,
  type WorkspaceEdit,
} from "vscode-languageclient/node";
import type { Answers, Parser, Query } from "../../../grammar_ls/viewer/web/shapes";
import { adviseOnce, startBuiltIn } from "./built-in";
import { LANGUAGE } from "./claiming";
import { ATTACH_SETTING, generatorFilters } from "./generators";
import { CannotLaunch, findServer } from "./launch";

const NAME = "Grammar Server";
const SETTINGS_READ_AT_START = ["grammarLs.python", "grammarLs.serverCommand", ATTACH_SETTING];

interface ParsersAnswer {
  choices: { name: Parser; title: string; isChecked: boolean }[];
  edit?: WorkspaceEdit | null;
}

/** A step or a target, as an item of a list to pick from. */
export interface Choice extends vscode.QuickPickItem {
  name: string;
}

export interface Transformed {
  content: string;
  text: string;
  edit: WorkspaceEdit | null;
  version: number;
  notes: string[];
  reached: boolean;
}

interface Converted {
  content: string;
  suffix: string;
  losses: string[];
}

interface Report {
  content: string;
}

type Token = vscode.CancellationToken;

/** The language server. It starts with the first grammar or question, and again when a setting names another. */
export class Server {
  private client: Promise<LanguageClient | Error> | undefined;
  /** Until there is a grammar, the user need not hear that the server is missing. */
  private isNeeded = false;
  private unreported: Error | undefined;
  private advice: string | undefined;
  private languages: string[] = [];
  private readonly output = vscode.window.createOutputChannel(NAME, { log: true });
  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires when answers may differ though no text has changed. */
  readonly onDidChange = this.changed.event;
  private readonly subscriptions = vscode.Disposable.from(
    this.output,
    this.changed,
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (SETTINGS_READ_AT_START.some((name) => event.affectsConfiguration(name))) this.restart();
      else if (event.affectsConfiguration("grammarLs")) this.changed.fire();
    }),
  );

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly middleware: Middleware,
  ) {}

  /** Starts the server for a grammar, or says why it cannot. */
  need(): void {
    this.isNeeded = true;
    this.client ??= this.start();
    this.reportIfNeeded();
  }

  /** A client knows only the languages that there were at its start, and an extension may have come since. */
  async serve(document: vscode.TextDocument): Promise<void> {
    this.need();
    const starting = this.client;
    const client = await starting;
    if (!(client instanceof LanguageClient) || starting !== this.client) return;
    if (!this.languages.includes(document.languageId)) this.restart();
  }

  restartByHand(): void {
    this.isNeeded = true;
    this.restart();
  }

  /** Undefined if there is no server to ask. */
  async isGrammar(name: string, text: string): Promise<boolean | undefined> {
    try {
      return (await this.send<{ isGrammar: boolean }>("grammar-ls.isGrammar", { name, text })).isGrammar;
    } catch {
      return undefined;
    }
  }

  view<Request extends keyof Answers>(uri: vscode.Uri, request: Request, query?: Query): Promise<Answers[Request]> {
    // A new file has our language from its first word on. That alone is no reason to start a process.
    if (!this.client) return Promise.reject(new Error(`${posix.basename(uri.path)} holds no grammar.`));
    return this.execute("grammar-ls.view", uri, { ...query, request });
  }

  async locate(uri: vscode.Uri, production: number): Promise<vscode.Range | undefined> {
    const found = await this.execute<vscode.Range | null>("grammar-ls.locate", uri, { production });
    return found
      ? new vscode.Range(found.start.line, found.start.character, found.end.line, found.end.character)
      : undefined;
  }

  async parserChoices(uri: vscode.Uri): Promise<ParsersAnswer["choices"]> {
    return (await this.execute<ParsersAnswer>("grammar-ls.parsers", uri, {})).choices;
  }

  async editForParsers(uri: vscode.Uri, parsers: Parser[]): Promise<vscode.WorkspaceEdit | undefined> {
    return this.editOf(await this.execute<ParsersAnswer>("grammar-ls.parsers", uri, { parsers }));
  }

  async editOf({ edit }: { edit?: WorkspaceEdit | null }): Promise<vscode.WorkspaceEdit | undefined> {
    return (await this.running()).protocol2CodeConverter.asWorkspaceEdit(edit);
  }

  async choices(of: "steps" | "targets"): Promise<Choice[]> {
    const choices = await this.send<{ name: string; title: string }[]>("grammar-ls.choices", { of });
    return choices.map(({ name, title }) => ({ name, label: title, description: name }));
  }

  transform(uri: vscode.Uri, steps: string[], token: Token): Promise<Transformed> {
    return this.execute("grammar-ls.transform", uri, { steps, format: "text" }, token);
  }

  sentences(uri: vscode.Uri, random: boolean, token: Token): Promise<Report> {
    return this.execute("grammar-ls.sentences", uri, { random, format: "text" }, token);
  }

  async compare(uri: vscode.Uri, otherUri?: vscode.Uri, otherText?: string, token?: Token): Promise<Report> {
    const other = otherUri && (await this.running()).code2ProtocolConverter.asUri(otherUri);
    return this.execute("grammar-ls.compare", uri, { other, otherText, format: "text" }, token);
  }

  convert(uri: vscode.Uri, to: string, token: Token): Promise<Converted> {
    return this.execute("grammar-ls.convert", uri, { to }, token);
  }

  async close(): Promise<void> {
    await this.stop();
    this.subscriptions.dispose();
  }

  private async running(): Promise<LanguageClient> {
    const client = await (this.client ??= this.start());
    if (client instanceof Error) throw client;
    return client;
  }

  /** If the text changes before the answer is ready, this asks again about the new text. */
  private async execute<Result>(command: string, uri: vscode.Uri, fields: object, token?: Token): Promise<Result> {
    const argument = { ...fields, uri: (await this.running()).code2ProtocolConverter.asUri(uri) };
    for (;;) {
      try {
        return await this.send<Result>(command, argument, token);
      } catch (error) {
        const isOutdated = error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;
        if (!isOutdated) throw error;
      }
    }
  }

  private async send<Result>(command: string, argument: object, token?: Token): Promise<Result> {
    const client = await this.running();
    return (await client.sendRequest(ExecuteCommandRequest.type, { command, arguments: [argument] }, token)) as Result;
  }

  private restart(): void {
    this.unreported = undefined;
    if (this.client) this.client = this.stop().then(() => this.start());
  }

  private async start(): Promise<LanguageClient | Error> {
    let client: LanguageClient | undefined;
    this.unreported = this.advice = undefined;
    try {
      this.output.info("Looking for the server.");
      const server = await this.serverOptions();
      this.languages = await vscode.languages.getLanguages();
      client = new LanguageClient("grammarLs", NAME, server, {
        documentSelector: [{ language: LANGUAGE }, ...generatorFilters(this.languages)],
        synchronize: { configurationSection: "grammarLs" },
        initializationOptions: () => vscode.workspace.getConfiguration().get("grammarLs"),
        outputChannel: this.output,
        middleware: this.middleware,
      });
      client.onDidChangeState(({ newState }) => {
        if (newState === State.Running) this.changed.fire();
      });
      await client.start();
      return client;
    } catch (thrown) {
      const error = thrown instanceof Error ? thrown : new Error(String(thrown));
      // A client reports its own failures.
      if (!client) {
        this.output.error(error.message);
        this.unreported = error;
        this.reportIfNeeded();
      }
      this.changed.fire();
      return error;
    }
  }

  private async serverOptions(): Promise<ServerOptions> {
    const { extensionPath } = this.context;
    const found = await findServer(extensionPath);
    if ("command" in found) {
      this.output.info(`Starting ${[found.command, ...(found.args ?? [])].join(" ")}`);
      return found;
    }
    this.output.info(found.advice);
    this.advice = found.advice;
    this.reportIfNeeded();
    return () => startBuiltIn(extensionPath, this.output);
  }

  private reportIfNeeded(): void {
    if (this.advice && this.isNeeded) void adviseOnce(this.context.globalState, this.advice);
    const error = this.unreported;
    if (!error || !this.isNeeded) return;
    this.unreported = undefined;
    if (error instanceof CannotLaunch) void offerSetting(error);
    else void vscode.window.showErrorMessage(`The grammar server did not start: ${error.message}`);
  }

  private async stop(): Promise<void> {
    const client = await this.client;
    // The client is about to pass a changed setting on. If it is stopped first, it shows an error.
    await setImmediate();
    if (client instanceof LanguageClient)
      await client.dispose().catch((error: Error) => this.output.warn(error.message));
  }
}

async function offerSetting({ message, setting }: CannotLaunch): Promise<void> {
  if (await vscode.window.showErrorMessage(message, "Open Setting")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", setting);
  }
}
