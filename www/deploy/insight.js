// Draws three charts on request: the class's mean fitness, how spread out it is, and how often each phase's moves are kept.
/** @import {Axis} from "../shared/chart.js" */
/** @import {Scene} from "../shared/types.js" */
/** @import {Curve} from "./curve.js" */
/** @import {Lane} from "./player.js" */
import { labelOf } from "../shared/catalogue.js";
import { chart } from "../shared/chart.js";
import { one } from "../shared/dom.js";
import { percent } from "../shared/format.js";
import { PHASES, column, successes } from "../shared/history.js";
import { Surface } from "../shared/surface.js";
import { timeAxis } from "./curve.js";

const PHASE_LABELS = ["Teacher phase", "Learner phase", "QILR"];
const DASHES = [[], [6, 3], [2, 2], [8, 2, 2, 2]];
const DIVERSITY_POINTS = 300;
/** A success rate is taken over the stretch between two points, so fewer points make it smoother. */
const SUCCESS_POINTS = 41;

/**
 * Draws series of shares as percentages.
 * @param {Surface} surface @param {Axis} across @param {string} title
 * @param {{label: string, colour: string, x: number[], y: number[]}[]} series
 * @param {string} whenEmpty the text to show if there are no series
 */
function drawShares(surface, across, title, series, whenEmpty = "") {
  /** @type {Scene} */
  const scene = (sheet) => {
    const { width, height, colour } = sheet;
    if (!series.length)
      return [{ text: whenEmpty, x: width / 2, y: height / 2, align: "middle", fill: colour("muted") }];
    const keys = series.map((curve) => ({ label: curve.label, stroke: colour(curve.colour) }));
    const up = {
      label: title,
      values: [0, ...series.flatMap(({ y }) => y)],
      format: (/** @type {number} */ share) => `${Number((100 * share).toFixed(2))} %`,
    };
    const { shapes, path } = chart(sheet, across, up, keys);
    const curves = series.map(({ x, y }, i) => ({ d: path(x, y), stroke: keys[i].stroke, width: 2, dash: DASHES[i] }));
    return [...shapes, ...curves];
  };
  const latest = series.map(({ label, y }) => `${label} ${percent(y.at(-1) || 0)}`).join(", ");
  surface.draw(scene, `${title}: ${latest || whenEmpty}`);
}

export class Insight {
  #panel = one("#insight", HTMLDetailsElement);
  #mean = new Surface(one("#mean", HTMLCanvasElement));
  #diversity = new Surface(one("#diversity", HTMLCanvasElement));
  #success = new Surface(one("#success", HTMLCanvasElement));

  /** @param {Lane[]} lanes @param {boolean} byEvaluations @param {Curve} curve */
  draw(lanes, byEvaluations, curve) {
    if (!this.#panel.open) return;
    this.#mean.draw((sheet) => curve.plot(sheet, false).shapes, "The best and the mean fitness of the class.");
    const across = timeAxis(lanes, byEvaluations);
    const spreads = lanes.map(({ setup: { settings }, frame: { history } }) => ({
      label: labelOf(settings.algorithm),
      colour: settings.algorithm,
      x: column(history, across.name, DIVERSITY_POINTS),
      y: column(history, "diversity", DIVERSITY_POINTS),
    }));
    drawShares(this.#diversity, across, "Diversity", spreads);

    const { history } = lanes[0].frame;
    const phases = PHASES.map((_, k) => ({
      label: PHASE_LABELS[k],
      colour: `term-${k + 1}`,
      x: column(history, across.name, SUCCESS_POINTS),
      y: successes(history, k, SUCCESS_POINTS),
    }));
    const tried = phases.filter(({ y }) => y.some(Number.isFinite));
    const whyNone = lanes[0].frame.iteration
      ? "Moves are counted only for TLBO and its variants."
      : "No learner has tried a move.";
    drawShares(this.#success, across, "Moves kept", tried, whyNone);
  }
}
