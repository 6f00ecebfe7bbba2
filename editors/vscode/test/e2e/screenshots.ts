// Pictures of the diagram for a person to judge, and the one in the README. See tests/editors/vscode/run.
import { join } from "node:path";
import { Diagram } from "./diagram";
import { multiplesOf, SORTED } from "./samples";
import { Session } from "./session";
import type { Workbench } from "./workbench";

const THEMES = { light: "Light Modern", dark: "Dark Modern", contrast: "Default High Contrast" };
const SAMPLES = [
  { states: 3, text: SORTED, word: "abc" },
  { states: 10, text: multiplesOf(10), word: "10100" },
  { states: 30, text: multiplesOf(30), word: "11110" },
];

async function stage(code: Workbench, states: number, word: string): Promise<void> {
  await code.open(`states-${states}.fa`);
  await code.page.keyboard.press("Control+B");
  await code.command("fa: Show Diagram");
  const diagram = new Diagram(code.webview);
  await diagram.says("#description", new RegExp(` ${states} states`));
  await diagram.part("#word").fill(word);
  for (const step of [/start/, /1 of/, /2 of/]) {
    await diagram.part("#forward").click();
    await diagram.says("#step", step);
  }
  await code.goTo(states === 3 ? 9 : 8, 1);
  await code.hover(states === 3 ? "closure" : "r1");
}

async function main(folder: string): Promise<void> {
  const session = await Session.start();
  const files = Object.fromEntries(SAMPLES.map(({ states, text }) => [`states-${states}.fa`, text]));
  try {
    for (const [name, theme] of Object.entries(THEMES)) {
      const code = await session.window(files, {
        "workbench.colorTheme": theme,
        "editor.fontSize": 16,
        "editor.hover.above": false,
        "breadcrumbs.enabled": false,
      });
      for (const { states, word } of SAMPLES) {
        await stage(code, states, word);
        await code.page.screenshot({ path: join(folder, `${name}-${states}.png`) });
        await code.page.keyboard.press("Control+B");
      }
      await code.page.close();
    }
  } finally {
    await session.stop();
  }
}

void main(process.env.FA_SCREENSHOTS ?? ".");
