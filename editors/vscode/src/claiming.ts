import * as vscode from "vscode";
import { Debouncer } from "./debounce";
import { isGrammar, SNIFFED_CHARACTERS } from "./sniff";

export const LANGUAGE = "cfg-grammar";

const CONFIGURATION_LANGUAGES = ["properties", "ini"];
const CHOSEN_BY_HAND = "chosenByHand";

/** VS Code takes every `.cfg` file for configuration. This gives our language to those that hold a grammar. */
export class Claimer implements vscode.Disposable {
  /** The language that each open file had when last seen, or that we are giving it. */
  private readonly expected = new WeakMap<vscode.TextDocument, string>();
  /** The files that we claimed, with the language that they had before. */
  private readonly claimed = new WeakMap<vscode.TextDocument, string>();
  private readonly typing = new Debouncer(200);
  private readonly subscriptions = vscode.Disposable.from(
    this.typing,
    vscode.workspace.onDidOpenTextDocument((document) => this.onOpen(document)),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (isCfg(document)) this.typing.run(document, () => this.consider(document));
    }),
    vscode.workspace.onDidSaveTextDocument((document) => this.release(document)),
  );

  constructor(private readonly memory: vscode.Memento) {
    for (const document of vscode.workspace.textDocuments) void this.onOpen(document);
  }

  async consider(document: vscode.TextDocument): Promise<void> {
    const isFree = isCfg(document) && !document.isClosed && CONFIGURATION_LANGUAGES.includes(document.languageId);
    if (!isFree || this.chosenByHand.includes(document.uri.toString()) || isAssociated(document)) return;
    if (!holdsGrammar(document)) return;
    this.claimed.set(document, document.languageId);
    await this.setLanguage(document, LANGUAGE);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private get chosenByHand(): string[] {
    return this.memory.get(CHOSEN_BY_HAND, []);
  }

  /** A change of language also comes as an opening, of the same document. */
  private async onOpen(document: vscode.TextDocument): Promise<void> {
    if (!isCfg(document)) return;
    const expected = this.expected.get(document) ?? document.languageId;
    this.expected.set(document, document.languageId);
    if (expected === document.languageId) return this.consider(document);
    this.claimed.delete(document);
    const uri = document.uri.toString();
    const others = this.chosenByHand.filter((each) => each !== uri);
    await this.memory.update(CHOSEN_BY_HAND, document.languageId === LANGUAGE ? others : [...others, uri]);
  }

  /** The first line of a new configuration file may have looked like a rule. */
  private async release(document: vscode.TextDocument): Promise<void> {
    const before = this.claimed.get(document);
    if (before === undefined || holdsGrammar(document)) return;
    this.claimed.delete(document);
    await this.setLanguage(document, before);
  }

  private async setLanguage(document: vscode.TextDocument, language: string): Promise<void> {
    this.expected.set(document, language);
    await vscode.languages.setTextDocumentLanguage(document, language);
  }
}

function isCfg(document: vscode.TextDocument): boolean {
  return document.uri.path.toLowerCase().endsWith(".cfg");
}

function holdsGrammar(document: vscode.TextDocument): boolean {
  const end = document.positionAt(2 * SNIFFED_CHARACTERS);
  return isGrammar(document.getText(new vscode.Range(new vscode.Position(0, 0), end)));
}

/** Whether the setting `files.associations` names the file's language. */
function isAssociated(document: vscode.TextDocument): boolean {
  const associations = vscode.workspace.getConfiguration("files", document).get<object>("associations", {});
  return Object.keys(associations).some((glob) =>
    vscode.languages.match({ pattern: glob.includes("/") ? glob : `**/${glob}` }, document),
  );
}
