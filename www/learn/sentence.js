// Describes a moment in plain words. A move's sentence has one clause for each stage of its construction.
/** @import {Moment, Move} from "../shared/types.js" */
import { labelOf } from "../shared/catalogue.js";
import { counted, figure } from "../shared/format.js";
import { axesWithoutVertex, isClipped } from "./equation.js";
import { openingDown } from "./parabola.js";
import { peerIsBetter } from "./terms.js";

/** @param {Move} move */
function verdict(move) {
  const { accepted, fitness, previousFitness } = move;
  // Two values that differ get enough digits to show it.
  let digits = 4;
  while (digits < 15 && fitness !== previousFitness && figure(fitness, digits) === figure(previousFitness, digits))
    digits++;
  const after = figure(fitness, digits);
  const before = figure(previousFitness, digits);
  const edge = isClipped(move) ? "Held at the edge, its fitness" : "Fitness";
  return `${edge} ${after} ${accepted ? "beats" : "does not beat"} ${before}, so the try is ${accepted ? "kept" : "dropped"}.`;
}

/** @param {Move} move */
function refinement(move) {
  const down = openingDown(move).map((j) => "xy"[j]);
  const jump = down.length
    ? `and jumps to each vertex, though in ${down.join(" and ")} that is the top.`
    : "and jumps to each one's lowest point.";
  const none = `but Den is too small to give a vertex, so it takes the teacher's ${axesWithoutVertex(move).join(" and ")}.`;
  return [
    `QILR: learner ${move.learner + 1} picks classmates p and q,`,
    "fits a parabola in x and in y,",
    axesWithoutVertex(move).length ? none : jump,
  ];
}

/** The first clause of a move in the teacher phase or the learner phase. @param {Move} move */
function gapClause(move) {
  const who = `learner ${move.learner + 1}`;
  const many = move.terms.length > 1;
  if (move.phase === "teacher") {
    const from = move.numbers.TF === 2 ? "twice the mean" : "the mean";
    return `Teacher phase: ${who} takes the gap from ${from} to the teacher${many ? " and CDG's four" : ""},`;
  }
  const direction = peerIsBetter(move) ? "toward a better peer" : "away from a peer who is no better";
  return `Learner phase: ${who} takes the gap ${direction}${many ? " and EGCI's two" : ""},`;
}

/** @param {Move} move */
export function clauses(move) {
  if (move.phase === "qilr") return [...refinement(move), verdict(move)];
  const many = move.terms.length > 1;
  return [
    gapClause(move),
    many ? "scales each," : "scales it by r,",
    many ? "and adds them up." : "and steps by that.",
    verdict(move),
  ];
}

/** The class between two iterations. @param {Moment} moment @param {number} iteration @param {string} algorithm @param {string} [fan] */
export function classSentence({ ahead }, iteration, algorithm, fan) {
  const taught = ahead.filter(({ phase }) => phase === "teacher");
  if (fan === "gaps" && taught.length) {
    const once = taught.filter(({ numbers }) => numbers.TF === 1).length;
    return `In iteration ${iteration + 1} the teacher phase hands the same gap to ${counted(once, "learner")} (TF = 1), and one other gap to ${taught.length - once} (TF = 2).`;
  }
  if (fan === "tries" && ahead.length) {
    const kept = ahead.filter(({ accepted }) => accepted).length;
    return `Every try of iteration ${iteration + 1}. Of ${ahead.length}, the class keeps ${kept} (solid) and drops the rest (dashed).`;
  }
  const more = algorithm.includes("tlbo")
    ? ""
    : ` ${labelOf(algorithm)} steps by whole iterations; single moves are shown for the TLBO family.`;
  const state = iteration ? `after iteration ${iteration}, with trails from the last three` : "starts at random";
  return `The class ${state}.${more}`;
}
