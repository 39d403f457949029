// What the lessons say, and the answers to their questions, against runs of the library.
import assert from "node:assert/strict";
import { test } from "node:test";
import { median } from "d3-array";
import { COURSE } from "../../www/learn/lessons.js";
import { button, open, readout, unfold, waitForText } from "./harness.js";
import { STILL, moves, opening, plain, solved, stepOf } from "./lessons.js";
import { followLink, holdAnswers, releaseAnswers } from "./timing.js";

const distance = (a, b) => Math.hypot(...a.map((x, j) => x - b[j]));
const fromOptimum = (point) => distance(point, [1.5, 1]);
const away = (move) => move.numbers.fPeer > move.previousFitness;
const fitnessesOf = (runs, settings, first) =>
  Array.from({ length: runs }, (_, k) => solved({ ...settings, seed: first + k }).fitness);
const thirty = (settings, first) => fitnessesOf(30, settings, first);
/** Of 900 pairs of runs, chance lets one side win 450 ± 68. */
const CLEAR_WIN = 450 + 2 * 68;
/** Of 100 pairs, it is 50 ± 13.2. */
const CLEAR_WIN_OF_TEN = 50 + 2 * 13.2;
const pairsWon = (own, others) => own.flatMap((fitness) => others.filter((other) => fitness < other)).length;
const partsOf = ({ coverage, movement, redundancy }) => [
  (1 - coverage) / 2,
  movement / Math.hypot(50, 50) / 4,
  redundancy / 4,
];
const sensorsMoved = ({ from, candidate }) =>
  from.slice(0, 40).filter((x, i) => x !== candidate[i] || from[40 + i] !== candidate[40 + i]).length;

test("what the lessons tell the student to find is there", () => {
  assert.deepEqual(
    ["1", "2"].map((step) => opening("teacher", step).numbers.TF),
    [1, 2],
  );
  assert.deepEqual(
    ["1", "2"].map((step) => away(opening("learner", step))),
    [false, true],
  );
  const wasted = opening("egci", "1");
  assert.ok(away(wasted) && !wasted.accepted && fromOptimum(wasted.candidate) > fromOptimum(wasted.from));
  const { best, worst, r1, r2 } = opening("egci", "2").vectors;
  assert.ok(fromOptimum(best) < fromOptimum(r1) && fromOptimum(r2) < fromOptimum(worst));
  const late = moves(stepOf("qilr", "1").settings, 200, 6);
  assert.ok(late.filter(({ accepted }) => !accepted).length > 80);

  /** Whether the parabola through the three points has a negative second divided difference in coordinate j. */
  function opensDown({ from, vectors: { p, q }, numbers: { fBest, fP, fQ } }, j) {
    const firstSlope = (fP - fBest) / (p[j] - from[j]);
    const secondSlope = (fQ - fP) / (q[j] - p[j]);
    return (secondSlope - firstSlope) / (q[j] - from[j]) < 0;
  }
  const success = opening("qilr", "2");
  const oddity = opening("qilr", "3");
  assert.equal(success.previousFitness, success.numbers.fBest);
  assert.ok(success.accepted && !opensDown(success, 0) && !opensDown(success, 1));
  assert.ok(!oddity.accepted && opensDown(oddity, 0));
});

test("one teacher move shifts all forty sensors", () => {
  const move = opening("forty", "move");
  assert.deepEqual([move.phase, sensorsMoved(move), move.accepted], ["teacher", 40, true]);
});

test("CSTLBO wins the first run of the fair tests, and SBOA does best in thirty", () => {
  const algorithms = ["cstlbo", "sboa", "gwo"];
  const field = { sensors: 12, radius: 9, population: 20 };
  const winner = (fitnesses) => algorithms[fitnesses.indexOf(Math.min(...fitnesses))];
  const single = algorithms.map((algorithm) => solved({ ...field, algorithm, iterations: 150, seed: 1 }).fitness);
  const medians = algorithms.map((algorithm) => median(thirty({ ...field, algorithm, evaluations: 9020 }, 1)));
  assert.deepEqual([winner(single), winner(medians)], ["cstlbo", "sboa"]);
});

