// Pictures of the diagram for a person to judge, and the one in the README (light-3.png). See tests/editors/vscode/run.
import { join } from "node:path";
import { Diagram } from "./diagram";
import { multiplesOf, SHOWCASE } from "./samples";
import { Session } from "./session";
import type { Workbench } from "./workbench";

interface Sample {
  states: number;
  text: string;
  word: string;
  cursor: [line: number, column: number];
  hover: string;
}

const THEMES = { light: "Light Modern", dark: "Dark Modern", contrast: "Default High Contrast" };
const SAMPLES: Sample[] = [
  { states: 3, text: SHOWCASE, word: "abc", cursor: [12, 1], hover: "closure" },
  { states: 10, text: multiplesOf(10), word: "10100", cursor: [8, 1], hover: "r1" },
  { states: 30, text: multiplesOf(30), word: "11110", cursor: [8, 1], hover: "r1" },
];

async function stage(code: Workbench, { states, word, cursor, hover }: Sample): Promise<void> {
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
  await code.goTo(...cursor);
  await code.hover(hover);
}

async function main(folder: string): Promise<void> {
  const session = await Session.start();
  const files = Object.fromEntries(SAMPLES.map(({ states, text }) => [`states-${states}.fa`, text]));
  try {
    for (const [name, theme] of Object.entries(THEMES)) {
      const code = await session.window(files, {
        "workbench.colorTheme": theme,
        "editor.fontSize": 15,
        "workbench.activityBar.location": "hidden",
        "editor.hover.above": false,
        "breadcrumbs.enabled": false,
      });
      await code.page.setViewportSize({ width: 1280, height: 680 });
      for (const sample of SAMPLES) {
        await stage(code, sample);
        await code.page.screenshot({ path: join(folder, `${name}-${sample.states}.png`), animations: "disabled" });
        await code.page.keyboard.press("Control+B");
      }
      await code.page.close();
    }
  } finally {
    await session.stop();
  }
}

void main(process.env.FA_SCREENSHOTS ?? ".");
