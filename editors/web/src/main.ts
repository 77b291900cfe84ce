import { Playground } from "./playground";

/** Only after Python has loaded, so that its files are not downloaded twice at once. Plain HTTP allows no such worker. */
function keepForOffline(): void {
  void navigator.serviceWorker?.register("offline.js").catch((error) => console.warn("No offline copy:", error));
}

const playground = new Playground(keepForOffline);
document.body.replaceChildren(playground.element);
playground.start();
