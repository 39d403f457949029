import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import init, { Run } from "cstlbo";
import { LESSONS } from "../../www/learn/lessons.js";
import { arrowsAt, extent } from "../../www/learn/terms.js";
import { holds, viewOf } from "../../www/learn/view.js";
import {
  PHONE,
  button,
  downloaded,
  inView,
  open,
  readout,
  unfold,
  waitForAddress,
  waitForReadout,
  waitForText,
} from "./harness.js";
import { followLink, holdAnswers, record, reloadAtRest, runFor, settle } from "./timing.js";

await init();
const plain = (page) => page.locator("#plain").textContent();
const rows = (page) => page.locator("#equation > * > span").allTextContents();
const pairOf = (text) => text.replaceAll("−", "-").slice(1, -1).split(", ").map(Number);
const numbers = async (page) => (await rows(page)).map(pairOf);
const SMALL_PHONE = { ...PHONE, viewport: { width: 375, height: 740 } };
const STILL = { reducedMotion: "reduce" };

function moves(settings, count, at = 0) {
  const run = new Run({ population: 10, seed: 1, iterations: 60, ...settings });
  run.step(at);
  return Array.from({ length: count }, () => run.explain());
}

/** The move that a step opens on. */
function opening(lesson, step) {
  const { settings, move } = LESSONS[lesson].steps[step - 1];
  return moves(settings, move).at(-1);
}

test("each move is shown as the optimiser made it; Back and the address return to it", async (t) => {
  const page = await open(t, "learn.html#lesson=guidance&algorithm=cstlbo&seed=5&at=2&move=1");
  const run = new Run({ problem: "ripples", population: 10, seed: 5, iterations: 60 });
  run.step(2);
  const seen = [];
  for (const phase of ["Teacher phase", "Learner phase", "QILR"]) {
    const move = run.explain();
    await waitForText(page, "#plain", new RegExp(`^${phase}.*${move.accepted ? "kept" : "dropped"}\\.$`));
    const shown = await numbers(page);
    const vectors = [move.from, ...move.terms.map(({ vector }) => vector), move.candidate];
    assert.deepEqual(
      shown,
      vectors.map((vector) => vector.map((x) => Number(x.toPrecision(3)))),
    );
    seen.push(await plain(page));
    await page.keyboard.press("ArrowRight");
  }
  await button(page, "Back").click();
  await button(page, "Back").click();
  await waitForAddress(page, "at=2.*move=2&");
  await reloadAtRest(page);
  await waitForText(page, "#plain", seen[1]);
});

test("where QILR finds no vertex, the lesson says so; its picture holds the parabolas", async (t) => {
  const page = await open(t, "learn.html#lesson=qilr&at=30&move=9");
  await waitForText(page, "#plain", "takes the teacher's x and y");
  await unfold(page, "Share, embed");
  assert.match(
    String(await downloaded(page, "Figure as SVG")),
    /by x below.*learner 3.*worse ground.*CSTLBO, iteration 31. Settings: .*seed 1/s,
  );
});

test("every general algorithm runs on the landscapes, by touch", async (t) => {
  const page = await open(t, "learn.html#lesson=sensors", PHONE);
  await waitForReadout(page, "iteration", 0);
  const values = (name) =>
    page.locator(`[name=${name}] option`).evaluateAll((options) => options.map(({ value }) => value));
  const algorithms = await values("algorithm");
  const problems = await values("problem");
  assert.deepEqual([algorithms.length, problems.length], [15, 30]);
  for (const [k, algorithm] of algorithms.entries()) {
    await page.locator("[name=algorithm]").selectOption(algorithm);
    await page.locator("[name=problem]").selectOption(problems[2 * k]);
    for (const iteration of ["1", "2"]) {
      await button(page, "Next").tap();
      assert.equal(await readout(page, "iteration"), iteration);
    }
    assert.doesNotMatch(await page.locator("main").innerText(), /NaN|undefined/);
  }
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
});

test("the fair tests' runs differ in cost and in winner, as it says", async (t) => {
  const page = await open(t, "learn.html#lesson=fairness&runs=30");
  await waitForText(page, "#plain", "CSTLBO 9,020, SBOA 6,020 and GWO 3,000");
  assert.ok((await plain(page)).match(/ in [1-9]/g).length >= 2);
  await page.getByRole("radio", { name: "Evaluations" }).check();
  await waitForText(page, "#plain", "CSTLBO 9,020, SBOA 9,020 and GWO 9,020");
});

