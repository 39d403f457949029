// Completes and checks the settings of a lesson's run. They keep it small enough to replay at every step.
/** @import {Given, Setup} from "../shared/types.js" */
import { resolve, visit } from "../../pkg/cstlbo.js";
import { refusal } from "../shared/faults.js";

const DEFAULTS = { seed: 1, population: 10, problem: "bowl", iterations: 60 };
/** What every problem on a map has. Only `one-sensor` reads the last two. */
const ON_A_MAP = { dimension: 2, sensors: 14, radius: 7.5 };
const FEWEST_LEARNERS = 5;
const MOST_LEARNERS = 100;
/** The map evaluates a formula some 17,000 times on this thread, so it must be short. In the steps of `Setup.work`. */
const MOST_WORK = 5000;
/** A rule's run is replayed on this thread too. These limit its evaluations, and its characters times its learners. */
const MOST_RULE_EVALUATIONS = 25_000;
const MOST_RULE_WORK = 100_000;

export const ALLOWED_LEARNERS = `${FEWEST_LEARNERS} to ${MOST_LEARNERS} learners`;

/** @param {unknown} population */
export function isClassSize(population) {
  const learners = Number(population);
  return Number.isInteger(learners) && learners >= FEWEST_LEARNERS && learners <= MOST_LEARNERS;
}

/** Refuses a class that is too large for its rule. @param {string} rule @param {Setup} setup */
function checkRule(rule, { evaluations, settings: { population } }) {
  const most = Math.floor(Math.min(MOST_RULE_WORK / rule.length, (MOST_RULE_EVALUATIONS * population) / evaluations));
  if (population > most)
    throw refusal("rule", `it is too long to draw with ${population} learners; shorten it, or use at most ${most}`);
}

/** @param {Given} given */
export function setUp(given) {
  const settings = { ...DEFAULTS, ...given };
  if (!isClassSize(settings.population))
    throw refusal("population", `"${settings.population}" is not allowed; use ${ALLOWED_LEARNERS}`);
  const setup = resolve(settings.problem === "wsn" ? settings : { ...settings, ...ON_A_MAP });
  if (given.formula && setup.work > MOST_WORK)
    throw refusal("formula", "it has too many terms to draw; use a shorter one here, or run it on the Compare page");
  if (given.rule) checkRule(String(given.rule), setup);
  return setup;
}

/**
 * How an algorithm's iterations go, found by trying it. One that cannot explain its moves has none.
 * PSO and GWO start without moving, because their first iteration is only the evaluation of their start.
 * @param {Given} given
 */
export function rhythmOf(given) {
  const [atStart, afterOne] = [0, 1].map((iterations) => resolve({ ...given, iterations }).evaluations);
  const { ahead, x } = visit(given, 0, 0, []);
  return { movesPerLearner: ahead.length / x.length, startsWithoutMoving: atStart === afterOne };
}
