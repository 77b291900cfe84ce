/** The language server, in Pyodide. */
import { type Python, startServer } from "../../runtime/start";
import type { FromServer } from "./messages";

/** The size of the files that Pyodide fetches. The build fills it in. */
declare const RUNTIME_BYTES: number;

const tell = (message: FromServer) => postMessage(message);
const fail = (reason: unknown) => tell({ kind: "failure", reason: String(reason) });

/** Pyodide tells nothing of its progress, and only logs a download that fails. */
function watchDownloads(): void {
  const plainFetch = fetch;
  let loaded = 0;
  globalThis.fetch = async (...request) => {
    const response = await plainFetch(...request).catch(() => Response.error());
    if (!response.ok || !response.body) {
      fail("a part of it could not be downloaded");
      return response;
    }
    const counter = new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, controller) {
        loaded += chunk.length;
        tell({ kind: "loading", share: Math.min(1, loaded / RUNTIME_BYTES) });
        controller.enqueue(chunk);
      },
    });
    // Not every web server knows this type, and the browser insists on it.
    const headers = response.url.endsWith(".wasm") ? { "Content-Type": "application/wasm" } : response.headers;
    return new Response(response.body.pipeThrough(counter), { headers });
  };
}

/** Resolves after the messages that are waiting have been handled. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

async function start(): Promise<(message: string) => void> {
  watchDownloads();
  const indexURL = new URL("runtime/", location.href).href;
  const { loadPyodide } = (await import(`${indexURL}pyodide.js`)) as {
    loadPyodide: (options: object) => Promise<Python>;
  };
  const { default: createPyodideModule } = (await import(`${indexURL}pyodide.asm.js`)) as { default: unknown };
  return startServer(await loadPyodide({ indexURL, createPyodideModule }), {
    send: (message) => tell({ kind: "message", message }),
    pause: () => ("Suspending" in WebAssembly ? nextTurn() : undefined),
    tellBusy: (isBusy) => tell({ kind: "busy", isBusy }),
  });
}

const started = start();
started.catch(fail);
addEventListener(
  "message",
  ({ data }: MessageEvent<string>) => void started.then((receive) => receive(data)).catch(fail),
);
// Python itself has crashed, as when the memory runs out.
addEventListener("unhandledrejection", ({ reason }) => fail(reason));
