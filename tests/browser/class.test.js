// The Deploy page's view of the whole class, and its note on piles.
import assert from "node:assert/strict";
import { test } from "node:test";
import init, { Run } from "cstlbo";
import { PHONE, button, finish, open, readout, waitForAddress, waitForReadout, waitForText } from "./harness.js";
import { followLink, nextFrame, reloadAtRest, runFor, settle, stopClock } from "./timing.js";

await init();

/** The wall's tiles, found from its pixels: each one's centre on the screen, and which of 20 × 20 places in it are orange. */
const readTiles = (page) =>
  page.locator("#wall").evaluate((canvas) => {
    const { width, height } = canvas;
    const { data } = canvas.getContext("2d").getImageData(0, 0, width, height);
    const pixel = (x, y) => data.subarray(4 * (Math.floor(y) * width + Math.floor(x)));
    /** The stretches in which most lines across are painted, in a colour that is lighter than a rim's. */
    function stretches(length, across, at) {
      const found = [];
      for (let k = 0; k < length; k++) {
        const painted = Array.from({ length: across }, (_, j) => at(k, j)).filter(([red]) => red > 150);
        if (painted.length < across / 3) continue;
        if (found.at(-1)?.end === k) found.at(-1).end++;
        else found.push({ start: k, end: k + 1 });
      }
      return found;
    }
    const box = canvas.getBoundingClientRect();
    const along = ({ start, end }, share) => start + share * (end - start);
    return stretches(height, width, (y, x) => pixel(x, y)).flatMap((row) =>
      stretches(width, height, pixel).map((column) => ({
        x: box.x + (along(column, 0.5) * box.width) / width,
        y: box.y + (along(row, 0.5) * box.height) / height,
        orange: Array.from({ length: 400 }, (_, k) => {
          const [, , blue] = pixel(along(column, ((k % 20) + 0.5) / 20), along(row, (Math.floor(k / 20) + 0.5) / 20));
          return blue < 145;
        }),
      })),
    );
  });

const shareDifferent = (these, those) => these.filter((value, k) => value !== those[k]).length / these.length;
const teacherOf = async (page) =>
  Number((await page.locator("#wall").getAttribute("aria-label")).match(/teacher is learner (\d+)/)[1]);

test("the wall has a field for each learner, the teacher's is the best layout, and they become alike", async (t) => {
  const page = await open(t, "#seed=7&at=0");
  await settle(page);
  const tiles = await readTiles(page);
  assert.equal(tiles.length, 30);
  const { positions } = new Run({ seed: 7 }).result();
  const uncovered = Array.from({ length: 400 }, (_, k) => {
    const place = [2.5 * ((k % 20) + 0.5), 50 - 2.5 * (Math.floor(k / 20) + 0.5)];
    return positions.every(([x, y]) => Math.hypot(x - place[0], y - place[1]) > 5);
  });
  const teacher = await teacherOf(page);
  tiles.forEach(({ orange }, k) => {
    const share = shareDifferent(orange, uncovered);
    assert.ok(k + 1 === teacher ? share < 0.08 : share > 0.15, `learner ${k + 1}: ${share}`);
  });
  await waitForText(page, "#class", "They are all different.");
  await finish(page);
  await waitForText(page, "#class", "They are almost the same.");
  const last = await readTiles(page);
  assert.ok(last.every(({ orange }) => shareDifferent(orange, last[0].orange) < 0.06));
});

test("the random class is held on show, and then each frame is one iteration", async (t) => {
  const page = await open(t, "#seed=7&iterations=50&at=0");
  await settle(page);
  await stopClock(page);
  await followLink(page, "seed=8&iterations=50");
  await runFor(page, 1.4);
  assert.equal(await readout(page, "iteration"), "0");
  await runFor(page, 0.6);
  const iteration = Number(await readout(page, "iteration"));
  assert.ok(iteration > 0);
  await nextFrame(page);
  assert.equal(await readout(page, "iteration"), String(iteration + 1));
});

test("a tapped learner is shown large with its own read-outs, and there is a way back", async (t) => {
  const page = await open(t, "#seed=7&at=0", PHONE);
  await settle(page);
  const best = await readout(page, "fitness");
  const teacher = await teacherOf(page);
  const learner = teacher === 12 ? 13 : 12;
  const tiles = await readTiles(page);
  const { x, y, orange } = tiles[learner - 1];
  await page.touchscreen.tap(x, y);
  await waitForText(page, "#fields figcaption", `Learner ${learner}`);
  const fitness = await readout(page, "fitness");
  assert.ok(Number(fitness) > Number(best));
  const coverage = parseFloat(await readout(page, "coverage")) / 100;
  assert.ok(Math.abs(1 - coverage - orange.filter(Boolean).length / 400) < 0.04);
  await reloadAtRest(page);
  await waitForReadout(page, "fitness", fitness);
  await button(page, "Back to the best").tap();
  await waitForReadout(page, "fitness", best);
  await waitForAddress(page, "^(?!.*learner)");
});

test("the keys choose a learner without stepping the run, and re-matching applies to it", async (t) => {
  const page = await open(t, "#seed=7&at=3");
  await settle(page);
  const best = await readout(page, "fitness");
  await page.getByRole("slider", { name: "The class of 30 learners" }).focus();
  for (const key of ["ArrowRight", "ArrowRight", "ArrowDown"]) await page.keyboard.press(key);
  await page.locator('#wall[aria-valuetext="learner 12 of 30"]').waitFor();
  assert.equal(await readout(page, "iteration"), "3");
  await page.keyboard.press("Escape");
  await waitForReadout(page, "fitness", best);

  await page.keyboard.press("End");
  await settle(page);
  const coverage = await readout(page, "coverage");
  const movement = Number(await readout(page, "movement"));
  await page.getByLabel("Re-match").check();
  await settle(page);
  assert.equal(await readout(page, "coverage"), coverage);
  assert.ok(Number(await readout(page, "movement")) < movement / 2);
});

test("the class says what it is for other algorithms and sizes, and gives way to a race", async (t) => {
  const page = await open(t, "#at=1");
  for (const [link, words] of [
    ["algorithm=pso", /The population\..*one member/s],
    ["algorithm=anneal", "Anneal has no class."],
    ["population=1000", "60 of the 1,000 learners."],
    ["sensors=2000&side=350", "6 of the 30 learners."],
    ["learner=99", "The class."],
  ]) {
    await followLink(page, `seed=1&at=0&${link}`);
    await waitForText(page, "#class", words);
  }
  await button(page, "Race").click();
  await page.locator("#fields canvas").nth(3).waitFor();
  assert.ok(await page.locator("#class").isHidden());
  await button(page, "End race").click();
  await page.locator("#class").waitFor();
  await followLink(page, "problem=cec2022-f1&at=1");
  await waitForText(page, "h1", "CEC2022 F1");
  assert.ok(await page.locator("#class").isHidden());
});

test("piles are explained when the layout has them", async (t) => {
  const page = await open(t, "#at=0");
  for (const [link, isExplained] of [
    ["radius=10.5&at=300", true],
    ["radius=10.5&at=0", false],
    ["weights=0.13,0.07,0.8&at=300", true],
    ["at=300", false],
    ["weights=0.13,0.07,0.8&sensors=6&at=300", false],
  ]) {
    await followLink(page, `seed=1&${link}`);
    await settle(page);
    assert.equal(await page.locator("#piles").isVisible(), isExplained, link);
  }
});
