import type { Session } from "./session";

/** The server's limit. */
const MOST_BYTES = 5_000_000;

export interface Opened {
  text: string;
  /** The encoding, if it had to be guessed. */
  guess?: string | null;
}

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve((reader.result as string).replace(/^[^,]*,/, ""));
    reader.onerror = () => reject(new Error(`${file.name} could not be read.`));
    reader.readAsDataURL(file);
  });
}

/** Plain UTF-8 opens at once. Anything else waits for the server, which knows the older encodings. */
export async function readFile(file: File, session: Session): Promise<Opened> {
  if (file.size > MOST_BYTES) throw new Error(`${file.name} was not opened: it passes the limit of 5 MB.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = new TextDecoder().decode(bytes);
  if (!/[^\P{Cc}\t\n\r\f]|\uFFFD/u.test(text)) return { text };
  return session.commandWithoutText("decode", { name: file.name, base64: await base64Of(file) });
}

/** A file that is dropped anywhere on the page is opened. The editor would paste it into the present text. */
export function onDrop(open: (file: File) => void): void {
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");
  addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
  const dropped = (event: DragEvent) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    for (const file of event.dataTransfer?.files ?? []) open(file);
  };
  addEventListener("drop", dropped, { capture: true });
}
