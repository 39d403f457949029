// Draws the fitness curve, with earlier runs behind it. Dragging along it winds the run back.
/** @import {Setup, Shape, Sheet} from "../shared/types.js" */
/** @import {Key} from "../shared/chart.js" */
/** @import {Lane, Player} from "./player.js" */
import { biasOf, labelOf } from "../shared/catalogue.js";
import { chart, countTick, wantsLog } from "../shared/chart.js";
import { one } from "../shared/dom.js";
import { counted, figure } from "../shared/format.js";
import { column } from "../shared/history.js";
import { circle, line, segment } from "../shared/shapes.js";
import { Surface } from "../shared/surface.js";
import { runKey } from "./player.js";
import { sparkScene } from "./spark.js";
import { fieldKey } from "./state.js";

const MOST_EARLIER_RUNS = 5;
const POINTS = 400;
/** A run with no more samples than this was cut off at once by a dragged slider, and has nothing to show. */
const TOO_FEW_SAMPLES = 10;
const REMATCH_DASH = [2, 2];
/** The knob stays this many ems inside the chart, clear of the numbers on the left. */
const GRIP_INSET = 0.5;

/**
 * @typedef {{x: number[], y: number[], key: Key}} Series
 * @typedef {Key & {at: number}} Level a horizontal line at a fitness to compare with
 */

/** @param {Lane} lane */
const nameOf = (lane) => labelOf(lane.setup.settings.algorithm);

/** Runs can be compared when everything but the search is the same. @param {Setup} setup */
const problemKey = (setup) => fieldKey(setup) + setup.settings.weights;

/** The x axis that the charts share. @param {Lane[]} lanes @param {boolean} byEvaluations */
export function timeAxis(lanes, byEvaluations) {
  const name = /** @type {"evaluations" | "iteration"} */ (byEvaluations ? "evaluations" : "iteration");
  const ends = lanes.map(({ setup, frame }) =>
    Math.max(frame[name], byEvaluations ? setup.evaluations : setup.iterations),
  );
  return {
    name,
    label: byEvaluations ? "Evaluations" : "Iteration",
    values: [0, Math.max(1, ...ends)],
    format: countTick,
  };
}

/** The knob at the foot of the present moment, with an arrow each way. @param {Sheet} sheet @param {number} x @param {number} y @returns {Shape[]} */
function grip({ em, colour }, x, y) {
  const arrows = [-em, em].map((side) =>
    line([
      [x + 0.2 * side, y - 0.3 * em],
      [x + 0.52 * side, y],
      [x + 0.2 * side, y + 0.3 * em],
    ]),
  );
  return [
    { d: circle(x, y, 0.75 * em), fill: colour("accent"), stroke: colour("card") },
    { d: arrows.join(""), stroke: colour("card"), width: 1.5 },
  ];
}

/** @param {Sheet} sheet @param {Lane[]} lanes @returns {Level[]} */
function levelsOf({ colour }, lanes) {
  const { unmoved } = lanes[0].frame;
  const { published } = lanes[0].setup;
  /** @type {Level[]} */
  const levels = [];
  if (unmoved !== null) {
    levels.push({ at: unmoved, label: `Nobody moves ${unmoved.toFixed(4)}`, stroke: colour("hole"), dash: [7, 4] });
  }
  if (lanes.length === 1 && published !== null) {
    levels.push({ at: published, label: `Paper's mean ${published.toFixed(4)}`, stroke: colour("ink"), dash: [2, 3] });
  }
  return levels;
}

export class Curve {
  surface = new Surface(one("#curve", HTMLCanvasElement));
  #small = new Surface(one("#small-curve", HTMLCanvasElement));
  /** Earlier runs on the same problem, which are drawn faintly. @type {Lane[]} */
  #earlier = [];
  /** @type {Lane[]} */
  #lanes = [];
  #byEvaluations = false;

  /** @param {Player} player */
  constructor(player) {
    const { canvas } = this.surface;
    /** @param {PointerEvent} event */
    const scrub = (event) => {
      if (!this.#lanes.length) return;
      const [pointerX] = this.surface.locate(event);
      const value = Math.max(0, this.plot(this.surface.sheet).xAt(pointerX));
      const { iterations, evaluations } = this.#lanes[0].setup;
      const iteration = this.#byEvaluations ? (value / evaluations) * iterations : value;
      player.goTo(Math.min(iterations, Math.round(iteration)), false);
    };
    // A finger that only scrolls the page past the chart should not stop the run.
    canvas.addEventListener("pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      if (event.pointerType !== "touch") scrub(event);
    });
    canvas.addEventListener("pointermove", (event) => {
      const isSideways = Math.abs(event.movementX) >= Math.abs(event.movementY);
      if (event.buttons && isSideways) scrub(event);
    });
    canvas.addEventListener("pointerup", scrub);
  }

