/** Starts the server in a Pyodide whose library `pack.py` has made. */

/** The little that is used of Pyodide. The two editors each have their own copy of its package. */
export interface Python {
  runPython(code: string): unknown;
}

export interface Host {
  send(message: string): void;
  /** Called during long work. It hands in the messages that wait, or gives a promise, until which Python stops. */
  pause(): Promise<void> | undefined;
  tellBusy(isBusy: boolean): void;
}

// Only an engine with WebAssembly's promise integration can stop in the middle of Python code.
const START = `
import gc
from pyodide.ffi import can_run_sync, run_sync

gc.disable()  # Importing makes no garbage.
from grammar_ls.server.hosted import Host, start
gc.enable()

def start_for(host):
    def pause():
        promise = host.pause()
        if promise is not None and can_run_sync():
            run_sync(promise)

    return start(Host(host.send, pause, host.tellBusy))

start_for
`;

/** Gives the function that takes each message for the server. */
export function startServer(python: Python, host: Host): (message: string) => void {
  return (python.runPython(START) as (host: Host) => (message: string) => void)(host);
}