test("re-matching saves only movement, and annealing saves the other two parts", () => {
  const saved = { movement: [], fitness: [] };
  for (let seed = 1; seed <= 5; seed++) {
    const results = [{}, { rematch: true }, { algorithm: "anneal" }].map((more) => solved({ seed, ...more }));
    const [paper, rematched, annealed] = results.map(partsOf);
    assert.equal(Math.max(...paper), paper[1]);
    assert.deepEqual([rematched[0], rematched[2]], [paper[0], paper[2]]);
    saved.movement.push(1 - rematched[1] / paper[1]);
    saved.fitness.push(1 - results[1].fitness / results[0].fitness);
    assert.ok(annealed[0] < rematched[0] / 2 && annealed[2] < rematched[2] / 2);
    assert.ok(Math.abs(annealed[1] / rematched[1] - 1) < 0.3);
    assert.equal(results[2].evaluations, results[0].evaluations);
  }
  assert.ok(Math.abs(median(saved.movement) - 0.7) < 0.05 && Math.abs(median(saved.fitness) - 0.4) < 0.05);
});

test("the rule of one term stops short of the optimum, and the suggested term cures that", () => {
  const { settings } = stepOf("rule", "write");
  const [short, cured] = ["", " + 0.5*(A - B)"].map((term) =>
    thirty({ ...settings, rule: settings.rule + term, population: 10, evaluations: 400 }, settings.seed),
  );
  assert.ok(median(short) > 1e-3 && median(cured) < 1e-9 && pairsWon(cured, short) > CLEAR_WIN);
});

/**
 * For each question: whether each of its options is true of the run, and words that the page must then show of the same run.
 * Those that are about a move are given that move.
 */
const JUDGES = {
  sensors({ settings }) {
    const { x } = solved({ ...settings, sensors: 14, radius: 7.5, population: 10, iterations: 60 });
    const [start] = solved({ sensors: 14, seed: settings.seed, iterations: 0 }).start;
    const stays = distance(x, start) < 1e-3;
    return { truths: [!stays, stays, distance(x, [25, 25]) < 2], words: "after iteration 60" };
  },
  forty({ settings, move: number }, move) {
    assert.ok(move.fitness > move.previousFitness && sensorsMoved(move) === 40);
    const next = moves(settings, number + 1).at(-1);
    const stayed = sensorsMoved({ from: move.from, candidate: next.from });
    return { truths: [stayed === 40, stayed > 0 && stayed < 40, stayed === 0] };
  },
  teacher(_, { from, candidate, numbers }) {
    assert.equal(numbers.TF, 2);
    const gain = Math.hypot(...from) - Math.hypot(...candidate);
    const spread = fromOptimum(from);
    return { truths: [fromOptimum(candidate) < spread, gain > spread, gain < -spread] };
  },
  learner(_, { from, candidate, vectors: { peer }, accepted }) {
    const nears = distance(candidate, peer) < distance(from, peer);
    return { truths: [nears, !nears && accepted, !nears && !accepted] };
  },
  cdg: (_, { terms }) => ({ truths: terms.slice(1).map(({ vector }) => Math.hypot(...vector) === 0) }),
  egci(_, { from, candidate, vectors: { peer } }) {
    const ratio = distance(from, candidate) / distance(from, peer);
    return { truths: [ratio < 0.8, ratio >= 0.8 && ratio < 1.5, ratio > 3] };
  },
  qilr(_, { candidate, previousFitness, numbers }) {
    assert.equal(previousFitness, numbers.fBest);
    return { truths: [fromOptimum(candidate) < 1e-6, fromOptimum(candidate) > 0.5] };
  },
  fairness({ settings: { seed } }) {
    const field = { sensors: 12, radius: 9, population: 20, evaluations: 9020 };
    const [gwo, ...others] = ["gwo", "cstlbo", "sboa"].map((algorithm) => thirty({ ...field, algorithm }, seed));
    const won = gwo.map((fitness, k) => others.every((other) => fitness <= other[k]));
    assert.ok(won[0]);
    const wins = won.filter(Boolean).length;
    return { truths: [wins < 15, wins >= 15 && wins <= 25, wins > 25], words: `GWO wins ${wins}.` };
  },
  origin({ settings: { seed }, choices }) {
    const [centred, moved] = [0, Number(choices.shift)].map((shift) => {
      const bowl = { formula: `sum(i=1..n, (x[i] - ${shift})^2)`, bounds: [shift - 83, shift + 117], dimension: 10 };
      return median(thirty({ ...bowl, algorithm: "tlbo", population: 20, evaluations: 2000 }, seed));
    });
    const ratio = moved / centred;
    return { truths: [ratio < 1.5, ratio >= 1.5 && ratio < 3, ratio > 100], words: /worse for[^.]* TLBO/ };
  },
  whole(_, move) {
    const moved = sensorsMoved(move);
    return { truths: [moved === 40, moved > 1 && moved < 40, moved === 1] };
  },
  better({ settings: { seed } }) {
    const [before, after] = [false, true].map((rematch) => solved({ algorithm: "anneal", seed, rematch }).fitness);
    const saved = 1 - after / before;
    return { truths: [saved > 0.4, saved > 0.15 && saved <= 0.4, saved < 0.02], words: `stays at ${after.toFixed(3)}` };
  },
  rule({ settings: { seed }, evaluations }) {
    const pairsWonAt = (evaluations, runs) => {
      const [de, cstlbo] = ["de", "cstlbo"].map((algorithm) => fitnessesOf(runs, { algorithm, evaluations }, seed));
      return pairsWon(de, cstlbo);
    };
    assert.ok(pairsWonAt(90_030, 10) > CLEAR_WIN_OF_TEN);
    const won = pairsWonAt(evaluations, 30);
    return {
      truths: [won > CLEAR_WIN, won <= CLEAR_WIN && won >= 900 - CLEAR_WIN, won < 900 - CLEAR_WIN],
      words: "DE is worse than CSTLBO",
    };
  },
};

