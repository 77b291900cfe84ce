/** How programs are found and started on each platform. Nothing here looks at the computer, so all can be tested. */
import { posix, win32 } from "node:path";
import * as querystring from "node:querystring";

export const OLDEST_MINOR = 11;

/** A program that can be started without a shell. */
export interface Invocation {
  command: string;
  args: string[];
  /** To add to the environment. */
  variables: Record<string, string>;
  windowsVerbatimArguments: boolean;
}

/** Relative folders are left out, because they could be anywhere. */
export function foldersOnPath(platform: string, path: string): string[] {
  const paths = platform === "win32" ? win32 : posix;
  const listed = platform === "win32" ? path.replaceAll('"', "") : path;
  return [...new Set(listed.split(paths.delimiter))].filter((folder) => paths.isAbsolute(folder));
}

/** The commands worth trying, best first: the user's usual Python, and then the numbered ones from the newest down. */
export function pythonsAmong(platform: string, files: string[]): string[][] {
  const named = files.map((file) => ({ file, name: programName(platform, file) }));
  const called = (wanted: string) => named.filter(({ name }) => name === wanted).map(({ file }) => file);
  const launchers = platform === "win32" ? called("py") : [];
  const numbered = named
    .map(({ file, name }) => ({ file, minor: Number(/^python3\.(\d+)t?$/.exec(name)?.[1] ?? 0) }))
    .filter(({ minor }) => minor >= OLDEST_MINOR)
    .sort((one, other) => other.minor - one.minor)
    .map(({ file }) => file);
  const pythons = [...called("python3"), ...called("python"), ...numbered];
  return [...launchers.map((file) => [file, "-3"]), ...pythons.map((file) => [file])];
}

/** Windows finds only `.exe` files by a bare name. This finds batch files too. */
export function resolved(platform: string, program: string, files: string[]): string {
  if (platform !== "win32") return program;
  return files.find((file) => programName(platform, file) === program.toLowerCase()) ?? program;
}

export function isBatchFile(platform: string, program: string): boolean {
  return platform === "win32" && /\.(bat|cmd)$/i.test(program);
}

/**
 * Only `cmd.exe` runs a batch file, and it has no way to quote `%`. So each word goes in a variable, which it expands
 * once and between quotes, where `&`, `^` and spaces are text.
 */
export function invocation(platform: string, words: string[], shell = "cmd.exe"): Invocation {
  const [command, ...args] = words;
  if (!isBatchFile(platform, command)) return { command, args, variables: {}, windowsVerbatimArguments: false };
  const variables: Record<string, string> = {};
  const line = words.map((word, index) => {
    if (/["\r\n]/.test(word)) throw new Error(`A batch file cannot be given a quote or a line break: ${word}`);
    if (/^[\w.-]+$/.test(word)) return word;
    const name = `GRAMMAR_LS_WORD_${index}`;
    // A backslash would escape the closing quote.
    variables[name] = word.replace(/\\+$/, (backslashes) => backslashes + backslashes);
    return `"%${name}%"`;
  });
  const options = ["/d", "/v:off", "/s", "/c"];
  return { command: shell, args: [...options, `"${line.join(" ")}"`], variables, windowsVerbatimArguments: true };
}

export function examplePython(platform: string): string {
  if (platform === "win32") return String.raw`C:\Python313\python.exe`;
  if (platform === "darwin") return "/opt/homebrew/bin/python3";
  return "/usr/bin/python3";
}

/** The name by which a file is run. It is empty for a file that Windows does not run. */
function programName(platform: string, file: string): string {
  if (platform !== "win32") return posix.basename(file);
  return /^(.*)\.(?:exe|bat|cmd)$/.exec(win32.basename(file).toLowerCase())?.[1] ?? "";
}

/** Pyodide keeps these for itself. */
const OWN_FOLDERS = ["dev", "lib", "proc"];

/** The top folder of a file, and where the built-in Python must have it, to find the file by its URI. */
export function mountFor(platform: string, uri: string): { outside: string; inside: string } | undefined {
  const top = /^file:\/\/\/([^/]+)\//.exec(uri)?.[1];
  const name = top && querystring.unescape(top);
  if (!name || OWN_FOLDERS.includes(name)) return undefined;
  return platform === "win32"
    ? { outside: `${name}\\`, inside: `/${name.toLowerCase()}` }
    : { outside: `/${name}`, inside: `/${name}` };
}
