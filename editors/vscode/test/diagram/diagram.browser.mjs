// usage: node --test test/diagram/diagram.browser.mjs   (needs chromium and a built fa)
import assert from "node:assert/strict";
import { once } from "node:events";
import { after, test } from "node:test";
import { endsInAb, multiples } from "./automata.mjs";
import { startHost, workerCode } from "./host.mjs";
import { applyTheme } from "./themes.mjs";

const host = await startHost();
after(host.close);

/** A test that also fails on any script error, breach of the security policy or stray request. */
function scenario(name, text, body, options) {
  test(name, { timeout: 120_000 }, async () => {
    const view = await host.open(text, options);
    const { page } = view;
    const sees = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor({ state: "attached" });
    const lit = async (kind) => (await page.locator(`.state.${kind} > text`).allTextContents()).sort();
    await sees(".state, #status:not(:empty)");
    await body({ ...view, sees, lit });
    assert.deepEqual(view.problems, []);
    await page.close();
  });
}

scenario("follows edits with no empty frame, and keeps zoom and pan", endsInAb, async ({ page, edit, sees }) => {
  const place = () =>
    page.locator("#picture svg").evaluate(({ style, viewBox }) => {
      return [style.left, style.top, (parseFloat(style.width) / viewBox.baseVal.width).toFixed(2)];
    });
  const fitted = await place();
  await page.click("#zoom-in");
  await page.mouse.move(100, 100);
  await page.mouse.down();
  await page.mouse.move(140, 130);
  await page.mouse.up();
  const moved = await place();
  assert.notDeepEqual(moved, fitted);
  await page.locator("#picture").evaluate((frame) => {
    const note = () => (frame.dataset.seen = (frame.dataset.seen ?? "") + frame.childElementCount);
    new globalThis.MutationObserver(note).observe(frame, { childList: true });
  });
  await edit(`${endsInAb}r -a\n`);
  await sees("#status", "last good picture");
  assert.equal(await page.locator(".state").count(), 4);
  await edit(`${endsInAb}r -a-> extra\n`);
  await sees(".state", "extra");
  assert.equal(await page.textContent("#status"), "");
  assert.deepEqual(await place(), moved);
  assert.match(await page.getAttribute("#picture", "data-seen"), /^1+$/);
});

scenario("the cursor lights a state and its ε-closure", endsInAb, async ({ moveCursor, sees, lit }) => {
  moveCursor(3, 0);
  await sees(".state.cursor");
  assert.deepEqual([await lit("cursor"), await lit("closure")], [["p"], ["m"]]);
});

scenario("a click goes to the source, even after lines moved", endsInAb, async ({ page, events, edit, sees }) => {
  const clickedLine = async () => {
    const arrow = page.getByRole("button", { name: "From q on b to r" }).locator("text");
    const [[selection]] = await Promise.all([once(events, "selected"), arrow.click({ force: true })]);
    return selection[0];
  };
  await sees(".state");
  assert.equal(await clickedLine(), 6);
  await edit(endsInAb.replace("start", "p -a\n\nstart"));
  await sees("#status", "last good picture");
  assert.equal(await clickedLine(), 8);
});

scenario("the keyboard reaches states and arrows", endsInAb, async ({ page, events, sees }) => {
  await sees(".state");
  await page.focus("#picture");
  await page.keyboard.press("ArrowRight");
  assert.equal(await page.getAttribute(":focus", "aria-label"), "State p, start");
  await page.keyboard.press("ArrowDown");
  assert.equal(await page.getAttribute(":focus", "aria-label"), "From p on a, b to p");
  const [[selection]] = await Promise.all([once(events, "selected"), page.keyboard.press("Enter")]);
  assert.equal(selection[0], 3);
});

