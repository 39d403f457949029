// Makes the figure of the lesson on fair tests: three algorithms, run once or thirty times, with equal budgets.
/** @import {Scene, Solved} from "../shared/types.js" */
/** @import {ShowChart} from "./runs.js" */
import { median } from "d3-array";
import { resolve } from "../../pkg/cstlbo.js";
import { labelOf } from "../shared/catalogue.js";
import { chart, countTick } from "../shared/chart.js";
import { describeSettings } from "../shared/describe.js";
import { count, counted, listed } from "../shared/format.js";
import { solveAll } from "../shared/remote.js";
import { rankSum, seedOfRun } from "./runs.js";

const ALGORITHMS = ["cstlbo", "sboa", "gwo"];
const INSTANCE = { sensors: 12, radius: 9, population: 20, iterations: 150 };

/** Every run's curve, faintly, and each algorithm's median. @param {Solved[][]} results by algorithm and run @param {boolean} byEvaluations @returns {Scene} */
const scene = (results, byEvaluations) => (sheet) => {
  const axis = byEvaluations ? "evaluations" : "iteration";
  const across = {
    label: byEvaluations ? "Evaluations" : "Iteration",
    values: [0, ...results[0][0].curve[axis]],
    format: countTick,
  };
  const up = {
    label: results[0].length > 1 ? "Fitness, with medians" : "Fitness",
    values: results.flat().flatMap(({ curve }) => curve.best),
    pad: 0.04,
  };
  const keys = ALGORITHMS.map((name) => ({ label: labelOf(name), stroke: sheet.colour(name) }));
  const { shapes, path } = chart(sheet, across, up, keys);
  const faint = results.flatMap((runs, k) =>
    runs.map(({ curve }) => ({ d: path(curve[axis], curve.best), stroke: keys[k].stroke, alpha: 0.16 })),
  );
  const bold = results.map((runs, k) => {
    const x = runs[0].curve[axis];
    const medians = x.map((_, i) => median(runs, ({ curve }) => curve.best[i]) ?? NaN);
    return { d: path(x, medians), stroke: keys[k].stroke, width: 3 };
  });
  return [...shapes, ...faint, ...bold];
};

/** How CSTLBO stands against each of the others. @param {Solved[][]} results */
function conclusion(results) {
  const [own, ...others] = results.map((runs) => runs.map(({ fitness }) => fitness));
  const phrases = { win: "better than", tie: "not clearly different from", loss: "worse than" };
  const clauses = others.map((other, k) => `${phrases[rankSum(own, other).verdict]} ${labelOf(ALGORITHMS[k + 1])}`);
  return `By the rank-sum test, CSTLBO is ${listed(clauses)}.`;
}

/**
 * @param {{seed: number, runs: number, byEvaluations: boolean}} test @param {AbortSignal} signal
 * @param {ShowChart} show
 */
export async function runFairness({ seed, runs, byEvaluations }, signal, show) {
  const evaluations = byEvaluations ? resolve(INSTANCE).evaluations : null;
  const notes = [
    `Settings: ${describeSettings(resolve({ ...INSTANCE, evaluations }).settings)}; ${counted(runs, "run")} each, from seed ${seed}.`,
  ];
  show({ scene: () => [], words: "Running…", notes });
  /** @type {Solved[][]} */
  const results = ALGORITHMS.map(() => []);
  const jobs = ALGORITHMS.flatMap((algorithm, k) =>
    Array.from({ length: runs }, (_, run) => ({
      k,
      run,
      settings: { ...INSTANCE, algorithm, evaluations, seed: seedOfRun(seed, run) },
    })),
  );
  await solveAll(jobs, ({ k, run }, solved) => (results[k][run] = solved), signal);
  if (signal.aborted) return;

  const names = ALGORITHMS.map(labelOf);
  const wins = results.map(
    (own) => own.filter(({ fitness }, run) => results.every((other) => fitness <= other[run].fitness)).length,
  );
  const spent = listed(results.map(([{ evaluations }], k) => `${count(evaluations)} for ${names[k]}`));
  const outcome =
    runs === 1
      ? `${names[wins.indexOf(1)]} wins this one run.`
      : `Of ${runs} runs, ${listed(wins.map((won, k) => `${names[k]} wins ${won}`))}. ${conclusion(results)}`;
  show({ scene: scene(results, byEvaluations), words: `${outcome} The evaluations in a run are ${spent}.`, notes });
}
