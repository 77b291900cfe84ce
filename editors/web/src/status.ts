import { button, element } from "./dom";
import type { Session, Status } from "./session";

/** Work that is done sooner is not mentioned. */
const BUSY_MS = 700;

/** The line below the editor: how far Python has loaded, and a way to stop it. */
export class StatusLine {
  private readonly text = element("span", { role: "status" });
  private readonly progress = element("progress", { "aria-label": "Loading" });
  private readonly stop = button("Stop", () => this.session().stop());
  private readonly resume = button("Check again", () => this.session().resume());
  readonly element = element("div", { class: "status" }, this.text, this.progress, this.stop, this.resume);
  private timer: number | undefined;

  constructor(private readonly session: () => Session) {
    this.show({ kind: "loading", share: 0 });
  }

  show(status: Status): void {
    clearTimeout(this.timer);
    if (status.kind === "busy") this.timer = setTimeout(() => this.draw(status), BUSY_MS);
    else this.draw(status);
  }

  private draw(status: Status): void {
    const isDownloading = status.kind === "loading" && status.share < 1;
    const text = {
      loading: `${isDownloading ? "Downloading" : "Starting"} Python. You can type already.`,
      busy: "Analysing…",
      idle: "Ready. Your grammar stays in this browser.",
      stopped: "Stopped. The grammar is not checked until you change it.",
      failed: `Python has failed: ${"reason" in status ? status.reason.slice(0, 200) : ""}. Your text is safe.`,
    }[status.kind];
    if (this.text.textContent !== text) this.text.textContent = text;
    if (isDownloading) this.progress.value = status.share;
    else this.progress.removeAttribute("value");
    this.progress.hidden = status.kind !== "loading";
    this.stop.hidden = status.kind !== "busy";
    this.resume.hidden = status.kind !== "stopped" && status.kind !== "failed";
  }
}
