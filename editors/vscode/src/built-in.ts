/** The server for a machine without a suitable Python. */
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import * as vscode from "vscode";
import { type Message, type MessageTransports, PortMessageReader, PortMessageWriter } from "vscode-languageclient/node";

const TOLD_KEY = "toldOfBuiltInPython";
/** Python's recursion runs on this stack. */
const STACK_MB = 16;

class Reader extends PortMessageReader {
  /** The client starts a server again that has ended, but a worker does not say `close`. */
  constructor(worker: Worker) {
    super(worker);
    worker.on("exit", () => this.fireClose());
  }
}

class Writer extends PortMessageWriter {
  constructor(private readonly worker: Worker) {
    super(worker);
  }

  /** As JSON, since VS Code's settings are objects that a port cannot copy. */
  write(message: Message): Promise<void> {
    if ("method" in message && message.method === "exit") this.end();
    else this.worker.postMessage(JSON.stringify(message));
    return Promise.resolve();
  }

  end(): void {
    void this.worker.terminate();
  }
}

export function startBuiltIn(extensionPath: string, log: vscode.LogOutputChannel): Promise<MessageTransports> {
  const options = { stderr: true, resourceLimits: { stackSizeMb: STACK_MB } };
  const worker = new Worker(join(extensionPath, "dist", "built-in-worker.js"), options);
  worker.stderr.on("data", (data) => log.error(String(data)));
  worker.on("error", (error) => log.error(error.message));
  return Promise.resolve({ reader: new Reader(worker), writer: new Writer(worker) });
}

export async function adviseOnce(state: vscode.Memento, advice: string): Promise<void> {
  if (state.get(TOLD_KEY)) return;
  await state.update(TOLD_KEY, true);
  if (await vscode.window.showInformationMessage(advice, "Open Setting")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "grammarLs.python");
  }
}
