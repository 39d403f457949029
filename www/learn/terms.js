// Works out the parts of a move: where each term's gap lies, and the arrows that it makes on the way to the learner.
/** @import {Move} from "../shared/types.js" */
import { MOST_ARROWS, typedTerms } from "./rule-move.js";

/** The stages in which a move is built. At time k, the first k are complete. */
export const STAGES = 4;
/** QILR takes a Den smaller than this for zero, as the optimiser does. */
const LEAST_DEN = 1e-12;

/** How many colours `--term-1`, `--term-2`, … tokens.css has. */
const TERM_COLOURS = 5;

/** The colour of each term, by its name. @type {Record<string, string>} */
export const COLOURS = {
  teacher: "term-1",
  cdg1: "term-2",
  cdg2: "term-3",
  cdg3: "term-4",
  cdg4: "term-5",
  step: "term-1",
  egci1: "term-2",
  egci2: "term-3",
  qilr: "term-1",
  ...Object.fromEntries(
    Array.from({ length: MOST_ARROWS }, (_, k) => [`rule${k + 1}`, `term-${1 + (k % TERM_COLOURS)}`]),
  ),
};

/** @param {number[]} a @param {number[]} b */
export const plus = (a, b) => a.map((x, j) => x + b[j]);
/** @param {number[]} a @param {number[]} b */
export const minus = (a, b) => a.map((x, j) => x - b[j]);
/** @param {number[]} a @param {number[]} b @param {number} share */
export const between = (a, b, share) => a.map((x, j) => x + share * (b[j] - x));

/** @param {Move} move */
export const peerIsBetter = ({ numbers, previousFitness }) => numbers.fPeer < previousFitness;

/** Where the teacher's gap begins: the mean, or twice the mean. @param {Move} move */
export const taughtFrom = ({ vectors, numbers }) => vectors.mean.map((x) => numbers.TF * x);

/** A term's gap, from its tail to its tip. QILR has none, and a rule's term may have none. @param {Move} move @param {string} name @returns {number[][] | undefined} */
export function gapOf(move, name) {
  if (move.phase === "rule") return typedTerms(move).find((term) => term.name === name)?.gap;
  const { best, better, worst, mean, peer, r1, r2 } = move.vectors;
  if (name === "teacher") return [taughtFrom(move), best];
  return {
    cdg1: [move.from, best],
    cdg2: [worst, better],
    cdg3: [r1, mean],
    cdg4: [move.from, r2],
    step: peerIsBetter(move) ? [move.from, peer] : [peer, move.from],
    egci1: [r1, best],
    egci2: [worst, r2],
  }[name];
}

/** The learners that each of CDG's terms brings into the picture. @type {Record<string, string[]>} */
const BROUGHT_IN = { cdg2: ["better", "worst"], cdg3: ["r1"], cdg4: ["r2"] };

/** A move as far as one of its terms, which is then the only one to be built in view. @param {Move} move @param {string} [last] @returns {Move} */
export function partOf(move, last) {
  const count = move.terms.findIndex(({ name }) => name === last) + 1;
  if (!count) return move;
  const unseen = move.terms.slice(count).flatMap(({ name }) => BROUGHT_IN[name] ?? []);
  const vectors = Object.fromEntries(Object.entries(move.vectors).filter(([name]) => !unseen.includes(name)));
  return Object.assign({ ...move, terms: move.terms.slice(0, count), vectors }, { isPartial: true });
}

/** Whether `partOf` has cut a move short. @param {Move} move */
export const isPartial = (move) => "isPartial" in move;

/** The points that the terms join, tip to tail from the learner. @param {Move} move */
export function chain({ from, terms }) {
  const points = [from];
  for (const { vector } of terms) points.push(plus(points[points.length - 1], vector));
  return points;
}

/** How far term k of n is through a stage, from 0 to 1, eased. The terms take turns. @param {number} time @param {number} stage */
export function progress(time, stage, k = 0, n = 1) {
  const share = Math.max(0, Math.min(1, (time - stage) * n - k));
  return share * share * (3 - 2 * share);
}

/**
 * The arrows at a time: each gap as far as it is drawn, and its step as far as that is scaled and slid.
 * @param {Move} move @param {number} time
 * @returns {{name: string, gap?: number[][], step?: number[][]}[]}
 */
export function arrowsAt(move, time) {
  const tails = chain(move);
  const n = move.terms.length;
  return move.terms.map(({ name, vector }, k) => {
    if (isPartial(move) && k < n - 1) return { name, step: [tails[k], tails[k + 1]] };
    const [drawn, scaled, slid] = [0, 1, 2].map((stage) =>
      isPartial(move) ? progress(time, stage) : progress(time, stage, k, n),
    );
    const gap = gapOf(move, name);
    if (!gap && move.phase === "rule") return { name, step: [tails[k], between(tails[k], tails[k + 1], slid)] };
    // A vertex may be any distance off, so QILR's arrow goes where the learner really tries.
    if (!gap) return { name, step: [move.from, between(move.from, move.candidate, progress(time, 3))] };
    const tail = between(gap[0], tails[k], slid);
    const whole = minus(gap[1], gap[0]);
    return {
      name,
      gap: [gap[0], between(gap[0], gap[1], drawn)],
      step: scaled > 0 ? [tail, plus(tail, between(whole, vector, scaled))] : undefined,
    };
  });
}

/** Every point that the construction reaches. Between stages its arrows stay within these. @param {Move} move */
export function extent(move) {
  const arrows = [...arrowsAt(move, 2), ...arrowsAt(move, STAGES)];
  const points = arrows.flatMap(({ gap = [], step = [] }) => [...gap, ...step]);
  if (move.vectors.best) points.push(move.vectors.best);
  points.push(move.candidate);
  if (move.phase === "rule") points.push(...Object.values(move.vectors));
  if (move.numbers.TF === 2) points.push([0, 0]);
  return points;
}

/** Whether QILR found a vertex in coordinate j. Where it did not, it took the teacher's. @param {Move} move @param {number} j */
export const hasVertex = ({ vectors: { num, den } }, j) =>
  Math.abs(den[j]) >= LEAST_DEN && Number.isFinite(num[j] / den[j]);

/** The coordinates in which QILR found no vertex. @param {Move} move */
export const axesWithoutVertex = (move) => ["x", "y"].filter((_, j) => move.phase === "qilr" && !hasVertex(move, j));
