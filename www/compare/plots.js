// Draws one problem's median curves and box plots.
/** @import {Cell, Shape, Sheet} from "../shared/types.js" */
/** @import {Group} from "./cases.js" */
/** @import {Finished} from "./experiment.js" */
import { quantile, sort } from "d3-array";
import { biasOf, colourOf, labelOf, problemLabel } from "../shared/catalogue.js";
import { chart, countTick, wantsLog } from "../shared/chart.js";
import { circle, rectangle, segment } from "../shared/shapes.js";
import { isCoverageAlone } from "./cases.js";
import { curveStyle } from "./markers.js";
import { measuresCoverage } from "./readings.js";

/** Steps of the golden ratio spread a box's dots evenly, without random numbers. */
const GOLDEN_STEP = 0.618;
const DOT_RADIUS = 2.5;
const MARKERS_PER_CURVE = 5;

/** What an axis shows, and how a result is put on it. @typedef {{label: string, plotted: (value: number) => number, ceiling?: number}} Plotting */

/** @type {Plotting} */
const COVERAGE = { label: "Coverage (%)", plotted: (share) => 100 * share, ceiling: 100 };

/** A benchmark is plotted as its error, which is the fitness minus the known least value. @param {Cell} cell @returns {Plotting} */
function fitnessPlotting({ problem }, isErrorAlready = false) {
  const bias = isErrorAlready ? 0 : biasOf(problem);
  const label = bias || isErrorAlready ? `${problemLabel(problem)} error` : "Fitness";
  return { label, plotted: (fitness) => fitness - bias };
}

/** For the final results, which are in the problem's measure. @param {Cell} cell @returns {Plotting} */
function resultPlotting(cell) {
  const { name, quantity, higherIsBetter } = cell.measure;
  if (measuresCoverage(cell)) return COVERAGE;
  if (quantity === "fitness" && !higherIsBetter) return fitnessPlotting(cell, cell.errors);
  return { label: `${name} (${higherIsBetter ? "higher" : "lower"} is better)`, plotted: (value) => value };
}

/** A curve holds only the fitness, which gives the coverage if it has no other part. @param {Group} group @returns {Plotting} */
function curvePlotting({ cell, runs }) {
  if (!runs.length || !isCoverageAlone(runs[0])) return fitnessPlotting(cell);
  return { ...COVERAGE, plotted: (fitness) => COVERAGE.plotted(1 - fitness) };
}

/** A quantile over the runs, at each point of their curves. @param {Finished[]} runs @param {number} share @param {Plotting["plotted"]} plotted */
function quantileCurve(runs, share, plotted) {
  const curves = runs.map(({ solved }) => solved.curve.best);
  return curves[0].map((_, i) => quantile(curves, share, (curve) => plotted(curve[i])) ?? NaN);
}

/** The points of a curve that have markers. Each curve has other ones, so curves that overlap hide none. @param {number} points @param {number} index @param {number} curves */
function markedPoints(points, index, curves) {
  const offset = (index + 1) / curves;
  const shares = Array.from({ length: MARKERS_PER_CURVE }, (_, k) => (k + offset) / MARKERS_PER_CURVE);
  return new Set(shares.map((share) => Math.round(share * (points - 1))));
}

