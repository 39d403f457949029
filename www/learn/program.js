// Shows the whole algorithm as pseudocode, and highlights the lines where the run is.
/** @import {Moment} from "../shared/types.js" */
/** @import {Cursor} from "./cursor.js" */
import { make, one, write } from "../shared/dom.js";

const STRATEGIES = ["cdg", "egci", "qilr"];
/** The time at which a move's last stage, the try, begins. */
const TRY_TIME = 3;
/** An iteration's first move highlights the ranking until this time. */
const RANKING_TIME = 0.6;

const LINES = [
  { name: "start", depth: 0, text: "Scatter the learners, and score them" },
  { name: "repeat", depth: 0, text: "Repeat" },
  { name: "rank", depth: 1, text: "Rank them: teacher, mean, worst" },
  { name: "each", depth: 1, text: "For each learner" },
  { name: "teacher", depth: 2, text: "Try a step from mean to teacher" },
  { name: "cdg", depth: 3, text: "CDG: add four gaps in the class" },
  { name: "learner", depth: 2, text: "Try a step to or from a peer" },
  { name: "egci", depth: 3, text: "EGCI: add the best and worst" },
  { name: "qilr", depth: 2, text: "QILR: try the parabolas' vertex" },
  { name: "keep", depth: 2, text: "Keep each try if better" },
  { name: "end", depth: 0, text: "Answer with the best learner" },
];

/** The names of the lines to highlight. @param {Moment} moment @param {Cursor} cursor @param {number} time */
function currentLines({ move }, cursor, time) {
  if (!move) {
    if (cursor.atEnd) return ["end"];
    return [cursor.iteration ? "rank" : "start"];
  }
  if (time > TRY_TIME) return ["keep"];
  if (cursor.move === 1 && time < RANKING_TIME) return ["rank"];
  if (move.terms.length <= 1) return [move.phase];
  return [move.phase, move.phase === "teacher" ? "cdg" : "egci"];
}

export class Program {
  #lines = LINES.map(({ name, depth, text }) => {
    const note = make("small");
    const element = make("li", {}, make("span", {}, text), note);
    element.style.setProperty("--depth", String(depth));
    one("#program").append(element);
    return { name, element, note };
  });

  /** @param {Moment} moment @param {Cursor} cursor @param {number} time @param {string} algorithm */
  show(moment, cursor, time, algorithm) {
    const { move, x } = moment;
    const now = currentLines(moment, cursor, time);
    /** @type {Record<string, string>} */
    const notes = { repeat: `iteration ${move?.iteration ?? cursor.iteration}` };
    if (move) notes.each = `${move.learner + 1} of ${x.length}`;
    if (move && time > TRY_TIME) notes.keep = move.accepted ? "kept" : "dropped";
    for (const { name, element, note } of this.#lines) {
      element.ariaCurrent = now.includes(name) ? "step" : null;
      const isUsed = algorithm.includes("cstlbo") || algorithm.includes(name);
      element.classList.toggle("off", STRATEGIES.includes(name) && !isUsed);
      write(note, notes[name] ?? "");
    }
  }
}
