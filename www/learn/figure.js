// Shows one moment of a lesson: the map or the comparison, and the words and equation beside it.
/** @import {Setup} from "../shared/types.js" */
import { labelOf } from "../shared/boot.js";
import { all, control, one, write } from "../shared/dom.js";
import { count, figure, problemLabel } from "../shared/format.js";
import { warn } from "../shared/notices.js";
import { Surface } from "../shared/surface.js";
import { equation, sentence } from "./equation.js";
import { fairness } from "./fairness.js";
import { mapScene } from "./map.js";
import { parabolaScene } from "./parabola.js";
import { Terrain } from "./terrain.js";
import { movesEach, visit } from "./walk.js";

export class Figure {
  surface = new Surface(one("#figure", HTMLCanvasElement));
  #parabolas = all("#parabolas canvas").map((canvas) => new Surface(/** @type {HTMLCanvasElement} */ (canvas)));
  #terrain = new Terrain();
  #stopper = new AbortController();

  /** @param {Setup} setup @param {number} iteration @param {number} moves */
  showMoment(setup, iteration, moves) {
    this.#stopper.abort();
    const { algorithm, problem } = setup.settings;
    const moment = visit(setup.given, iteration, moves);
    const { now, move } = moment;
    const idle = movesEach(algorithm)
      ? "Step by move to see each try, with its equation."
      : `${labelOf(algorithm)} steps by whole iterations; single moves are shown for the TLBO family.`;
    const words = move
      ? sentence(move)
      : `The class ${iteration ? `after iteration ${iteration}` : "starts at random"}. ${idle}`;
    this.#terrain.update(setup.given, moment, control("zoom").checked);
    this.surface.draw(
      (sheet) => mapScene(sheet, this.#terrain, moment, setup),
      `A contour map of ${problemLabel(problem)} with ${now.x.length} learners. ${words}`,
    );

    write(one("output[name=iteration]"), String(move?.iteration ?? iteration));
    write(one("output[name=evaluations]"), count(now.evaluations));
    write(one("output[name=fitness]"), figure(now.bestFitness, 5));
    write(one("#plain"), words);
    one("#equation").replaceChildren(...(move ? equation(move) : []));
    one("#parabolas").hidden = move?.phase !== "qilr";
    if (move?.phase !== "qilr") return;
    this.#parabolas.forEach((surface, j) => {
      const vertex = figure(move.from[j] + move.terms[0].vector[j]);
      surface.draw(
        (sheet) => parabolaScene(sheet, move, j),
        `The parabola in ${"xy"[j]} through p, q, and the learner's position at the best fitness. QILR takes ${vertex}.`,
      );
    });
  }

  /** The figure as parts of one picture, with QILR's parabolas beside the map. @param {boolean} wide */
  panels(wide) {
    const beside = one("#parabolas").hidden ? [] : this.#parabolas;
    return [
      wide ? this.surface.panel(800, 500) : this.surface.panel(750, 800),
      ...beside.map((surface, j) => surface.panel(480, 370, 770, 380 * j)),
    ];
  }

  /** @param {number} seed @param {number} runs @param {boolean} byEvaluations */
  async showFairness(seed, runs, byEvaluations) {
    this.#stopper.abort();
    this.#stopper = new AbortController();
    one("#equation").replaceChildren();
    one("#parabolas").hidden = true;
    write(one("#plain"), "Running…");
    const retry = { label: "Try again", act: () => this.showFairness(seed, runs, byEvaluations) };
    const made = await fairness(seed, runs, byEvaluations, this.#stopper.signal).catch((fault) => warn(fault, retry));
    if (!made) return;
    write(one("#plain"), made.words);
    this.surface.draw(made.scene, `Fitness curves of three algorithms. ${made.words}`);
  }
}