/** Each algorithm's median, in a band between its quartiles. @param {Sheet} sheet @param {Group[]} groups @param {boolean} byEvaluations @returns {Shape[]} */
export function curvesScene(sheet, groups, byEvaluations) {
  const withRuns = groups.filter(({ runs }) => runs.length);
  const { label, plotted, ceiling } = curvePlotting(withRuns[0] ?? groups[0]);
  const series = withRuns.map(({ cell, runs }, index) => ({
    x: runs[0].solved.curve[byEvaluations ? "evaluations" : "iteration"],
    low: quantileCurve(runs, 0.25, plotted),
    median: quantileCurve(runs, 0.5, plotted),
    high: quantileCurve(runs, 0.75, plotted),
    label: labelOf(cell.algorithm),
    style: curveStyle(sheet, index, sheet.colour(cell.algorithm)),
    marked: markedPoints(runs[0].solved.curve.best.length, index, withRuns.length),
  }));
  const values = series.flatMap(({ low, high }) => [...low, ...high]);
  const across = {
    label: byEvaluations ? "Evaluations" : "Iteration",
    values: [0, ...series.flatMap(({ x }) => x)],
    format: countTick,
  };
  const up = { label, values, log: !ceiling && wantsLog(values), pad: 0.04, ceiling };
  const keys = series.map(({ label, style }) => ({ label, ...style }));
  const { shapes, path, X, Y } = chart(sheet, across, up, keys);

  // The first algorithm is drawn last, so that it lies on top.
  series.reverse();
  for (const { x, low, high, style } of series) {
    const band = path([...x, ...x.toReversed()], [...low, ...high.toReversed()]);
    shapes.push({ d: `${band}z`, fill: style.stroke, alpha: 0.1 });
  }
  for (const { x, median, style } of series)
    shapes.push({ d: path(x, median), stroke: style.stroke, dash: style.dash, width: 2 });
  for (const { x, median, style, marked } of series) {
    const points = [...marked].filter((point) => !Number.isNaN(median[point]));
    shapes.push(...points.map((point) => style.marker(X(x[point]), Y(median[point]))));
  }
  return shapes;
}

/**
 * One box with its whiskers and its median.
 * @param {Cell} cell @param {{xOf: (result: number) => number, y: number, halfHeight: number, colour: string}} row
 * @returns {Shape[]}
 */
function boxShapes(cell, { xOf, y, halfHeight, colour }) {
  const results = [cell.best, cell.q1, cell.median, cell.q3, cell.worst];
  const [lowest, left, median, right, highest] = sort(results.map((result) => xOf(Number(result))));
  const box = rectangle({ x: left, y: y - halfHeight, width: right - left, height: 2 * halfHeight });
  const whiskers = segment(lowest, y, left, y) + segment(right, y, highest, y);
  return [
    { d: box, fill: colour, alpha: 0.15 },
    { d: box + whiskers, stroke: colour },
    { d: segment(median, y - halfHeight, median, y + halfHeight), stroke: colour, width: 3 },
  ];
}

/** The boxes lie on their sides, which leaves room for the names. Each run is a dot, and a mean without runs has no box. @param {Sheet} sheet @param {Group[]} groups */
export function boxPlots(sheet, groups) {
  const { label, plotted, ceiling } = resultPlotting(groups[0].cell);
  const rows = groups.filter(({ cell }) => cell.runs).reverse();
  const values = rows.flatMap(({ cell }) => [cell.best, cell.worst]).map((result) => plotted(Number(result)));
  const across = { label, values, log: !ceiling && wantsLog(values), pad: 0.04, ceiling };
  const up = {
    label: "Final results",
    values: [-0.6, rows.length - 0.4],
    names: rows.map(({ cell }) => labelOf(cell.algorithm)),
  };
  const { shapes, box, X, Y } = chart(sheet, across, up);
  /** @param {number} result */
  const xOf = (result) => X(plotted(result));
  const halfHeight = Math.min(1.2 * sheet.em, (0.3 * box.height) / rows.length);

  const dotsByRow = [];
  for (const [row, { cell, runs, records }] of rows.entries()) {
    const colour = sheet.colour(colourOf(cell.algorithm));
    const y = Y(row);
    const dots = records.map((record) => {
      const jitter = ((record.run * GOLDEN_STEP) % 1) - 0.5;
      return {
        run: runs.find(({ run }) => run === record.run),
        x: xOf(measuresCoverage(cell) ? Number(record.coverage) : record.fitness),
        y: y + 1.5 * halfHeight * jitter,
      };
    });
    shapes.push(...boxShapes(cell, { xOf, y, halfHeight, colour }));
    shapes.push({ d: dots.map((dot) => circle(dot.x, dot.y, DOT_RADIUS)).join(""), fill: colour, alpha: 0.7 });
    dotsByRow.push(dots);
  }
  return { shapes, dots: dotsByRow.flat() };
}
