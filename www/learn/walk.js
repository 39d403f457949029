// A run on a two-dimensional landscape, at any move. Going back replays it, which takes no time at this size.
/** @import {Given, Move} from "../shared/types.js" */
import { Run } from "../../pkg/cstlbo.js";

/**
 * @typedef {object} Class
 * @property {number[][]} x
 * @property {number[]} f
 * @property {number[]} best
 * @property {number} bestFitness
 * @property {number} evaluations
 * @property {number[]} lower
 * @property {number[]} upper
 * @property {number[] | null} optimum
 *
 * @typedef {object} Moment
 * @property {number} iteration how many are complete
 * @property {Class} opening the class as this iteration began
 * @property {Class} now the class before `move` takes effect
 * @property {number[][][]} trails each learner's last few positions
 * @property {Move} [move]
 */

export const ITERATIONS = 60;
const TRAIL = 3;

/** How many moves a learner makes in an iteration; 0 outside the TLBO family. @param {string} algorithm */
export const movesEach = (algorithm) => (!algorithm.includes("tlbo") ? 0 : /cstlbo|qilr/.test(algorithm) ? 3 : 2);

/** The moment after so many iterations and so many moves of the next. @param {Given} settings @param {number} iteration @param {number} moves @returns {Moment} */
export function visit(settings, iteration, moves) {
  const run = new Run(settings);
  run.step(Math.max(0, iteration - TRAIL));
  /** @type {Class[]} */
  const classes = [run.class()];
  while (classes.length <= Math.min(iteration, TRAIL)) {
    run.step(1);
    classes.push(run.class());
  }
  /** @type {Move[]} */
  const made = Array.from({ length: moves }, () => run.explain());
  run.free();

  const [opening, move] = [classes[classes.length - 1], made.pop()];
  const now = structuredClone(opening);
  // L-SHADE renumbers its members as it shrinks, so a trail reaches back only while the size is the same.
  const trails = now.x.map((_, i) => classes.filter(({ x }) => x.length === now.x.length).map(({ x }) => x[i]));
  for (const { learner, candidate, fitness } of made.filter(({ accepted }) => accepted)) {
    [now.x[learner], now.f[learner]] = [candidate, fitness];
    trails[learner].push(candidate);
  }
  now.evaluations += moves;
  now.bestFitness = Math.min(now.bestFitness, ...now.f, move?.fitness ?? Infinity);
  return { iteration, opening, now, trails, move };
}

/** The points that a move's arrows join, tip to tail from the learner. @param {Move} move */
export function chain({ from, terms }) {
  const points = [from];
  for (const { vector } of terms) points.push(points[points.length - 1].map((x, j) => x + vector[j]));
  return points;
}

/** Whether QILR found a vertex in coordinate j. Where it did not, it took the teacher's. @param {Move} move @param {number} j */
export const hasVertex = ({ vectors: { num, den } }, j) =>
  Math.abs(den[j]) >= 1e-12 && Number.isFinite(num[j] / den[j]);
