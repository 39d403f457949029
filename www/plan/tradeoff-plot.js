// Plots the coverage of quick plans against their number of sensors or their movement.
/** @import {Sheet} from "../shared/types.js" */
/** @import {Axis, Outcome} from "./outcomes.js" */
/** @import {Goal} from "./work.js" */
import { chart, countTick } from "../shared/chart.js";
import { circle, line } from "../shared/shapes.js";
import { beats } from "./outcomes.js";

const DOT_RADIUS = 4.5;
const RING_RADIUS = 8.5;

/**
 * The plans on the Pareto front are solid and joined by a line. The others are hollow.
 * @param {Sheet} sheet @param {Outcome[]} outcomes
 * @param {{axis: Axis, label: string, goal?: Goal, openLayout?: number[]}} options the open layout gets a ring
 */
export function plotTradeoff(sheet, outcomes, { axis, label, goal, openLayout }) {
  const format = axis === "number" ? countTick : undefined;
  const { shapes, X, Y } = chart(
    sheet,
    { label, values: outcomes.map((outcome) => outcome[axis]), pad: 0.04, format },
    { label: "Covered (%)", values: outcomes.map(({ coverage }) => 100 * coverage), pad: 0.06 },
  );
  const points = outcomes.map((outcome) => ({
    result: outcome.result,
    x: X(outcome[axis]),
    y: Y(100 * outcome.coverage),
    onFront: outcome.connected && !outcomes.some((other) => beats(other, outcome, axis, goal)),
  }));
  points.sort((a, b) => a.x - b.x);

  const front = points.filter(({ onFront }) => onFront).map(({ x, y }) => [x, y]);
  shapes.push({ d: line(front), stroke: sheet.colour("accent"), width: 2 });
  const solid = { fill: sheet.colour("accent") };
  const hollow = { stroke: sheet.colour("muted"), width: 1.5 };
  for (const { x, y, onFront } of points) shapes.push({ d: circle(x, y, DOT_RADIUS), ...(onFront ? solid : hollow) });
  const open = points.filter(({ result }) => result.layout === openLayout);
  for (const { x, y } of open) shapes.push({ d: circle(x, y, RING_RADIUS), stroke: sheet.colour("ink"), width: 2 });
  return { shapes, points };
}
