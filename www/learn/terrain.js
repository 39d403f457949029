// Draws a landscape's contours over a rectangle.
/** @import {Rectangle} from "./view.js" */
/** @import {Given, Shape, Sheet} from "../shared/types.js" */
import { contours } from "d3-contour";
import { Run } from "../../pkg/cstlbo.js";
import { line } from "../shared/shapes.js";

const LEVELS = 12;
/** Raising each quantile's share to this power puts more of the levels on low ground. */
const LEVEL_SKEW = 1.7;

export class Terrain {
  /** @type {Rectangle} */
  #window = { left: 0, bottom: 0, width: 0, height: 0 };
  /** For each level, from low to high, the rings around the ground above it, in shares of the window. @type {number[][][][]} */
  #levels = [];
  /** The settings and the window that the levels are for, as text. */
  #sampled = "";
  /** The paths last drawn, and where on the sheet they were for. */
  #paths = { at: "", levels: [""] };

  /** @param {number} samples along each side */
  constructor(samples) {
    this.samples = samples;
  }

  /** Levels are quantiles of the heights, so that any scale gives a readable map. @param {Given} settings @param {Rectangle} window */
  sample(settings, window) {
    const key = JSON.stringify([settings, window]);
    const n = this.samples;
    if (key === this.#sampled) return;
    const run = new Run(settings);
    const heights = run.heights(n, window.left, window.bottom, window.width, window.height);
    run.free();
    const sorted = heights.slice().sort();
    const quantiles = Array.from(
      { length: LEVELS },
      (_, k) => sorted[Math.floor(sorted.length * ((k + 1) / (LEVELS + 1)) ** LEVEL_SKEW)],
    );
    const thresholds = [...new Set(quantiles)].filter((level) => level > sorted[0]);
    const found = contours().size([n, n]).thresholds(thresholds)([...heights]);
    this.#levels = found.map(({ coordinates }) =>
      coordinates.flat().map((ring) => ring.map((point) => point.map((x) => x / n))),
    );
    this.#window = window;
    this.#sampled = key;
    this.#paths.at = "";
  }

  /** @param {Sheet} sheet @param {(point: number[]) => number[]} place @returns {Shape[]} */
  shapes({ colour }, place) {
    const { left, bottom, width, height } = this.#window;
    /** @param {number[][]} shares */
    const ring = (shares) => `${line(shares.map(([u, v]) => place([left + u * width, bottom + v * height])))}z`;
    const ground = ring([
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ]);
    if (this.#paths.at !== ground)
      this.#paths = { at: ground, levels: this.#levels.map((rings) => rings.map(ring).join("")) };
    const high = colour("high");
    return [
      { d: ground, fill: colour("low") },
      ...this.#paths.levels.flatMap((d) => [
        { d, fill: high, alpha: 0.07 },
        { d, stroke: high, alpha: 0.25 },
      ]),
    ];
  }
}
