// Describes a moment in plain words. A move's sentence has one clause for each stage of its construction.
/** @import {Moment, Move} from "../shared/types.js" */
/** @import {Cursor} from "./cursor.js" */
import { labelOf } from "../shared/catalogue.js";
import { counted, figure } from "../shared/format.js";
import { openingDown } from "./parabola.js";
import { drawsAfresh } from "./pseudocode.js";
import { isDirect } from "./rule-move.js";
import { axesWithoutVertex, isPartial, peerIsBetter } from "./terms.js";

/** @type {Record<string, string>} */
export const PHASE_NAMES = { teacher: "Teacher phase", learner: "Learner phase", qilr: "QILR" };

/** @type {Record<string, string>} */
const CDG_ARROWS = {
  cdg1: "from itself to the teacher",
  cdg2: "from the worst learner to the second best",
  cdg3: "from classmate A to the mean",
  cdg4: "from itself to classmate B",
};

/** @param {Move} move */
export function verdict(move) {
  const { accepted, fitness, previousFitness } = move;
  // Two values that differ get enough digits to show it.
  let digits = 4;
  while (digits < 15 && fitness !== previousFitness && figure(fitness, digits) === figure(previousFitness, digits))
    digits++;
  const after = figure(fitness, digits);
  const before = figure(previousFitness, digits);
  const isBetter = fitness < previousFitness;
  const comparison = `The new fitness, ${after}, is ${isBetter ? "" : "not "}better than ${before}`;
  if (accepted && !isBetter) return `${comparison}, but a line that begins with “move” always goes there.`;
  return `${comparison}, so the try is ${accepted ? "kept" : "dropped"}.`;
}

/** @param {Move} move */
function refinement(move) {
  const down = openingDown(move).map((j) => "xy"[j]);
  const jump = down.length
    ? `and jumps to each vertex, although for ${down.join(" and ")} that is the highest point.`
    : "and jumps to the lowest point of each.";
  const none = `but a parabola is too flat to have a vertex, so it takes the teacher's ${axesWithoutVertex(move).join(" and ")}.`;
  return [
    `QILR: learner ${move.learner + 1} picks classmates p and q,`,
    "fits one parabola for x and one for y,",
    axesWithoutVertex(move).length ? none : jump,
  ];
}

/** The first clause of a move in the teacher phase or the learner phase. @param {Move} move */
function arrowClause(move) {
  const who = `${PHASE_NAMES[move.phase]}: learner ${move.learner + 1}`;
  const many = move.terms.length > 1;
  if (move.phase === "teacher") {
    const from = move.numbers.TF === 2 ? "twice the mean" : "the mean";
    return `${who} follows the arrow from ${from} to the teacher.${many ? " CDG adds four more arrows." : ""}`;
  }
  const direction = peerIsBetter(move) ? "toward a better peer" : "away from a peer who is not better";
  return `${who} steps ${direction}.${many ? " EGCI adds two more arrows." : ""}`;
}

/** The clauses of a rule's move, before its verdict. @param {Move} move */
function ruleClauses(move) {
  const who = `Line ${move.line}: learner ${move.learner + 1}, at x,`;
  const { length } = move.terms;
  if (!length) return [`${who} has no arrow to follow.`];
  if (isDirect(move)) return [`${who} follows ${length > 1 ? `${length} arrows, joined end to end` : "one arrow"}.`];
  if (length === 1) return [`${who} follows one arrow.`, "The arrow is scaled,", "and slid to the learner."];
  return [`${who} follows ${length} arrows.`, "The arrows are scaled,", "and joined end to end."];
}

/** @param {Move} move */
export function clauses(move) {
  if (move.phase === "rule") return [...ruleClauses(move), verdict(move)];
  if (move.phase === "qilr") return [...refinement(move), verdict(move)];
  if (isPartial(move)) {
    const newest = CDG_ARROWS[move.terms[move.terms.length - 1].name];
    return [
      `Learner ${move.learner + 1} takes the arrow ${newest},`,
      "scales it,",
      "and adds it to the end of its step.",
    ];
  }
  const building =
    move.terms.length > 1
      ? ["The arrows are scaled,", "and joined end to end."]
      : ["The arrow is scaled by r,", "and slid to the learner."];
  return [arrowClause(move), ...building, verdict(move)];
}

/** Where the class is, in a figure that has no arrows. @param {Cursor} cursor @param {string} algorithm */
function classState({ atStart, iteration, firstMovingIteration, movesPerLearner }, algorithm) {
  const name = labelOf(algorithm);
  if (drawsAfresh(algorithm)) {
    if (atStart) return `${name} starts with samples from a wide, round cloud. It chooses their number itself.`;
    return `The solid squares are the samples of iteration ${iteration}, and the hollow ones are those of the last few iterations. No sample moves: ${name} draws new ones each time.`;
  }
  const sentences = [
    atStart
      ? "The class starts at random places."
      : `This is the class after iteration ${iteration}. The thin lines show where each learner has just been.`,
  ];
  if (iteration <= firstMovingIteration && firstMovingIteration > 1)
    sentences.push(`${name} counts the evaluation of its start as iteration 1, so it first moves in iteration 2.`);
  else if (!movesPerLearner) sentences.push(`${name} is shown one whole iteration at a time.`);
  return sentences.join(" ");
}

/** The class between two iterations. @param {Moment} moment @param {Cursor} cursor @param {string} algorithm @param {string} [fan] */
export function classSentence({ ahead }, cursor, algorithm, fan) {
  const next = cursor.iteration + 1;
  const taught = ahead.filter(({ phase }) => phase === "teacher");
  if (fan === "gaps" && taught.length) {
    const once = taught.filter(({ numbers }) => numbers.TF === 1).length;
    return `In iteration ${next}, one arrow goes to ${counted(once, "learner")} (TF = 1), and another arrow goes to ${counted(taught.length - once, "learner")} (TF = 2).`;
  }
  if (fan === "tries" && ahead.length) {
    const kept = ahead.filter(({ accepted }) => accepted).length;
    return `In iteration ${next} the class makes ${ahead.length} tries. It keeps ${kept} (solid arrows) and drops the rest (dashed arrows).`;
  }
  return classState(cursor, algorithm);
}
