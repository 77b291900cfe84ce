/** Finding the program that is the server. */
import { execFile } from "node:child_process";
import { homedir } from "node:os";
import { join } from "node:path";
import * as vscode from "vscode";
import type { Executable } from "vscode-languageclient/node";

const OLDEST_MINOR = 11;
const PYTHONS = [
  ...(process.platform === "win32" ? [["py", "-3"]] : []),
  ...["python3", "python", "python3.14", "python3.13", "python3.12", "python3.11"].map((name) => [name]),
];

/** Its message says what to do, and `setting` where. */
export class CannotLaunch extends Error {
  constructor(
    message: string,
    readonly setting: string,
  ) {
    super(message);
  }
}

/** The server never runs in a workspace's folder, whose files could otherwise be imported in place of modules. */
export async function findServer(extensionPath: string): Promise<Executable> {
  const settings = vscode.workspace.getConfiguration("grammarLs");
  const custom = [settings.get<string[] | string | null>("serverCommand") ?? []].flat().filter(Boolean).map(expanded);
  if (custom.length) {
    if ((await outputOf([...custom, "--version"], extensionPath)) === undefined) {
      const message = `The grammar server "${custom.join(" ")}" does not run.`;
      const advice = "Correct grammarLs.serverCommand, or empty it to use the server inside the extension.";
      throw new CannotLaunch(`${message} ${advice}`, "grammarLs.serverCommand");
    }
    return { command: custom[0], args: [...custom.slice(1), "--stdio"], options: { cwd: extensionPath } };
  }
  const [command, ...options] = await findPython(expanded(settings.get<string | null>("python") ?? ""), extensionPath);
  const bundled = join(extensionPath, "bundled");
  return {
    command,
    // -P and -S keep the current folder and all installed packages off the module path.
    args: [...options, "-P", "-S", "-m", "grammar_ls", "--stdio"],
    options: { cwd: extensionPath, env: { ...process.env, PYTHONPATH: bundled } },
  };
}

async function findPython(chosen: string, folder: string): Promise<string[]> {
  let tooOld: string | undefined;
  for (const python of chosen ? [[chosen]] : PYTHONS) {
    const output = await outputOf([...python, "--version"], folder);
    const version = /^Python (\d+)\.(\d+)/.exec(output ?? "");
    if (!version) continue;
    if (Number(version[1]) === 3 && Number(version[2]) >= OLDEST_MINOR) return python;
    tooOld ??= `"${python.join(" ")}" is ${version[0]}`;
  }
  const cause = tooOld ?? (chosen ? `"${chosen}" does not run as Python` : "none was found");
  const advice = chosen
    ? "Correct grammarLs.python, or empty it."
    : "Install it and run Grammar: Restart Server, or set grammarLs.python to its path.";
  throw new CannotLaunch(
    `Grammars need Python 3.${OLDEST_MINOR} or newer, but ${cause}. ${advice}`,
    "grammarLs.python",
  );
}

function expanded(word: string): string {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? "";
  return word.replace(/^~(?=[/\\])/, homedir).replaceAll("${workspaceFolder}", () => folder);
}

/** Undefined if the program cannot be run, or fails. */
function outputOf([program, ...options]: string[], cwd: string): Promise<string | undefined> {
  return new Promise<string | undefined>((resolve) => {
    execFile(program, options, { cwd, timeout: 60_000 }, (error, stdout, stderr) => {
      resolve(error ? undefined : stdout || stderr);
    });
  }).catch(() => undefined);
}
