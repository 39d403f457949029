// Plots the coverage of quick plans against their number of sensors or their movement.
/** @import {Sheet} from "../shared/types.js" */
/** @import {Axis, QuickPlan} from "./quick-plans.js" */
import { chart, countTick } from "../shared/chart.js";
import { circle, line } from "../shared/shapes.js";
import { sensorsIn } from "./quick-plans.js";

/** @typedef {{plan: QuickPlan, cost: number, coverage: number, connected: boolean}} Outcome */

const DOT_RADIUS = 4.5;
const RING_RADIUS = 8.5;

/** The plans that are solved. @param {QuickPlan[]} plans @param {Axis} axis @returns {Outcome[]} */
function outcomesOf(plans, axis) {
  return plans.flatMap((plan) => {
    const { layout } = plan;
    if (!layout) return [];
    const cost = axis === "number" ? sensorsIn(layout) : layout.score.movement;
    return { plan, cost, coverage: 100 * layout.score.coverage, connected: layout.connected };
  });
}

/** Whether a plan is connected, and no connected plan covers more at no greater cost. @param {Outcome} outcome @param {Outcome[]} outcomes */
function isOnFront({ connected, cost, coverage }, outcomes) {
  const isBeaten = outcomes.some((other) => other.connected && other.cost <= cost && other.coverage > coverage);
  return connected && !isBeaten;
}

/**
 * The plans on the Pareto front are solid and joined by a line. The others are hollow.
 * @param {Sheet} sheet @param {QuickPlan[]} plans
 * @param {{axis: Axis, label: string, openLayout?: number[]}} options the open layout gets a ring
 */
export function plotTradeoff(sheet, plans, { axis, label, openLayout }) {
  const outcomes = outcomesOf(plans, axis);
  const format = axis === "number" ? countTick : undefined;
  const { shapes, X, Y } = chart(
    sheet,
    { label, values: outcomes.map(({ cost }) => cost), pad: 0.04, format },
    { label: "Covered (%)", values: outcomes.map(({ coverage }) => coverage), pad: 0.06 },
  );
  const points = outcomes.map((outcome) => ({
    plan: outcome.plan,
    x: X(outcome.cost),
    y: Y(outcome.coverage),
    onFront: isOnFront(outcome, outcomes),
  }));
  points.sort((a, b) => a.x - b.x);

  const front = points.filter(({ onFront }) => onFront).map(({ x, y }) => [x, y]);
  shapes.push({ d: line(front), stroke: sheet.colour("accent"), width: 2 });
  const solid = { fill: sheet.colour("accent") };
  const hollow = { stroke: sheet.colour("muted"), width: 1.5 };
  for (const { x, y, onFront } of points) shapes.push({ d: circle(x, y, DOT_RADIUS), ...(onFront ? solid : hollow) });
  const open = points.filter(({ plan }) => plan.layout?.positions === openLayout);
  for (const { x, y } of open) shapes.push({ d: circle(x, y, RING_RADIUS), stroke: sheet.colour("ink"), width: 2 });
  return { shapes, points };
}