test("the first release's links open on the same move", async (t) => {
  const page = await open(t, "learn.html", STILL);
  for (const line of readFileSync("tests/fixtures/first-release/lessons.jsonl", "utf8").trim().split("\n")) {
    const pinned = JSON.parse(line);
    await followLink(page, pinned.link);
    await waitForAddress(page, "step=");
    assert.deepEqual([await rows(page), await page.locator(".notice").count()], [pinned.rows, 0], pinned.link);
  }
  await followLink(page, "lesson=guidance&at=1&move=4");
  await waitForText(page, "h1", "EGCI");
});

test("a move is built from its gaps: drawn, scaled in place, and slid to the learner", () => {
  const near = (a, b) =>
    assert.ok(
      a.flat().every((x, j) => Math.abs(x - b.flat()[j]) < 1e-9),
      `${a} against ${b}`,
    );
  for (const move of moves({ problem: "ripples", lambda: 0.7 }, 90).filter(({ phase }) => phase !== "qilr")) {
    const [drawn, scaled, slid] = [1, 2, 3].map((time) => arrowsAt(move, time));
    let tail = move.from;
    move.terms.forEach(({ name, vector }, k) => {
      const [from, to] = drawn[k].gap;
      const share = name.startsWith("cdg") ? move.numbers.SF * move.numbers[`LF${k}`] : 1;
      const factor = (j) => (name.startsWith("egci") ? 0.35 : share * move.vectors.r[j]);
      const tipFrom = (point) => point.map((x, j) => x + vector[j]);
      near(
        vector,
        [0, 1].map((j) => (to[j] - from[j]) * factor(j)),
      );
      near(scaled[k].step, [from, tipFrom(from)]);
      near(slid[k].step, [tail, tipFrom(tail)]);
      tail = tipFrom(tail);
    });
  }
});

test("every arrow stays in the frame, all through a move and at any zoom", () => {
  for (const [problem, bound, lambda] of [
    ["bowl", 5, 1],
    ["ripples", 4, 10],
    ["cec2022-f1", 100, 1],
  ]) {
    const box = [
      [-bound, -bound],
      [bound, bound],
    ];
    let view;
    for (const move of moves({ problem, dimension: 2, lambda }, 900)) {
      view = viewOf(view, extent(move), box, true);
      for (let time = 0; time <= 4; time += 0.25) {
        const ends = arrowsAt(move, time).flatMap(({ gap = [], step = [] }) => [...gap, ...step]);
        assert.ok(holds(view, ends));
      }
    }
  }
});

test("the stages play in turn", async (t) => {
  const page = await open(t, "learn.html#lesson=teacher&step=2", { clockStopped: true });
  const stages = await record(page, "#stages [aria-pressed=true]");
  await runFor(page, 4, 5);
  assert.deepEqual(await stages(), ["1 Gap", "2 Scale", "3 Slide", "4 Try"]);
  await unfold(page, "Share, embed");
  assert.match(String(await downloaded(page, "Figure as SVG")), />2 × mean<.*>origin</s);
});

test("a term can be picked out by mouse or by finger", async (t) => {
  const phone = await open(t, "learn.html#lesson=cdg&step=2", { ...SMALL_PHONE, ...STILL });
  async function picture() {
    await settle(phone);
    return phone.locator("#figure").evaluate((canvas) => canvas.toDataURL());
  }
  await phone.locator("#equation [data-term=cdg2]").waitFor();
  const whole = await picture();
  await phone.locator("#equation [data-term=cdg2]").tap();
  assert.equal(await phone.locator("#text [aria-pressed=true]").textContent(), "worst to second best");
  assert.ok((await picture()) !== whole && (await inView(phone, "#figure")));
  await phone.locator("#equation [data-term=cdg2]").tap();
  assert.ok((await picture()) === whole);
  await phone.locator("#equation [data-term=cdg4]").hover();
  await waitForText(phone, "#text [aria-pressed=true]", "learner to classmate B");
});

