// Draws the small curve that stays beside the field on a phone.
/** @import {Shape, Sheet} from "../shared/types.js" */
/** @import {Lane} from "./player.js" */
import { column } from "../shared/history.js";
import { circle, line, segment } from "../shared/shapes.js";

const POINTS = 120;
const MARGIN = 5;
/** The room on the right for the name of the dashed line, in ems. */
const LABEL_WIDTH = 4.2;

/** @param {Sheet} sheet @param {Lane[]} lanes @param {{name: "iteration" | "evaluations", values: number[]}} across @returns {Shape[]} */
export function sparkScene({ width, height, em, colour }, lanes, across) {
  const { unmoved } = lanes[0].frame;
  const curves = lanes.map(({ frame }) => column(frame.history, "best", POINTS));
  const values = [...curves.flat(), ...lanes.map(({ frame }) => frame.fitness)];
  if (unmoved !== null) values.push(unmoved);
  const low = Math.min(...values);
  const high = Math.max(...values);
  const right = width - (unmoved === null ? 0 : LABEL_WIDTH * em);
  const X = (/** @type {number} */ at) => MARGIN + (at / across.values[1]) * (right - 2 * MARGIN);
  const Y = (/** @type {number} */ value) => MARGIN + ((high - value) / (high - low || 1)) * (height - 2 * MARGIN);
  /** @type {Shape[]} */
  const shapes = [];
  if (unmoved !== null) {
    const y = Y(unmoved);
    const middle = Math.max(1.2 * em, Math.min(height - 1.2 * em, y));
    const word = { x: right + 0.4 * em, fill: colour("muted") };
    shapes.push(
      { d: segment(0, y, right, y), stroke: colour("hole"), dash: [5, 3] },
      { ...word, text: "nobody", y: middle - 0.6 * em },
      { ...word, text: "moves", y: middle + 0.6 * em },
    );
  }
  lanes.forEach(({ setup, frame }, k) => {
    const stroke = colour(setup.settings.algorithm);
    const x = column(frame.history, across.name, POINTS);
    shapes.push(
      { d: line(curves[k].map((value, i) => [X(x[i]), Y(value)])), stroke, width: 2 },
      { d: circle(X(frame[across.name]), Y(frame.fitness), 3.5), fill: stroke },
    );
  });
  return shapes;
}
