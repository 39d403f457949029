// Holds what the lessons' charts of many runs have in common.
/** @import {Scene} from "../shared/types.js" */
import { report } from "../../pkg/cstlbo.js";

/**
 * @typedef {{scene: Scene, words: string, notes: string[]}} Chart a picture, its finding in words, and how it was made
 * @typedef {(chart: Chart) => void} ShowChart
 */

const GOLDEN_SHARE = 0.618;

/** Runs take the seeds from the first one up, and a seed has 32 bits. @param {number} first @param {number} run */
export const seedOfRun = (first, run) => (first + run) % 2 ** 32;

/** A number from 0 to 1 that keeps a run's dot apart from the others. Steps of the golden ratio spread them evenly. @param {number} run */
export const jitter = (run) => (run * GOLDEN_SHARE) % 1;

/** The rank-sum test of two lists of fitnesses. Its verdict is that of the first list. @param {number[]} first @param {number[]} second */
export function rankSum(first, second) {
  const records = Object.entries({ first, second }).flatMap(([algorithm, values]) =>
    values.map((fitness, run) => ({ problem: "", dimension: 0, algorithm, run, fitness })),
  );
  return report(records, {}).rankSum[0];
}