test("dragging the learner, the teacher or a partner changes the move, and the link keeps it", async (t) => {
  const page = await open(t, "learn.html#lesson=egci&step=2", STILL);
  const move = opening("egci", 2);
  await page.locator("#equation .total").waitFor();
  for (const role of ["learner", "best", "peer", "r1", "r2", "worst"]) {
    await settle(page);
    const { x, y, width } = await page.locator(`.handle[data-role=${role}]`).boundingBox();
    await page.mouse.move(x + width / 2, y + width / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 2 + 12, y + width / 2 - 9, { steps: 2 });
    await page.mouse.up();
  }
  await button(page, "4 Try").click();
  await settle(page);
  // A drag is an iteration, a move, a learner and a point. The point is clipped to the box, which ends at 5.
  const drags = new URLSearchParams(new URL(page.url()).hash.slice(1)).get("drags").split(";");
  const pointOf = (drag) =>
    drag
      .split(",")
      .slice(3)
      .map((x) => Math.min(5, Number(x)));
  const [i, best, peer, a, b, worst] = drags.map(pointOf);
  assert.ok(i[0] > move.from[0] && best[1] > move.vectors.best[1]);
  const terms = [
    i,
    [0, 1].map((j) => move.vectors.r[j] * (peer[j] - i[j])),
    [0, 1].map((j) => (best[j] - a[j]) / 2),
    [0, 1].map((j) => (b[j] - worst[j]) / 2),
  ];
  const shown = await numbers(page);
  terms
    .flat()
    .forEach((x, k) => assert.ok(Math.abs(shown.flat()[k] - x) <= 0.006 * Math.abs(x), `${shown} and ${terms}`));
  await reloadAtRest(page);
  await page.locator("#equation .total").waitFor();
  assert.deepEqual(await numbers(page), shown);
  await settle(page);
  await page.locator(".handle[data-role=learner]").press("ArrowDown");
  assert.ok((await numbers(page))[0][1] < shown[0][1]);
  await button(page, "Put the dragged learners back").click();
  assert.deepEqual(
    (await numbers(page))[0],
    move.from.map((x) => Number(x.toPrecision(3))),
  );
});

test("on a phone every step has its figure, controls and sentence on one screen, and defines its symbols", async (t) => {
  const page = await open(t, "learn.html", { ...SMALL_PHONE, ...STILL });
  // A chart of many runs is looked at before its runs have ended.
  await holdAnswers(page, /./);
  for (const [lesson, { steps }] of Object.entries(LESSONS)) {
    for (const { title, chart } of steps) {
      await waitForText(page, "h1", title);
      await settle(page);
      const parts = ["#figure", ".playback:visible", "#plain", ...(lesson === "whole" ? ["#program"] : [])];
      for (const part of parts) assert.ok(await inView(page, part), `${title}: ${part}`);
      const letters = (part) => page.locator(`${part} mi:not(msub > mi + mi)`).allTextContents();
      const defined = await letters("#symbols dt");
      assert.deepEqual(
        (await letters("#equation")).filter((symbol) => !defined.includes(symbol)),
        [],
      );
      if (!chart) assert.doesNotMatch(await page.locator("main").innerText(), /\br[12₁₂]|NaN|undefined/);
      await page.locator("#onward").tap();
    }
  }
  await waitForText(page, "h1", "One run proves nothing");
});

test("a strategy's trial says what its runs show, also where it does not help", async (t) => {
  const page = await open(t, "learn.html#lesson=egci&step=3");
  await waitForText(page, "#plain", "Added to plain TLBO");
  const results = (algorithm) =>
    Array.from({ length: 30 }, (_, k) => {
      const run = new Run({ problem: "ripples", population: 10, evaluations: 400, algorithm, seed: k + 1 });
      run.step(Infinity);
      return run.result().fitness;
    });
  const without = results("tlbo");
  const worse = results("tlbo-egci").flatMap((fitness) => without.filter((other) => fitness > other)).length;
  // Of 900 pairs, chance gives 450 ± 68.
  assert.ok(worse > 450 + 2 * 68);
  assert.match(await plain(page), /hurts on [^;]*many valleys[^;]*sensor field/);
  await page.getByLabel("Take out of CSTLBO").check();
  await waitForText(page, "#plain", /Beside the other two strategies, EGCI helps on [^;]*sensor field/);
});

