// Turns the user's choices of effort and of the cost of moving into a search's settings.
/** @import {Site} from "../shared/types.js" */
import { withRole } from "../shared/site-frame.js";

// At normal effort, evaluations times sensors is held to this product, so that a search takes a few seconds on any site.
const SENSOR_EVALUATIONS = 3e6;
const FEWEST_EVALUATIONS = 2000;
const MOST_EVALUATIONS = 60_000;
/** An evaluation among walls takes about this many times as long, so a search gets as many times fewer. */
const COST_AMONG_WALLS = 6;

/** The weights of coverage, movement and redundancy. A plan is not penalised for covering ground twice. @param {number} movementWeight */
export const weightsFor = (movementWeight) => [1 - movementWeight, movementWeight, 0];

/** The number of evaluations that a search gets. @param {Site} site @param {number} sensors @param {number} [effort] as a multiple of the normal one */
export function budgetFor(site, sensors, effort = 1) {
  const normal = Math.max(FEWEST_EVALUATIONS, Math.min(MOST_EVALUATIONS, SENSOR_EVALUATIONS / sensors));
  const hasWalls = site.defaults.enclosed || withRole(site, "wall").length > 0;
  return Math.round((effort * normal) / (hasWalls ? COST_AMONG_WALLS : 1));
}
