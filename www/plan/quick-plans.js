// Sets quick plans beside a plan, some with other numbers of sensors and some with other movement weights, and takes a better one.
/** @import {Given, Site, Solved} from "../shared/types.js" */
/** @import {Axis, Outcome} from "./outcomes.js" */
/** @import {Result} from "./work.js" */
import { count } from "../shared/format.js";
import { withRole } from "../shared/site-frame.js";
import { budgetFor, weightsFor } from "./budget.js";
import { betterThan } from "./outcomes.js";

/** @typedef {{axis: Axis, settings: Given}} QuickSearch */
/** Makes these searches, or as many as it can before it is stopped. @typedef {(searches: QuickSearch[], report: (search: QuickSearch, solved: Solved) => void) => Promise<void>} Solve */

/**
 * @typedef {object} Comparison
 * @property {Outcome} basis the plan that the others are set beside
 * @property {Outcome[]} others the quick plans that are solved
 * @property {number} total how many quick plans there are to solve
 */

const MOVEMENT_WEIGHTS = [0.02, 0.2, 0.45, 0.65, 0.78, 0.87, 0.93, 0.98];
/** A quick plan gets this share of a full search's evaluations. */
const BUDGET_SHARE = 1 / 8;
/** The range of numbers of sensors is cut into this many equal steps. */
const NUMBER_STEPS = 6;
/** The range goes at least this many sensors past the user's plan. */
const FEWEST_EXTRA_SENSORS = 5;
const MOST_SENSORS = 2000;

/** The numbers of new sensors to try, in rising order, apart from the plan's own. @param {number} existing @param {number} added by the user's plan */
function numbersToAdd(existing, added) {
  const least = existing ? 0 : Math.ceil(added / 4);
  const extra = Math.max(FEWEST_EXTRA_SENSORS, Math.ceil((existing + added) / 3));
  const most = Math.min(MOST_SENSORS - existing, added + extra);
  /** @type {Set<number>} */
  const numbers = new Set();
  for (let step = 0; step <= NUMBER_STEPS; step++)
    numbers.add(Math.round(least + ((most - least) * step) / NUMBER_STEPS));
  numbers.delete(added);
  return [...numbers];
}

/** They depend only on the site and the plan, so a reload brings the same charts. @param {Site} site @param {Result} result @returns {QuickSearch[]} */
function quickSearchesFor(site, { settings, goal }) {
  const existing = withRole(site, "sensor");
  const added = Number(settings.add ?? 0);
  const fullBudget = goal ? Number(settings.evaluations) : budgetFor(site, existing.length + added);
  const quick = { ...settings, algorithm: "basin", rule: null, evaluations: Math.ceil(BUDGET_SHARE * fullBudget) };

  // Other numbers of sensors move as freely as the plan's own did. A search for a target moves them as far as it must.
  const weights = goal?.kind === "best" ? settings.weights : weightsFor(MOVEMENT_WEIGHTS[0]);
  /** @type {QuickSearch[]} */
  const searches = [];
  for (const add of numbersToAdd(existing.length, added))
    searches.push({ axis: "number", settings: { ...quick, add, weights } });
  const canMove = existing.some(({ properties }) => !properties.fixed);
  for (const weight of canMove ? MOVEMENT_WEIGHTS : [])
    searches.push({ axis: "movement", settings: { ...quick, add: added, weights: weightsFor(weight) } });
  return searches;
}

/** @param {QuickSearch} search @param {NonNullable<Solved["layout"]>} layout @returns {Outcome} */
function quickOutcome({ axis, settings }, { positions, score, connected }) {
  const how = `Basin found this plan in a quick search of ${count(Number(settings.evaluations))} evaluations, with seed ${settings.seed}.`;
  const result = { settings, layout: positions, how };
  return { result, axis, number: positions.length / 2, movement: score.movement, coverage: score.coverage, connected };
}

/** A quick plan as the answer to another plan's goal. @param {Outcome} quick @param {Outcome} beaten @returns {Outcome} */
function inPlaceOf(quick, beaten) {
  const { settings, goal } = beaten.result;
  const reason = quick.number < beaten.number ? "needs fewer sensors than" : "is better than";
  const result = {
    settings: { ...settings, add: quick.result.settings.add },
    layout: quick.result.layout,
    how: `${quick.result.how} It ${reason} the plan that was found before, so it took its place.`,
    goal,
  };
  return { ...quick, result, axis: undefined };
}

/** Whether the page offers a plan as the best that it can find. @param {Result} result */
export const isRecommended = ({ goal, isAdjusted }) => Boolean(goal) && !isAdjusted;

/**
 * Each search may end in another local optimum, so a quick one sometimes does better than a long one. A recommended
 * plan then gives way, and the better plan gets quick plans of its own, until none is better.
 * @param {Site} site @param {Outcome} own @param {Solve} solve @param {(soFar: Comparison) => void} onProgress
 * @returns {Promise<Comparison>}
 */
export async function compareWithQuickPlans(site, own, solve, onProgress) {
  /** @type {Map<string, Outcome>} */
  const solved = new Map();
  /** @param {QuickSearch} search */
  const keyOf = ({ axis, settings }) => `${axis} ${settings.add} ${settings.weights}`;

  /** @param {Outcome} basis */
  async function compare(basis) {
    const searches = quickSearchesFor(site, basis.result);
    const soFar = () => ({
      basis,
      others: searches.flatMap((search) => solved.get(keyOf(search)) ?? []),
      total: searches.length,
    });
    const unsolved = searches.filter((search) => !solved.has(keyOf(search)));
    onProgress(soFar());
    await solve(unsolved, (search, { layout }) => {
      if (layout) solved.set(keyOf(search), quickOutcome(search, layout));
      onProgress(soFar());
    });
    return soFar();
  }

  let comparison = await compare(own);
  while (isRecommended(own.result)) {
    const better = betterThan(comparison.basis, comparison.others);
    if (!better) break;
    comparison = await compare(inPlaceOf(better, comparison.basis));
  }
  return comparison;
}