  /** @param {Lane[]} lanes @param {boolean} byEvaluations */
  draw(lanes, byEvaluations) {
    if (lanes === this.#lanes && byEvaluations === this.#byEvaluations) return;
    const runsChanged =
      lanes.length !== this.#lanes.length || lanes.some((lane, i) => lane.setup !== this.#lanes[i].setup);
    if (runsChanged) this.#keepEarlierRuns(lanes);
    this.#lanes = lanes;
    this.#byEvaluations = byEvaluations;
    this.surface.draw((sheet) => this.plot(sheet).shapes, this.#description());
    this.#small.draw((sheet) => sparkScene(sheet, lanes, timeAxis(lanes, byEvaluations)), "The fitness curve, small.");
  }

  /** Keeps those runs so far that can be compared with the next ones. @param {Lane[]} next */
  #keepEarlierRuns(next) {
    const problem = problemKey(next[0].setup);
    const nextRuns = next.map((lane) => runKey(lane.setup));
    const worthKeeping = this.#lanes.filter(
      ({ frame }) => frame.done || column(frame.history, "iteration").length > TOO_FEW_SAMPLES,
    );
    const comparable = [...this.#earlier, ...worthKeeping].filter(
      ({ setup }) => problemKey(setup) === problem && !nextRuns.includes(runKey(setup)),
    );
    this.#earlier = comparable.slice(-MOST_EARLIER_RUNS);
  }

  /** The chart in words. */
  #description() {
    const progress = this.#lanes.map(
      (lane) =>
        `${nameOf(lane)} is at ${figure(lane.frame.fitness)} after ${counted(lane.frame.iteration, "iteration")}`,
    );
    const sentences = [`The fitness curve. ${progress.join("; ")}.`];
    const { unmoved } = this.#lanes[0].frame;
    if (unmoved !== null) sentences.push(`If nobody moves, the fitness is ${unmoved.toFixed(4)}.`);
    for (const lane of this.#earlier) {
      const best = column(lane.frame.history, "best", 2).at(-1) ?? NaN;
      sentences.push(`Earlier, ${nameOf(lane)} reached ${figure(best)}.`);
    }
    return sentences.join(" ");
  }

  /** The curves, the foremost first. @param {Sheet} sheet @param {"evaluations" | "iteration"} across @param {number} bias @param {boolean} withMean */
  #curves({ colour }, across, bias, withMean) {
    const lanes = this.#lanes;
    /** @param {Lane} lane @param {"best" | "mean"} which @param {string} label @param {Shape} style @returns {Series} */
    const series = ({ setup, frame }, which, label, style) => ({
      x: column(frame.history, across, POINTS),
      y: column(frame.history, which, POINTS).map((fitness) => fitness - bias),
      key: { label, ...style, stroke: colour(setup.settings.algorithm) },
    });
    const solo = lanes.length === 1;
    const curves = lanes.map((lane) => series(lane, "best", solo ? "Best" : nameOf(lane), { width: 2.5 }));
    if (solo && withMean) {
      const label = lanes[0].setup.settings.algorithm === "anneal" ? "Current" : "Class mean";
      curves.push(series(lanes[0], "mean", label, { width: 1.25, dash: [4, 3] }));
    }
    for (const lane of this.#earlier) {
      curves.push(series(lane, "best", `${nameOf(lane)}, earlier`, { width: 1.75, alpha: 0.45 }));
    }
    return curves;
  }

  /** @param {Sheet} sheet @param {boolean} live whether it is the curve that can be dragged. Any other also shows the class's mean. */
  plot(sheet, live = true) {
    const lanes = this.#lanes;
    const { colour } = sheet;
    const { problem } = lanes[0].setup.settings;
    const bias = biasOf(problem);
    const across = timeAxis([...lanes, ...this.#earlier], this.#byEvaluations);
    if (live) across.label += " (drag to rewind)";
    const curves = this.#curves(sheet, across.name, bias, !live);
    const levels = levelsOf(sheet, lanes);
    // Curves with the same label share one key.
    const keys = [...new Map(curves.map(({ key }) => [key.label, key])).values()];
    // Every name is in the legend, where it can cover no curve.
    keys.push(...levels);
    const isRematched = lanes[0].frame.layout && lanes[0].setup.settings.rematch;
    if (isRematched) keys.push({ label: "Saved by re-matching", stroke: colour("kept"), dash: REMATCH_DASH });
    const values = [
      ...curves.flatMap(({ y }) => y),
      ...levels.map(({ at }) => at),
      ...lanes.map(({ frame }) => frame.fitness - bias),
    ];
    const up = {
      label: `${bias ? "Error" : "Fitness"} (lower is better)`,
      values,
      log: problem !== "wsn" && wantsLog(values),
      // The room under the lowest value keeps it clear of the knob.
      pad: live ? Math.min(0.2, (2.6 * sheet.em) / sheet.height) : 0.06,
    };

    const plot = chart(sheet, across, up, keys);
    const { shapes, box, clip, X, Y } = plot;
    for (const { at, stroke, dash } of levels)
      shapes.push({ d: segment(box.x, Y(at), box.x + box.width, Y(at)), stroke, dash, width: 1.5 });
    for (const { x, y, key } of curves.reverse()) shapes.push({ d: plot.path(x, y), ...key, clip });

    const now = X(lanes[0].frame[across.name]);
    const base = box.y + box.height;
    shapes.push({ d: segment(now, box.y, now, base), stroke: colour("muted"), alpha: 0.5 });
    if (live) shapes.push(...grip(sheet, Math.max(now, box.x + GRIP_INSET * sheet.em), base));
    for (const { setup, frame } of lanes) {
      const x = X(frame[across.name]);
      const y = Y(frame.fitness - bias);
      const fill = colour(setup.settings.algorithm);
      if (frame.layout && isRematched) {
        const unmatchedY = Y(frame.layout.unmatched.fitness);
        shapes.push({ d: segment(x, unmatchedY, x, y), stroke: colour("kept"), width: 2, dash: REMATCH_DASH });
      }
      shapes.push({ d: circle(x, y, 4.5), fill, stroke: colour("card"), width: 1.5 });
    }
    return plot;
  }
}
