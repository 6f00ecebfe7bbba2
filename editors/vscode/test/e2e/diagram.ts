import assert from "node:assert/strict";
import type { FrameLocator, Locator } from "playwright-core";
import { eventually } from "./wait";

/** The diagram panel, as a user reads it. */
export class Diagram {
  constructor(private readonly frame: FrameLocator) {}

  part(selector: string): Locator {
    return this.frame.locator(selector);
  }

  state(name: string): Locator {
    return this.part("#picture .state").filter({ has: this.frame.getByText(name, { exact: true }) });
  }

  /** Waits until exactly these states are drawn or, given a class such as ".active", have it. */
  async shows(names: string[], lit = ""): Promise<void> {
    await eventually(async () => {
      const drawn = await this.part(`#picture .state${lit} > text`).allTextContents();
      assert.deepEqual(drawn.sort(), [...names].sort());
    });
  }

  async says(selector: string, expected: RegExp): Promise<void> {
    await eventually(async () => assert.match(await this.part(selector).innerText(), expected));
  }
}
