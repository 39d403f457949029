import assert from "node:assert/strict";
import { test } from "node:test";
import init, { Run } from "cstlbo";
import {
  PHONE,
  button,
  downloaded,
  open,
  readout,
  unfold,
  waitForAddress,
  waitForReadout,
  waitForText,
} from "./harness.js";

await init();
const plain = (page) => page.locator("#plain").textContent();

test("each move is shown as the optimiser made it; Back and the address return to it", async (t) => {
  const page = await open(t, "learn.html#lesson=guidance&algorithm=cstlbo&seed=5&at=2&move=1");
  const run = new Run({ problem: "ripples", population: 10, seed: 5, iterations: 60 });
  run.step(2);
  const seen = [];
  for (const phase of ["Teacher phase", "Learner phase", "QILR"]) {
    const move = run.explain();
    await waitForText(page, "#plain", new RegExp(`^${phase}.*${move.accepted ? "kept" : "dropped"}\\.$`));
    const rows = await page.locator("#equation > div > span").allTextContents();
    const shown = rows.map((row) => row.replaceAll("−", "-").slice(1, -1).split(", ").map(Number));
    const vectors = [move.from, ...move.terms.map(({ vector }) => vector), move.candidate];
    assert.deepEqual(
      shown,
      vectors.map((vector) => vector.map((x) => Number(x.toPrecision(3)))),
    );
    assert.equal(await page.locator("#parabolas").isVisible(), phase === "QILR");
    seen.push(await plain(page));
    await page.keyboard.press("ArrowRight");
  }
  await button(page, "Back").click();
  await button(page, "Back").click();
  await waitForAddress(page, "at=2.*move=2&");
  await page.reload();
  await waitForText(page, "#plain", seen[1]);
});

test("where QILR finds no vertex, the lesson says so; its picture holds the parabolas", async (t) => {
  const page = await open(t, "learn.html#lesson=qilr&at=30&move=9");
  await waitForText(page, "#plain", "takes the teacher's x and y");
  await unfold(page, "Share, embed");
  assert.match(String(await downloaded(page, "Figure as SVG")), /learner 3.*Fitness along x.*Fitness along y/s);
});

test("every general algorithm runs on the landscapes, by touch", async (t) => {
  const page = await open(t, "learn.html#lesson=sensors", PHONE);
  await waitForReadout(page, "iteration", 0);
  const values = (name) =>
    page.locator(`[name=${name}] option`).evaluateAll((options) => options.map(({ value }) => value));
  const [algorithms, problems] = [await values("algorithm"), await values("problem")];
  assert.deepEqual([algorithms.length, problems.length], [15, 29]);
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

test("the last lesson's runs differ in cost and in winner, as it says", async (t) => {
  const page = await open(t, "learn.html#lesson=fairness&runs=30");
  await waitForText(page, "#plain", "CSTLBO 9,020, SBOA 6,020 and GWO 3,000");
  assert.ok((await plain(page)).match(/ in [1-9]/g).length >= 2);
  await page.getByRole("radio", { name: "Evaluations" }).check();
  await waitForText(page, "#plain", "CSTLBO 9,020, SBOA 9,020 and GWO 9,020");
});

test("what the other lessons tell the student to find is there", () => {
  const moves = (settings, count) => {
    const run = new Run({ population: 10, seed: 1, iterations: 60, ...settings });
    return Array.from({ length: count }, () => run.explain());
  };
  const peers = moves({ problem: "valley", algorithm: "tlbo" }, 220).filter(({ phase }) => phase === "learner");
  assert.equal(new Set(peers.slice(0, 10).map((move) => move.numbers.fPeer < move.previousFitness)).size, 2);
  const travel = (some) => some.reduce((sum, { terms }) => sum + Math.hypot(...terms[0].vector), 0);
  assert.ok(travel(peers.slice(-10)) < travel(peers.slice(0, 10)) / 2);
  const guided = moves({ problem: "ripples", algorithm: "tlbo-cdg-egci", seed: 528 }, 20);
  const factors = guided
    .filter(({ phase }) => phase === "teacher")
    .sort((a, b) => a.previousFitness - b.previousFitness)
    .map(({ numbers }) => numbers.SF);
  assert.ok(factors.every((factor, k) => factor > (factors[k - 1] ?? 0)) && factors.at(-1) === 1);
  const opensDown = ({
    from: [i],
    vectors: {
      p: [p],
      q: [q],
    },
    numbers: f,
  }) => ((f.fQ - f.fP) / (q - p) - (f.fP - f.fBest) / (p - i)) / (q - i) < 0;
  assert.ok(
    moves({ problem: "bowl" }, 30)
      .filter(({ phase }) => phase === "qilr")
      .some(opensDown),
  );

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