test("the printed sheet links to every question, whose answer is hidden until asked for and is true of its figure", async (t) => {
  const page = await open(t, "learn.html", STILL);
  await page.evaluate(() => void (globalThis.print = () => {}));
  await unfold(page, "Print the questions");
  await button(page, "Print the sheet").click();
  await page.emulateMedia({ media: "print" });
  assert.ok(await page.locator("main").isHidden());
  const links = await page.locator("#sheet-questions a:visible").allTextContents();
  const answers = await page.locator("#sheet-answers b:visible").allTextContents();
  assert.equal(links.length, Object.keys(COURSE).length);
  await page.emulateMedia({ media: "screen" });

  for (const [k, [lesson, { steps }]] of Object.entries(COURSE).entries()) {
    const step = steps.at(-1);
    const move = step.move && opening(lesson, step.id);
    const { truths, words } = JUDGES[lesson](step, move);
    assert.equal(truths.filter(Boolean).length, 1, lesson);
    const right = truths.indexOf(true);
    assert.ok(answers[k].startsWith(`${"ABCD"[right]}: `), lesson);
    assert.ok(links[k].endsWith(`seed=${step.settings.seed}`));

    await holdAnswers(page, /"solve"/);
    await followLink(page, new URL(links[k]).hash);
    await waitForText(page, "#ask", step.question.ask);
    assert.doesNotMatch(await page.locator(".panel").innerText(), /kept|dropped|the answer is|That is right/i);
    await page.locator("#options button").nth(right).click();
    await waitForText(page, "#answer", "That is right.");
    await releaseAnswers(page);
    if (move) {
      assert.ok((await plain(page)).includes(`The new fitness, ${move.fitness.toPrecision(4)},`), lesson);
      assert.equal(await readout(page, "iteration"), String(move.iteration));
    } else await waitForText(page, "#plain", words);
    assert.equal(await page.locator(".notice, .handle:visible").count(), 0);
  }
});