test("the whole algorithm lights up line by line as it runs", async (t) => {
  const page = await open(t, "learn.html#lesson=whole", { clockStopped: true });
  const lit = await record(page, "#program [aria-current]");
  await runFor(page, 8, 5);
  assert.match((await lit()).join("\n"), /Rank them.*CDG.*Keep each try.*EGCI.*QILR/s);
  await followLink(page, "lesson=whole&step=1&at=12");
  await page.locator('#figure[aria-label*="after iteration 12"]').waitFor();
  await unfold(page, "Share, embed");
  assert.match(String(await downloaded(page, "Figure as SVG")), />Zoom \d+×</);
});

test("what the lessons tell the student to find is there", () => {
  const away = (move) => move.numbers.fPeer > move.previousFitness;
  const fromOptimum = ([x, y]) => Math.hypot(x - 1.5, y - 1);
  assert.deepEqual(
    [1, 2].map((step) => opening("teacher", step).numbers.TF),
    [1, 2],
  );
  assert.deepEqual(
    [1, 2].map((step) => away(opening("learner", step))),
    [false, true],
  );
  const wasted = opening("egci", 1);
  assert.ok(away(wasted) && !wasted.accepted && fromOptimum(wasted.candidate) > fromOptimum(wasted.from));
  const { best, worst, r1, r2 } = opening("egci", 2).vectors;
  assert.ok(fromOptimum(best) < fromOptimum(r1) && fromOptimum(r2) < fromOptimum(worst));
  const late = moves(LESSONS.qilr.steps[0].settings, 200, 6);
  assert.ok(late.filter(({ accepted }) => !accepted).length > 80);

  /** Whether the parabola through the three points has a negative second divided difference in coordinate j. */
  function opensDown({ from, vectors: { p, q }, numbers: { fBest, fP, fQ } }, j) {
    const firstSlope = (fP - fBest) / (p[j] - from[j]);
    const secondSlope = (fQ - fP) / (q[j] - p[j]);
    return (secondSlope - firstSlope) / (q[j] - from[j]) < 0;
  }
  const success = opening("qilr", 2);
  const oddity = opening("qilr", 3);
  assert.equal(success.previousFitness, success.numbers.fBest);
  assert.ok(success.accepted && !opensDown(success, 0) && !opensDown(success, 1));
  assert.ok(!oddity.accepted && opensDown(oddity, 0));

  const free = new Run({
    problem: "one-sensor",
    sensors: 14,
    radius: 7.5,
    weights: [0, 1, 0],
    seed: 1,
    iterations: 60,
  });
  free.step(60);
  const [start] = new Run({ sensors: 14, seed: 1 }).result().start;
  assert.ok(free.result().x.every((x, j) => Math.abs(x - start[j]) < 1e-6));
});

test("a typed formula redraws as it is typed, marks a mistake, and goes along to other lessons and into links", async (t) => {
  const page = await open(t, "learn.html#lesson=teacher&step=1", STILL);
  await page.locator("[name=problem]").selectOption("formula");
  await page.getByLabel("Formula to minimise").fill("1000 + 0x");
  await waitForText(page, "output[name=fitness]", /^1000/);
  await page.getByLabel("Formula to minimise").fill("π + <b>x");
  await waitForText(page, "#mistake mark", "<");
  assert.match(await page.locator("output[name=fitness]").textContent(), /^1000/);
  await page.getByLabel("Formula to minimise").fill("log(x) − 2000");
  await page.getByLabel("Bounds").fill("-1,1;0,3");
  await page.getByRole("link", { name: "6. QILR" }).click();
  await waitForText(page, "h1", "nothing refines");
  await reloadAtRest(page);
  await waitForText(page, "output[name=fitness]", /^−20/);
  assert.equal(await page.getByLabel("Bounds").inputValue(), "-1,1;0,3");
  await followLink(page, "lesson=teacher&step=1&formula=x%2Bz");
  await waitForText(page, "#faults", "formula was left out");
});

test("the lesson on the origin finds that TLBO and GWO lean on it, and that PSO and L-SHADE do not", async (t) => {
  const page = await open(t, "learn.html#lesson=origin&step=1");
  await waitForText(page, "#plain", /moved:.* TLBO.*GWO.*No worse:.*PSO.*L-SHADE/);
});
