// Which part of a landscape is in view, and its contours there.
/** @import {Given} from "../shared/types.js" */
/** @import {Moment} from "./walk.js" */
import { contours } from "d3-contour";
import { Run } from "../../pkg/cstlbo.js";
import { chain } from "./walk.js";

/** A square, by its lower left corner. @typedef {{x: number, y: number, size: number}} View */

const SAMPLES = 120;
const LEVELS = 12;
const DEEPEST_ZOOM = 1e6;

export class Terrain {
  /** @type {View} */
  view = { x: 0, y: 0, size: 0 };
  /** The part of the view that lies in the box: left, bottom, width, height. */
  window = [0, 0, 0, 0];
  /** For each level, from low to high, the rings around the ground above it, in shares of the window. @type {number[][][][]} */
  levels = [];
  #settings = "";

  /** Moves the view only when the action leaves it or gets small in it, so that steps can be compared. @param {Given} settings @param {Moment} moment @param {boolean} follow */
  update(settings, { now: { x, lower, upper }, move }, follow) {
    const side = upper[0] - lower[0];
    // An arrow that leaves the box is followed a little way out.
    const tips = move
      ? [...chain(move), move.candidate].map((point) =>
          point.map((x, j) => Math.max(lower[j] - side / 3, Math.min(upper[j] + side / 3, x))),
        )
      : [];
    const points = [...x, ...tips, ...(follow ? [] : [lower, upper])];
    const [low, high] = [Math.min, Math.max].map((pick) => [0, 1].map((j) => pick(...points.map((point) => point[j]))));
    let needed = Math.max(high[0] - low[0], high[1] - low[1], side / DEEPEST_ZOOM);
    const { view } = this;
    const holds =
      low[0] >= view.x && low[1] >= view.y && high[0] <= view.x + view.size && high[1] <= view.y + view.size;
    const same = this.#settings === JSON.stringify([settings, follow]);
    if (same && holds && view.size < Math.min(4 * needed, Math.max(1.4 * needed, 1.1 * side))) return;

    const zoomed = needed < side / 3;
    if (!zoomed) [0, 1].forEach((j) => ([low[j], high[j]] = [Math.min(low[j], lower[j]), Math.max(high[j], upper[j])]));
    needed = zoomed ? 2 * needed : 1.04 * Math.max(high[0] - low[0], high[1] - low[1]);
    const corner = [0, 1].map((j) => (low[j] + high[j] - needed) / 2);
    this.view = { x: corner[0], y: corner[1], size: needed };
    const from = corner.map((x, j) => Math.max(x, lower[j]));
    const window = [...from, ...corner.map((x, j) => Math.min(x + needed, upper[j]) - from[j])];
    if (!same || window.join() !== this.window.join()) this.#survey(settings, (this.window = window));
    this.#settings = JSON.stringify([settings, follow]);
  }

  /** Levels are quantiles of the heights, so that any scale gives a readable map. @param {Given} settings @param {number[]} window */
  #survey(settings, [left, bottom, width, height]) {
    const run = new Run(settings);
    const heights = run.heights(SAMPLES, left, bottom, width, height);
    run.free();
    const sorted = heights.slice().sort();
    const quantiles = Array.from(
      { length: LEVELS },
      (_, k) => sorted[Math.floor(sorted.length * ((k + 1) / (LEVELS + 1)) ** 1.7)],
    );
    const thresholds = [...new Set(quantiles)].filter((level) => level > sorted[0]);
    const found = contours().size([SAMPLES, SAMPLES]).thresholds(thresholds)([...heights]);
    this.levels = found.map(({ coordinates }) =>
      coordinates.flat().map((ring) => ring.map((point) => point.map((x) => x / SAMPLES))),
    );
  }
}
