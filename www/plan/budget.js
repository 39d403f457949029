// Turns the user's choices of effort and of the cost of moving into a search's settings.

// At normal effort, evaluations times sensors is held to this product, so that a search takes a few seconds on any site.
const SENSOR_EVALUATIONS = 3e6;
const FEWEST_EVALUATIONS = 2000;
const MOST_EVALUATIONS = 60_000;

/** The weights of coverage, movement and redundancy. A plan is not penalised for covering ground twice. @param {number} movementWeight */
export const weightsFor = (movementWeight) => [1 - movementWeight, movementWeight, 0];

/** The number of evaluations that a search gets. @param {number} sensors @param {number} [effort] as a multiple of the normal one */
export function budgetFor(sensors, effort = 1) {
  const normal = Math.max(FEWEST_EVALUATIONS, Math.min(MOST_EVALUATIONS, SENSOR_EVALUATIONS / sensors));
  return Math.round(effort * normal);
}
