/** The server in Pyodide, in a thread of the extension's process. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { platform } from "node:process";
import { pathToFileURL } from "node:url";
import { parentPort, receiveMessageOnPort } from "node:worker_threads";
import { type Python, startServer } from "../../runtime/start";
import { mountFor } from "./platform";

interface Pyodide extends Python {
  FS: {
    chdir(path: string): void;
    mkdirTree(path: string): void;
    mount(kind: unknown, options: object, path: string): void;
    filesystems: Record<string, unknown>;
  };
}

async function serve(port: NonNullable<typeof parentPort>): Promise<void> {
  const folder = join(__dirname, "runtime");
  const library = (await import(pathToFileURL(join(folder, "pyodide.mjs")).href)) as {
    loadPyodide(options: object): Promise<Pyodide>;
  };
  const log = (line: string) => console.error(line);
  const pyodide = await library.loadPyodide({ indexURL: folder, stdout: log, stderr: log });
  const mounted = new Set<string>();
  pyodide.FS.chdir("/");

  /** The server reads the files that a Lark grammar imports, and the one to compare with. */
  function handIn(text: string): void {
    for (const [, uri] of text.matchAll(/"(?:uri|other)":"(file:[^"]*)"/g)) {
      const mount = mountFor(platform, uri);
      if (!mount || mounted.has(mount.inside) || !existsSync(mount.outside)) continue;
      mounted.add(mount.inside);
      pyodide.FS.mkdirTree(mount.inside);
      pyodide.FS.mount(pyodide.FS.filesystems.NODEFS, { root: mount.outside }, mount.inside);
    }
    receive(text);
  }

  const receive = startServer(pyodide, {
    send: (message) => port.postMessage(JSON.parse(message)),
    pause() {
      for (let next; (next = receiveMessageOnPort(port));) handIn(next.message as string);
      return undefined;
    },
    tellBusy: () => undefined,
  });
  port.on("message", handIn);
}

if (parentPort) void serve(parentPort);
