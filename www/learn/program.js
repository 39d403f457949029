// Shows the whole algorithm as pseudocode, and highlights the lines where the run is, there or in a rule's own text.
/** @import {Moment} from "../shared/types.js" */
/** @import {Cursor} from "./cursor.js" */
import { make, one, write } from "../shared/dom.js";
import { linesOf } from "./pseudocode.js";
import { highlightLine } from "./rule-text.js";

/** The time at which a move's last stage, the try, begins. */
const TRY_TIME = 3;
/** An iteration's first move highlights the ranking until this time. */
const RANKING_TIME = 0.6;

/** The names of the lines to highlight. @param {Moment} moment @param {Cursor} cursor @param {number} time */
function currentLines({ move }, cursor, time) {
  if (!move) {
    if (cursor.atEnd) return ["end"];
    return cursor.atStart ? ["start"] : ["rank", "iteration"];
  }
  if (time > TRY_TIME) return ["keep"];
  if (cursor.move === 1 && time < RANKING_TIME) return ["rank"];
  if (move.terms.length <= 1) return [move.phase];
  return [move.phase, move.phase === "teacher" ? "cdg" : "egci"];
}

export class Program {
  #algorithm = "";
  /** @type {{name: string, element: HTMLElement, note: HTMLElement}[]} */
  #lines = [];

  /** @param {string} algorithm */
  #list(algorithm) {
    this.#algorithm = algorithm;
    this.#lines = linesOf(algorithm).map(({ name, depth, text }) => {
      const note = make("small");
      const element = make("li", {}, make("span", {}, text), note);
      element.style.setProperty("--depth", String(depth));
      return { name, element, note };
    });
    one("#program").replaceChildren(...this.#lines.map(({ element }) => element));
  }

  /** @param {Moment} moment @param {Cursor} cursor @param {number} time @param {string} algorithm */
  show(moment, cursor, time, algorithm) {
    if (algorithm !== this.#algorithm) this.#list(algorithm);
    const { move, x } = moment;
    highlightLine(move?.line);
    const now = currentLines(moment, cursor, time);
    /** @type {Record<string, string>} */
    const notes = { repeat: `iteration ${move?.iteration ?? cursor.iteration}` };
    if (move) notes.each = `${move.learner + 1} of ${x.length}`;
    if (move && time > TRY_TIME) notes.keep = move.accepted ? "kept" : "dropped";
    for (const { name, element, note } of this.#lines) {
      element.ariaCurrent = now.includes(name) ? "step" : null;
      write(note, notes[name] ?? "");
    }
  }
}
