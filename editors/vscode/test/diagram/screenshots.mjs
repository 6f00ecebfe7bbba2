// usage: node test/diagram/screenshots.mjs FOLDER
// Pictures of the diagram in each theme at 3, 10 and 30 states, for judging its looks.
import { join } from "node:path";
import { multiples } from "./automata.mjs";
import { startHost } from "./host.mjs";
import { applyTheme, themes } from "./themes.mjs";

const folder = process.argv[2];
if (!folder) throw new Error("Name the folder for the screenshots.");

const tenStates = `enfa thompson
start q0
final q8
q0 -ε-> q1, q6
q1 -ε-> q2, q3
q2 -a-> q4
q3 -b-> q4
q4 -ε-> q1, q6
q6 -a-> q7 -b-> q8
q7 -a-> q5
q9 -b-> q8
accepts "ba"
`;
const host = await startHost();
for (const [size, text, word, presses] of [
  [3, multiples(3), "1001", 5],
  [10, tenStates, "", 0],
  [30, multiples(30), "11110", 4],
]) {
  const { page, moveCursor } = await host.open(text);
  if (size === 10) moveCursor(4, 1);
  await page.locator(size === 10 ? "#s0:not(.cursor) ~ .cursor" : "#s0").waitFor();
  await page.fill("#word", word);
  for (let press = 0; press < presses; press++) await page.click("#forward");
  for (const theme of themes) {
    await applyTheme(page, theme);
    await page.screenshot({ path: join(folder, `${size}-${theme}.png`) });
  }
}
await host.close();
