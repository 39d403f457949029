// Chooses the quick plans that are set beside the user's plan: some with other numbers of sensors, and some with other movement weights.
/** @import {Given, Site, Survey} from "../shared/types.js" */
/** @import {Result} from "./work.js" */
import { withRole } from "../shared/site-frame.js";
import { budgetFor, weightsFor } from "./goal.js";

/** What is varied: the number of sensors, or their movement. @typedef {"number" | "movement"} Axis */
/** @typedef {{positions: number[], score: {coverage: number, movement: number}, connected: boolean}} Layout */

/**
 * @typedef {object} QuickPlan
 * @property {Axis} axis
 * @property {Given} settings
 * @property {Layout | null} [layout] absent until it is solved
 * @property {Result} [result] only on the user's own plan, which the others are set beside
 */

const MOVEMENT_WEIGHTS = [0.02, 0.2, 0.45, 0.65, 0.78, 0.87, 0.93, 0.98];
/** A quick plan gets this share of a full search's evaluations. */
const BUDGET_SHARE = 1 / 8;
/** The range of numbers of sensors is cut into this many equal steps. */
const NUMBER_STEPS = 6;
/** The range goes at least this many sensors past the user's plan. */
const FEWEST_EXTRA_SENSORS = 5;
const MOST_SENSORS = 2000;

/** @param {Layout} layout */
export const sensorsIn = (layout) => layout.positions.length / 2;

/** The numbers of new sensors to try, in rising order. @param {number} existing @param {number} added by the user's plan */
function numbersToAdd(existing, added) {
  const least = existing ? 0 : Math.ceil(added / 4);
  const extra = Math.max(FEWEST_EXTRA_SENSORS, Math.ceil((existing + added) / 3));
  const most = Math.min(MOST_SENSORS - existing, added + extra);
  const numbers = new Set([added]);
  for (let step = 0; step <= NUMBER_STEPS; step++)
    numbers.add(Math.round(least + ((most - least) * step) / NUMBER_STEPS));
  return [...numbers].sort((a, b) => a - b);
}

/** @param {Site} site @param {Result} result @param {Survey} planned its survey @returns {QuickPlan[]} */
export function quickPlansFor(site, result, { plan }) {
  const existing = withRole(site, "sensor");
  const added = Number(result.settings.add ?? 0);
  const evaluations = Math.ceil(BUDGET_SHARE * budgetFor(existing.length + added));
  const quick = { ...result.settings, algorithm: "basin", rule: null, evaluations };

  /** @type {QuickPlan[]} */
  const plans = [];
  for (const add of numbersToAdd(existing.length, added)) {
    if (add === added) {
      const layout = { positions: result.layout, score: plan, connected: !plan.cutOff?.length };
      plans.push({ axis: "number", settings: result.settings, result, layout });
    } else {
      plans.push({ axis: "number", settings: { ...quick, add, weights: weightsFor(MOVEMENT_WEIGHTS[0]) } });
    }
  }
  const canMove = existing.some(({ properties }) => !properties.fixed);
  if (canMove) {
    for (const weight of MOVEMENT_WEIGHTS)
      plans.push({ axis: "movement", settings: { ...quick, weights: weightsFor(weight) } });
  }
  return plans;
}
