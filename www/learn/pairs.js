// Runs two algorithms many times on the same seeds, judges them by the rank-sum test, and draws their runs as dots.
/** @import {Given, Shape, Sheet, Solved} from "../shared/types.js" */
import { median } from "d3-array";
import { brief } from "../shared/format.js";
import { solveAll } from "../shared/remote.js";
import { circle, segment } from "../shared/shapes.js";
import { jitter, rankSum, seedOfRun } from "./runs.js";

export const RUNS = 30;
const VERDICT_COLOURS = { win: "kept", tie: "muted", loss: "fault" };
/** On a log scale anything smaller counts as this. */
const LOG_FLOOR = 1e-20;
/** How many finished runs are kept, so that a side which has not changed need not run again. */
const MOST_KEPT = 600;
/** A short run takes less time than a picture of it, so progress is drawn at most once in this long. */
const PROGRESS_MS = 100;

/**
 * @typedef {keyof typeof VERDICT_COLOURS} Verdict that of the first side
 * @typedef {{label: string, colour: string, settings: Given}} Side
 * @typedef {{name: string, sides: Side[], results: Solved[][], verdict?: Verdict}} Pair `results` is by side and run
 */

/** Finished runs, by their settings. @type {Map<string, Solved>} */
const kept = new Map();

/** @param {string} name the problem's @param {Given} problem @param {Side[]} sides @returns {Pair} */
export const pairOn = (name, problem, sides) => ({
  name,
  sides: sides.map((side) => ({ ...side, settings: { ...problem, ...side.settings } })),
  results: [[], []],
});

/** The fitnesses of each side. `flatMap` skips the places of runs that have not ended. @param {Pair} pair */
export const fitnessesOf = ({ results }) => results.map((runs) => runs.flatMap(({ fitness }) => fitness));

/** @param {Sheet} sheet @returns {Shape} */
export const pairsKey = ({ em, colour }) => ({
  text: "← better. A dot is a run; a bar is the median.",
  x: 2,
  y: 0.8 * em,
  fill: colour("muted"),
});

/**
 * @param {Sheet} sheet @param {Pair} pair
 * @param {{top: number, lane: number, verdicts: Record<Verdict, string>}} look `lane` is the height of one side's dots
 * @returns {Shape[]}
 */
export function pairShapes({ width, em, colour }, pair, { top, lane, verdicts }) {
  const { name, sides, verdict } = pair;
  const values = fitnessesOf(pair);
  const finished = values.flat();
  const ink = colour("ink");
  const muted = colour("muted");
  const title = top + 0.9 * em;
  const tone = colour(verdict ? VERDICT_COLOURS[verdict] : "muted");
  const state = verdict ? verdicts[verdict] : `${finished.length} of ${2 * RUNS} runs…`;
  /** @type {Shape[]} */
  const shapes = [
    { d: segment(0, top, width, top), stroke: colour("line") },
    { text: name.replace(/^(?:the )?(.)/, (_, first) => first.toUpperCase()), x: 2, y: title, bold: true, fill: ink },
    { text: state, x: width - 2, y: title, align: "end", bold: true, fill: tone },
  ];
  if (values.some((own) => !own.length) || !finished.every(Number.isFinite)) return shapes;
  const least = Math.min(...finished);
  const most = Math.max(...finished);
  const log = sides[0].settings.problem !== "wsn" && least >= 0;
  const position = (/** @type {number} */ value) => (log ? Math.log10(Math.max(value, LOG_FLOOR)) : value);
  const left = Math.max(5, ...sides.map(({ label }) => 0.65 * label.length)) * em;
  const right = width - 0.6 * em;
  const X = (/** @type {number} */ value) =>
    left + ((right - left) * (position(value) - position(least))) / (position(most) - position(least) || 1);
  values.forEach((own, k) => {
    const y = top + 1.6 * em + (k + 0.5) * lane;
    const fill = colour(sides[k].colour);
    const middle = X(median(own) ?? least);
    const dots = own.map((value, run) => circle(X(value), y + 0.6 * lane * (jitter(run) - 0.5), 0.22 * em));
    shapes.push(
      { text: sides[k].label, x: 2, y, fill },
      { d: dots.join(""), fill, alpha: 0.65 },
      { d: segment(middle, y - 0.48 * lane, middle, y + 0.48 * lane), stroke: ink, width: 2.5 },
    );
  });
  const y = top + 2.2 * em + 2 * lane;
  return [
    ...shapes,
    { text: brief(least, 2), x: left, y, fill: muted },
    { text: log ? "log scale" : "", x: (left + right) / 2, y, align: "middle", fill: muted },
    { text: brief(most, 2), x: right, y, align: "end", fill: muted },
  ];
}

/** Fills in the pairs' results and verdicts. @param {Pair[]} pairs @param {number} seed the first @param {AbortSignal} signal @param {() => void} update called at once, at each verdict, and now and then between */
export async function runPairs(pairs, seed, signal, update) {
  const jobs = pairs.flatMap((pair) =>
    Array.from({ length: 2 * RUNS }, (_, job) => {
      const side = job % 2;
      const run = Math.floor(job / 2);
      const settings = { ...pair.sides[side].settings, seed: seedOfRun(seed, run) };
      return { pair, side, run, settings, key: JSON.stringify(settings) };
    }),
  );
  /** @param {(typeof jobs)[number]} job @param {Solved} solved */
  function enter({ pair, side, run }, solved) {
    pair.results[side][run] = solved;
    const [first, second] = fitnessesOf(pair);
    if (first.length + second.length === 2 * RUNS) pair.verdict = rankSum(first, second).verdict;
  }
  if (kept.size > MOST_KEPT) kept.clear();
  for (const job of jobs) {
    const solved = kept.get(job.key);
    if (solved) enter(job, solved);
  }
  update();
  let updatedAt = performance.now();
  await solveAll(
    jobs.filter(({ key }) => !kept.has(key)),
    (job, solved) => {
      kept.set(job.key, solved);
      enter(job, solved);
      const isDue = job.pair.verdict || performance.now() - updatedAt >= PROGRESS_MS;
      if (signal.aborted || !isDue) return;
      update();
      updatedAt = performance.now();
    },
    signal,
  );
}
