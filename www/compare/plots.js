// Draws one problem's median curves and box plots.
/** @import {Cell, Shape, Sheet} from "../shared/types.js" */
/** @import {Group} from "./cases.js" */
/** @import {Finished} from "./experiment.js" */
import { quantile } from "d3-array";
import { biasOf, colourOf, labelOf, problemLabel } from "../shared/catalogue.js";
import { chart, countTick, wantsLog } from "../shared/chart.js";
import { circle, rectangle, segment } from "../shared/shapes.js";

/** Steps of the golden ratio spread a box's dots evenly, without random numbers. */
const GOLDEN_STEP = 0.618;
const DOT_RADIUS = 2.5;

/** A benchmark is plotted as its error, which is the fitness minus `bias`, the known least value. @param {Group[]} groups */
function measureOf(groups) {
  const { problem, errors: isErrorAlready } = groups[0].cell;
  const bias = isErrorAlready ? 0 : biasOf(problem);
  const label = bias || isErrorAlready ? `${problemLabel(problem)} error` : "Fitness";
  return { bias, label };
}

/** A quantile over the runs, at each point of their curves. @param {Finished[]} runs @param {number} share @param {number} bias */
function quantileCurve(runs, share, bias) {
  const curves = runs.map(({ solved }) => solved.curve.best);
  return curves[0].map((_, i) => (quantile(curves, share, (curve) => curve[i]) ?? NaN) - bias);
}

/** Each algorithm's median, in a band between its quartiles. @param {Sheet} sheet @param {Group[]} groups @param {boolean} byEvaluations @returns {Shape[]} */
export function curvesScene(sheet, groups, byEvaluations) {
  const { bias, label } = measureOf(groups);
  const withRuns = groups.filter(({ runs }) => runs.length);
  const series = withRuns.map(({ cell, runs }) => ({
    x: runs[0].solved.curve[byEvaluations ? "evaluations" : "iteration"],
    low: quantileCurve(runs, 0.25, bias),
    median: quantileCurve(runs, 0.5, bias),
    high: quantileCurve(runs, 0.75, bias),
    label: labelOf(cell.algorithm),
    stroke: sheet.colour(cell.algorithm),
  }));
  const values = series.flatMap(({ low, high }) => [...low, ...high]);
  const across = {
    label: byEvaluations ? "Evaluations" : "Iteration",
    values: [0, ...series.flatMap(({ x }) => x)],
    format: countTick,
  };
  const up = { label, values, log: wantsLog(values), pad: 0.04 };
  const keys = series.map(({ label, stroke }) => ({ label, stroke }));
  const { shapes, path, X, Y } = chart(sheet, across, up, keys);

  // The first algorithm is drawn last, so that it lies on top.
  series.reverse();
  for (const { x, low, high, stroke } of series) {
    const band = path([...x, ...x.toReversed()], [...low, ...high.toReversed()]);
    shapes.push({ d: `${band}z`, fill: stroke, alpha: 0.13 });
  }
  for (const { x, median, stroke } of series) {
    const d = x.length > 1 ? path(x, median) : circle(X(x[0]), Y(median[0]), 2);
    shapes.push({ d, stroke, width: 2 });
  }
  return shapes;
}

/**
 * One box with its whiskers and its median.
 * @param {Cell} cell @param {{xOf: (fitness: number) => number, y: number, halfHeight: number, colour: string}} row
 * @returns {Shape[]}
 */
function boxShapes(cell, { xOf, y, halfHeight, colour }) {
  const left = xOf(cell.q1);
  const right = xOf(cell.q3);
  const median = xOf(cell.median);
  const box = rectangle({ x: left, y: y - halfHeight, width: right - left, height: 2 * halfHeight });
  const whiskers = segment(xOf(cell.best), y, left, y) + segment(right, y, xOf(cell.worst), y);
  return [
    { d: box, fill: colour, alpha: 0.15 },
    { d: box + whiskers, stroke: colour },
    { d: segment(median, y - halfHeight, median, y + halfHeight), stroke: colour, width: 3 },
  ];
}

/** The boxes lie on their sides, which leaves room for the names. Each run is a dot. @param {Sheet} sheet @param {Group[]} groups */
export function boxPlots(sheet, groups) {
  const { bias, label } = measureOf(groups);
  const rows = groups.toReversed();
  const values = groups.flatMap(({ cell }) => [cell.best - bias, cell.worst - bias]);
  const across = { label, values, log: wantsLog(values), pad: 0.04 };
  const up = {
    label: "Final results",
    values: [-0.6, rows.length - 0.4],
    names: rows.map(({ cell }) => labelOf(cell.algorithm)),
  };
  const { shapes, box, X, Y } = chart(sheet, across, up);
  /** @param {number} fitness */
  const xOf = (fitness) => X(fitness - bias);
  const halfHeight = Math.min(1.2 * sheet.em, (0.3 * box.height) / rows.length);

  const dotsByRow = [];
  for (const [row, { cell, runs, records }] of rows.entries()) {
    const colour = sheet.colour(colourOf(cell.algorithm));
    const y = Y(row);
    const dots = records.map((record) => {
      const jitter = ((record.run * GOLDEN_STEP) % 1) - 0.5;
      return {
        run: runs.find(({ run }) => run === record.run),
        x: xOf(record.fitness),
        y: y + 1.5 * halfHeight * jitter,
      };
    });
    shapes.push(...boxShapes(cell, { xOf, y, halfHeight, colour }));
    shapes.push({ d: dots.map((dot) => circle(dot.x, dot.y, DOT_RADIUS)).join(""), fill: colour, alpha: 0.7 });
    dotsByRow.push(dots);
  }
  return { shapes, dots: dotsByRow.flat() };
}
