/** Runs an action once its calls have paused, separately for each key. */
export class Debouncer {
  private readonly timers = new Map<unknown, NodeJS.Timeout>();

  constructor(private readonly milliseconds: number) {}

  run(key: unknown, action: () => unknown): void {
    clearTimeout(this.timers.get(key));
    const fire = () => {
      this.timers.delete(key);
      action();
    };
    this.timers.set(key, setTimeout(fire, this.milliseconds));
  }

  dispose(): void {
    this.timers.forEach(clearTimeout);
    this.timers.clear();
  }
}
