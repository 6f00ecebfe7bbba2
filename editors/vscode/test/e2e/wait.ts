import { setTimeout as sleep } from "node:timers/promises";

/** Only a failing test waits this long, so it can allow for the busiest machine. */
export const PATIENCE_MS = 120_000;
/** How long one try may wait before an action that VS Code may have dropped is done again. */
export const ATTEMPT = { timeout: 5_000 };

/** Repeats `attempt` until it no longer throws. If patience runs out, its last error is the failure. */
export async function eventually<T>(attempt: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await sleep(100);
  }
}
