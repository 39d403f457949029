// Makes the figure of the lesson on the origin: a bowl is solved with its lowest point at the origin, and elsewhere.
/** @import {Scene, Shape} from "../shared/types.js" */
/** @import {ShowChart} from "./runs.js" */
import { median } from "d3-array";
import { labelOf } from "../shared/catalogue.js";
import { chart } from "../shared/chart.js";
import { count, listed } from "../shared/format.js";
import { solveAll } from "../shared/remote.js";
import { circle } from "../shared/shapes.js";
import { jitter, rankSum, seedOfRun } from "./runs.js";

const ALGORITHMS = ["cstlbo", "tlbo", "pso", "gwo", "vppso", "sboa", "sslo", "gja", "lshade"];
const RUNS = 30;
const BUDGET = { dimension: 10, population: 20, evaluations: 2000 };
/** Nine algorithms are tested at once, so a difference must be clearer than usual. */
const SIGNIFICANCE = 0.05 / ALGORITHMS.length;

/** The box moves with the bowl, so that nothing changes but where the origin is. The bowl is off the box's centre, which some algorithms also favour. @param {number} shift */
const bowlAt = (shift) => ({ formula: `sum(i=1..n, (x[i] - ${shift})^2)`, bounds: [shift - 83, shift + 117] });

/** @param {number[][][]} values by algorithm, side and run @returns {Scene} */
const scene = (values) => (sheet) => {
  const keys = [
    { label: "at the origin", stroke: sheet.colour("accent") },
    { label: "moved", stroke: sheet.colour("term-1") },
  ];
  const up = { label: "", values: [-0.6, ALGORITHMS.length - 0.4], names: ALGORITHMS.map(labelOf).reverse() };
  const across = { label: "Final value (← better)", values: values.flat(2), log: true, pad: 0.03 };
  const { shapes, box, X, Y } = chart(sheet, across, up, keys);
  const lane = box.height / ALGORITHMS.length;
  /** @type {Shape[]} */
  const dots = values.flatMap((sides, k) =>
    sides.map((results, side) => {
      const middle = Y(ALGORITHMS.length - 1 - k);
      const circles = results.map((value, run) => {
        const y = middle + lane * (0.34 * side - 0.28 + 0.22 * jitter(run));
        return circle(X(value), y, 0.2 * sheet.em);
      });
      return { d: circles.join(""), fill: keys[side].stroke, alpha: 0.7 };
    }),
  );
  return [...shapes, ...dots];
};

/** Whether the results at the origin are significantly better. @param {number[][]} sides */
function favoursOrigin([atOrigin, moved]) {
  return rankSum(atOrigin, moved).p < SIGNIFICANCE && Number(median(atOrigin)) < Number(median(moved));
}

/**
 * @param {{shift: number, seed: number}} test @param {AbortSignal} signal
 * @param {ShowChart} show
 */
export async function runOrigin({ shift, seed }, signal, show) {
  const notes = [
    `A bowl in ${BUDGET.dimension} dimensions and its box, 200 wide, both moved by ${shift} in every coordinate: ${RUNS} runs each from seed ${seed}, of ${count(BUDGET.evaluations)} evaluations. Verdicts are by the rank-sum test, with Bonferroni's correction.`,
  ];
  show({ scene: () => [], words: "Running…", notes });
  /** @type {number[][][]} */
  const values = ALGORITHMS.map(() => [[], []]);
  const jobs = ALGORITHMS.flatMap((algorithm, k) =>
    Array.from({ length: 2 * RUNS }, (_, job) => {
      const side = job % 2;
      const run = Math.floor(job / 2);
      return {
        results: values[k][side],
        run,
        settings: { ...bowlAt(side * shift), ...BUDGET, algorithm, seed: seedOfRun(seed, run) },
      };
    }),
  );
  await solveAll(jobs, ({ results, run }, { fitness }) => (results[run] = fitness), signal);
  if (signal.aborted) return;
  const worse = ALGORITHMS.filter((_, k) => favoursOrigin(values[k]));
  const others = ALGORITHMS.filter((name) => !worse.includes(name));
  const list = (/** @type {string[]} */ names) => listed(names.map(labelOf)) || "none of them";
  const words = `Moving the bowl makes the results clearly worse for ${list(worse)}. It does no clear harm to ${list(others)}.`;
  show({ scene: scene(values), notes, words });
}
