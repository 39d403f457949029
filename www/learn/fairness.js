// The last lesson's figure: three algorithms, once or thirty times, at equal iterations or evaluations.
/** @import {Scene, Solved} from "../shared/types.js" */
import { median } from "d3-array";
import { resolve } from "../../pkg/cstlbo.js";
import { labelOf } from "../shared/boot.js";
import { chart, countTick } from "../shared/chart.js";
import { count, listed } from "../shared/format.js";
import { solveAll } from "../shared/remote.js";

const ALGORITHMS = ["cstlbo", "sboa", "gwo"];
const INSTANCE = { sensors: 12, radius: 9, population: 20, iterations: 150 };

/**
 * @param {number} seed @param {number} runs @param {boolean} byEvaluations @param {AbortSignal} signal
 * @returns {Promise<{scene: Scene, words: string} | undefined>} nothing if it was aborted
 */
export async function fairness(seed, runs, byEvaluations, signal) {
  const evaluations = byEvaluations ? resolve(INSTANCE).evaluations : null;
  /** @type {Solved[][]} */
  const results = ALGORITHMS.map(() => []);
  const jobs = ALGORITHMS.flatMap((algorithm, k) =>
    Array.from({ length: runs }, (_, run) => ({
      k,
      run,
      settings: { ...INSTANCE, algorithm, evaluations, seed: (seed + run) % 2 ** 32 },
    })),
  );
  await solveAll(jobs, ({ k, run }, solved) => (results[k][run] = solved), signal);
  if (signal.aborted) return;

  const names = ALGORITHMS.map(labelOf);
  const wins = results.map(
    (own) => own.filter(({ fitness }, run) => results.every((other) => fitness <= other[run].fitness)).length,
  );
  const spent = listed(results.map(([{ evaluations }], k) => `${names[k]} ${count(evaluations)}`));
  const outcome =
    runs === 1
      ? `In this one run ${names[wins.indexOf(1)]} ends lowest.`
      : `Of ${runs} runs, the lowest was ${listed(wins.map((won, k) => `${names[k]} in ${won}`))}.`;
  const axis = byEvaluations ? "evaluations" : "iteration";
  return {
    words: `Evaluations in a run: ${spent}. ${outcome}`,
    scene(sheet) {
      const across = {
        label: byEvaluations ? "Evaluations" : "Iteration",
        values: [0, ...results[0][0].curve[axis]],
        format: countTick,
      };
      const keys = ALGORITHMS.map((name, k) => ({ label: names[k], stroke: sheet.colour(name) }));
      const { shapes, path } = chart(
        sheet,
        across,
        {
          label: runs > 1 ? "Fitness, with medians" : "Fitness",
          values: results.flat().flatMap(({ curve }) => curve.best),
          pad: 0.04,
        },
        keys,
      );
      const faint = results.flatMap((own, k) =>
        own.map(({ curve }) => ({ d: path(curve[axis], curve.best), stroke: keys[k].stroke, alpha: 0.16 })),
      );
      const bold = results.map((own, k) => {
        const x = own[0].curve[axis];
        return {
          d: path(
            x,
            x.map((_, i) => median(own, ({ curve }) => curve.best[i]) ?? NaN),
          ),
          stroke: keys[k].stroke,
          width: 3,
        };
      });
      return [...shapes, ...faint, ...bold];
    },
  };
}