scenario("steps through a word, and runs it again after an edit", endsInAb, async ({ page, edit, sees, lit }) => {
  await page.fill("#word", "ab");
  await page.press("#word", "Enter");
  await sees(".active");
  assert.deepEqual(await lit("active"), ["m", "p"]);
  await page.click("#end");
  assert.deepEqual(await lit("active"), ["m", "p", "r"]);
  assert.match(await page.textContent("#verdict"), /^Accepted/);
  await page.click("#back");
  assert.deepEqual(await lit("active"), ["m", "p", "q"]);
  assert.equal(await page.textContent("#verdict"), "");
  await page.click("#forward");
  await edit(endsInAb.replace("final r", "final q"));
  await sees("#verdict", /^Rejected/);
  await edit(`${endsInAb}r -a\n`);
  await sees("#verdict", "once the automaton can be read");
  assert.deepEqual(await lit("active"), []);
});

scenario(
  "marks findings and opens a counterexample",
  `${endsInAb}lost -a-> r\naccepts "ba"\n`,
  async ({ page, sees }) => {
    await sees(".state:has(.badge)", "lost");
    await page.click("#counterexamples button");
    await sees("#step", "At the start");
    assert.equal(await page.inputValue("#word"), "ba");
    await page.keyboard.press("End");
    await sees("#verdict", /^Rejected/);
  },
);

scenario(
  "draws the automaton at the cursor, or the chosen one",
  endsInAb + multiples(3),
  async ({ page, moveCursor, sees }) => {
    moveCursor(9, 0);
    await sees("#description", "3 states");
    await page.selectOption("#automata", { index: 0 });
    await sees("#description", "4 states");
  },
);

scenario(
  "names stay text",
  'start "<img src=x>"\nfinal "&amp;"\n"<img src=x>" -a-> "&amp;"\n',
  async ({ page, sees, lit }) => {
    await page.fill("#word", "a");
    await page.click("#end");
    await sees(".active");
    assert.match((await lit("active"))[0], /&amp;/);
    assert.match(await page.textContent("#s0 > text"), /<img src=x>/);
    assert.equal(await page.locator("img").count(), 0);
  },
);

scenario("the saved SVG stands alone, black on white", endsInAb, async ({ page, events, moveCursor, sees }) => {
  await applyTheme(page, "dark");
  moveCursor(3, 0);
  await sees(".cursor");
  const [[path, svg]] = await Promise.all([once(events, "saved"), page.click("#save")]);
  assert.match(path, /^\/course\/file\d+\.svg$/);
  const colours = new Set(Array.from(svg.matchAll(/(?:fill|stroke)="([^"]*)"/g), (match) => match[1]));
  assert.deepEqual([...colours].sort(), ["black", "none", "white"]);
  assert.doesNotMatch(svg, /cursor|style|var\(|href|DOCTYPE/);
});

scenario(
  "a large automaton is drawn; a larger says so and still runs words",
  multiples(140),
  async ({ page, edit, sees }) => {
    await sees("#s139");
    await edit(multiples(200));
    await sees("#status", "200");
    assert.equal(await page.locator("#picture svg").count(), 0);
    await page.fill("#word", "11001000");
    await page.click("#end");
    await sees("#verdict", /^Accepted/);
  },
);

scenario("in a tangled automaton every arrow points at its target", multiples(30), async ({ page, sees }) => {
  await sees(".state");
  const pointedAt = await page.locator(".arrow").evaluateAll((arrows) => {
    const rims = [...document.querySelectorAll(".state > ellipse")];
    return arrows.map((arrow) => {
      const tip = arrow.querySelector("polygon").points[1];
      const gap = ({ cx, cy, rx }) => Math.hypot(cx.baseVal.value - tip.x, cy.baseVal.value - tip.y) - rx.baseVal.value;
      return [arrow.id, rims.sort((a, b) => gap(a) - gap(b))[0].parentNode.id];
    });
  });
  assert.equal(pointedAt.length, 60);
  for (const [arrow, state] of pointedAt) assert.equal(state, `s${arrow.split("_")[1]}`, arrow);
  const { width, height } = await page.locator("#picture svg").boundingBox();
  assert.ok(width < 2 * height, "the states are not strung out in a row");
});

const hangsOnDot = `addEventListener("message", ({ data }) => { while (data.engine === "dot"); });${workerCode}`;
scenario(
  "a layout that hangs is killed, and another engine draws",
  endsInAb,
  async ({ page, sees }) => {
    await sees(".state");
    assert.equal(await page.locator(".state").count(), 4);
  },
  { worker: hangsOnDot },
);
