/** Finding the program that is the server. */
import { execFile } from "node:child_process";
import { readdir } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import { platform } from "node:process";
import * as vscode from "vscode";
import type { Executable } from "vscode-languageclient/node";
import {
  examplePython,
  foldersOnPath,
  invocation,
  isBatchFile,
  OLDEST_MINOR,
  pythonsAmong,
  resolved,
} from "./platform";

/** Its message says what to do, and `setting` where. */
export class CannotLaunch extends Error {
  constructor(
    message: string,
    readonly setting: string,
  ) {
    super(message);
  }
}

/** The built-in Python is to be used. */
export interface NoPython {
  advice: string;
}

/** The server never runs in a workspace's folder, whose files could otherwise be imported in place of modules. */
export async function findServer(extensionPath: string): Promise<Executable | NoPython> {
  const settings = vscode.workspace.getConfiguration("grammarLs");
  const files = await filesOnPath();
  const custom = [settings.get<string[] | string | null>("serverCommand") ?? []].flat().filter(Boolean).map(expanded);
  if (custom.length) {
    const words = [resolved(platform, custom[0], files), ...custom.slice(1)];
    if ((await outputOf([...words, "--version"], extensionPath)) === undefined) {
      const message = `The grammar server "${custom.join(" ")}" does not run.`;
      const advice = "Correct grammarLs.serverCommand, or empty it to use the server inside the extension.";
      throw new CannotLaunch(`${message} ${advice}`, "grammarLs.serverCommand");
    }
    return executable([...words, "--stdio"], extensionPath);
  }
  const python = await findPython(expanded(settings.get<string | null>("python") ?? ""), files, extensionPath);
  if ("advice" in python) return python;
  // -P and -S keep the current folder and all installed packages off the module path.
  const words = [...(await withoutShim(python, extensionPath)), "-P", "-S", "-m", "grammar_ls", "--stdio"];
  return executable(words, extensionPath, { PYTHONPATH: join(extensionPath, "bundled") });
}

async function findPython(chosen: string, files: string[], folder: string): Promise<string[] | NoPython> {
  let tooOld: string | undefined;
  for (const python of chosen ? [[resolved(platform, chosen, files)]] : pythonsAmong(platform, files)) {
    const output = await outputOf([...python, "--version"], folder);
    const version = /^Python (\d+)\.(\d+)/m.exec(output ?? "");
    if (!version) continue;
    if (Number(version[1]) === 3 && Number(version[2]) >= OLDEST_MINOR) return python;
    tooOld ??= `"${python.join(" ")}" is ${version[0]}`;
  }
  const cause = tooOld ?? (chosen ? `"${chosen}" does not run as Python` : "none was found");
  const path = `a path such as ${examplePython(platform)}`;
  const wanted = `Python 3.${OLDEST_MINOR} or newer`;
  if (chosen) {
    const message = `grammarLs.python must be ${wanted}, but ${cause}. Empty it, or set it to ${path}.`;
    throw new CannotLaunch(message, "grammarLs.python");
  }
  const advice = `Install it and run Grammar: Restart Server, or set grammarLs.python to ${path}.`;
  return {
    advice: `Grammars are checked by the extension's built-in Python. ${wanted} would be faster, but ${cause}. ${advice}`,
  };
}

/** The Python behind a batch file. The batch file's own commands could read or write between us and the server. */
async function withoutShim(python: string[], folder: string): Promise<string[]> {
  if (!isBatchFile(platform, python[0])) return python;
  const output = await outputOf([...python, "-c", "import json, sys; print(json.dumps(sys.executable))"], folder);
  const path = /^".+"$/m.exec(output ?? "");
  return path ? [JSON.parse(path[0]) as string] : python;
}

async function filesOnPath(): Promise<string[]> {
  const listings = foldersOnPath(platform, process.env.PATH ?? "").map(async (folder) => {
    const names = await readdir(folder).catch(() => []);
    return names.map((name) => join(folder, name));
  });
  return (await Promise.all(listings)).flat();
}

function expanded(word: string): string {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? "";
  return word.replace(/^~(?=[/\\])/, homedir).replaceAll("${workspaceFolder}", () => folder);
}

function executable(words: string[], cwd: string, added: Record<string, string> = {}) {
  const { command, args, variables, windowsVerbatimArguments } = invocation(platform, words, process.env.ComSpec);
  const env = { ...process.env, ...variables, ...added };
  return { command, args, options: { cwd, env, windowsVerbatimArguments } };
}

/** Undefined if the program cannot be run, or fails. */
function outputOf(words: string[], cwd: string): Promise<string | undefined> {
  const { command, args, options } = executable(words, cwd);
  return new Promise<string | undefined>((resolve) => {
    const child = execFile(command, args, { ...options, timeout: 60_000 }, (error, stdout, stderr) => {
      resolve(error ? undefined : stdout || stderr);
    });
    child.stdin?.end();
  }).catch(() => undefined);
}
