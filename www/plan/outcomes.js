// Says when one plan beats another. The charts and the recommendation go by the same rule.
/** @import {Survey} from "../shared/types.js" */
/** @import {Goal, Result} from "./work.js" */
import { covered } from "../shared/format.js";

/** What a chart sets against coverage: the number of sensors, or their mean move. @typedef {"number" | "movement"} Axis */

/**
 * @typedef {object} Outcome A plan with the figures by which plans are compared.
 * @property {Result} result
 * @property {number} number of sensors
 * @property {number} movement
 * @property {number} coverage
 * @property {boolean} connected
 * @property {Axis} [axis] the chart of a quick plan; any other plan is on both
 */

/** As many as the page shows of a move. */
const MOVEMENT_DIGITS = 3;

/** @param {Result} result @param {Survey} survey @returns {Outcome} */
export const outcomeOf = (result, { plan }) => ({
  result,
  number: plan.positions.length,
  movement: plan.movement,
  coverage: plan.coverage,
  connected: !plan.cutOff?.length,
});

/** @param {number} coverage @param {Goal | undefined} goal */
export const meetsTarget = (coverage, goal) => coverage >= (goal?.target ?? 0);

/** Plans are compared by their figures as the page rounds them, since those are what the user compares. @param {Outcome} outcome */
const asShown = ({ number, movement, coverage }) => ({
  number,
  movement: Number(movement.toPrecision(MOVEMENT_DIGITS)),
  coverage: parseFloat(covered(coverage)),
});

/**
 * Whether a plan covers more than another at no greater cost, or as much with less movement.
 * @param {Outcome} challenger @param {Outcome} holder @param {Axis} axis @param {Goal} [goal]
 */
export function beats(challenger, holder, axis, goal) {
  if (!challenger.connected) return false;
  if (meetsTarget(holder.coverage, goal) && !meetsTarget(challenger.coverage, goal)) return false;
  const ours = asShown(challenger);
  const theirs = asShown(holder);
  if (ours[axis] > theirs[axis] || ours.coverage < theirs.coverage) return false;
  return ours.coverage > theirs.coverage || (axis === "movement" && ours.movement < theirs.movement);
}

/** Whether a quick plan beats a plan on its chart, or meets its target at less cost. @param {Outcome} quick @param {Outcome} own */
function isBetter(quick, own) {
  const { goal } = own.result;
  const { axis = "number" } = quick;
  if (beats(quick, own, axis, goal)) return true;
  if (!goal?.target || !quick.connected || !meetsTarget(quick.coverage, goal)) return false;
  // With the other goals, the user has chosen the number of sensors.
  const costCounts = axis === "movement" || goal.kind === "fewest";
  return costCounts && asShown(quick)[axis] < asShown(own)[axis];
}

/** Of the quick plans that are better than this one, the cheapest. @param {Outcome} own @param {Outcome[]} quickPlans @returns {Outcome | undefined} */
export function betterThan(own, quickPlans) {
  const better = quickPlans.filter((quick) => isBetter(quick, own));
  return better.sort((a, b) => a.number - b.number || a.movement - b.movement || b.coverage - a.coverage)[0];
}
